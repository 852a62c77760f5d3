package moves

import "paso/machine"

// This file keeps a move in the thread in which the move began, the followed thread.

// showFollowed puts the followed thread in view, and reports whether that thread has steps left to make.
func (c *Cursor) showFollowed() bool {
	return c.time.ChooseThread(c.followed) && !c.time.Standing().HasEnded()
}

// searchInThread runs forward to a stop of the followed thread. It calls goal with that thread in view.
func (c *Cursor) searchInThread(goal func() machine.Stops) {
	if !c.showFollowed() {
		c.followNextThread()
		return
	}
	stops := goal()
	stops.Thread = c.followed
	c.ShowChosen() // breakpoints must be checked against the running thread
	c.search(machine.End, stops)
}

// followNextThread makes one step, and follows the thread that made it. A move uses it when its thread has ended.
func (c *Cursor) followNextThread() {
	c.ShowChosen()
	c.search(c.time.Steps()+1, machine.Stops{})
	c.followed = c.time.Thread()
}

// backToFollowed goes back to the followed thread's last step or, if it has made none, to the step that created it.
func (c *Cursor) backToFollowed() {
	t := c.time
	if !t.ChooseThread(c.followed) {
		return
	}
	standing := t.Standing()
	c.ShowChosen()
	t.GoTo(min(max(standing.Stopped, standing.Born), t.Steps()-1))
	if standing.Stopped > 0 && t.Thread() != c.followed && !t.Paused {
		t.GoTo(standing.Stopped - 1) // the thread was preempted, so the step Stopped belongs to the next thread
	}
}

// onToFollowed goes on to the followed thread's next turn. It stays put if that turn starts after the step until.
func (c *Cursor) onToFollowed(until int64) {
	t, here := c.time, c.time.Steps()
	for t.Thread() != c.followed && t.Going(until) {
		t.Advance(until, machine.Stops{AtSwitch: true})
	}
	if t.Thread() != c.followed {
		t.Visit(here)
	}
}
