package moves

import "paso/machine"

// maxNextOrigins bounds how many moves by Next are remembered for Prev.
const maxNextOrigins = 10_000

// Next goes over the current expression. If the thread has ended, Next steps into the thread that runs next.
func Next(c *Cursor) (isLast bool) {
	from := c.time.Steps()
	c.searchInThread(c.time.Over)
	if len(c.nextOrigins) == maxNextOrigins {
		clear(c.nextOrigins)
	}
	if c.time.Steps() > from {
		c.nextOrigins[c.time.Steps()] = from
	}
	return c.isHalted()
}

// Out goes on until the enclosing call or expression has ended.
func Out(c *Cursor) (isLast bool) {
	c.searchInThread(c.time.Out)
	return c.isHalted()
}

// Prev undoes a Next. Where no Next arrived, it goes back over the expression that has just ended, or else one step.
func Prev(c *Cursor) (isLast bool) {
	t := c.time
	t.Settle()
	here := t.Steps()
	switch origin, isKnown := c.nextOrigins[here]; {
	case t.Thread() != c.followed:
		c.backToFollowed()
	case isKnown:
		t.GoTo(origin)
	default:
		born := t.Standing().Born
		t.GoTo(max(min(max(t.Event().Began, born), here-1), 0))
		if t.Thread() != c.followed && t.Steps() == born {
			c.onToFollowed(here - 1) // the expression is the thread's whole body, which began at its first turn
		} else if t.Thread() != c.followed && !t.Paused {
			c.backToFollowed()
		}
	}
	// Once the move is back where the thread was made, repeating it follows the thread's parent.
	if !t.ChooseThread(c.followed) || t.Standing().Born == t.Steps() {
		c.ShowChosen()
		c.followed = t.Thread()
	}
	return t.Paused || t.Steps() == 0
}

// Line goes on until the current expression is on another line, either of the file or of the program as it is shown.
func Line(c *Cursor) (isLast bool) {
	t := c.time
	lines := func() [2]int {
		at := t.Focus().Where()
		return [2]int{t.Program.File.LineOf(at.Span.Start), t.Program.Shown.LineOf(at.Shown.Start)}
	}
	if !c.showFollowed() {
		c.followNextThread()
		return c.isHalted()
	}
	start := lines()
	c.ShowChosen()
	for {
		if t.Thread() == c.followed {
			c.search(t.Steps()+1, machine.Stops{})
		} else {
			c.search(machine.End, machine.Stops{AtSwitch: true, Thread: c.followed})
		}
		if c.isHalted() || t.Thread() == c.followed && (lines() != start || t.Standing().HasEnded()) {
			return c.isHalted()
		}
	}
}

// Unify goes on to the first equation of the next unification or match.
func Unify(c *Cursor) (isLast bool) {
	c.search(machine.End, machine.Stops{On: machine.Poses})
	return c.isHalted()
}
