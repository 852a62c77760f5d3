package moves

import (
	"paso/machine"
	"paso/trace/internal/breakpoints"
)

// Continue goes to the next breakpoint or uncaught error, or else to the end.
func Continue(c *Cursor) (isLast bool) {
	// Without threads an error ends the run, so with no breakpoints there is nothing to look for on the way.
	if c.breaks.Listening() == 0 && !c.time.Program.IsDataflow() {
		c.time.GoTo(machine.End)
	}
	c.search(machine.End, machine.Stops{})
	return c.time.Done() || c.time.Paused
}

// Rewind goes back to the previous breakpoint or uncaught error, or else to the start.
// A machine runs only forward, so Rewind replays the stretches between checkpoints, the latest first.
func Rewind(c *Cursor) (isLast bool) {
	t := c.time
	to := t.Steps() - 1
	if c.breaks.Listening() == 0 {
		t.GoTo(t.UncaughtBefore())
		return t.Paused || t.Steps() == 0
	}
	c.countHits()
	for to >= 0 && !t.Paused {
		from := t.CheckpointBefore(to)
		if from == 0 {
			from = -1 // step 0 can have a breakpoint too
		}
		found, at := c.lastStop(from, to)
		switch {
		case t.Paused:
			t.Visit(to + 1)
			return true
		case at >= 0:
			c.stop = found
			t.Visit(at)
			return at == 0
		}
		to = from
	}
	if !t.Paused {
		t.GoTo(0)
	}
	return true
}

// search runs forward until a given step, a wanted stop, a breakpoint or an uncaught error, whichever comes first.
func (c *Cursor) search(until int64, wanted machine.Stops) {
	t, listening := c.time, c.breaks.Listening()
	c.countHits()
	if t.Paused {
		return
	}
	defer c.breaks.CaughtUp()
	all := wanted
	all.On |= listening
	for t.Going(until) {
		raised := t.Advance(until, all)
		if raised&listening != 0 {
			c.stop = c.breaks.Check(raised)
		}
		isWanted := (raised&wanted.On != 0 || wanted.AtSwitch) && (wanted.Thread == 0 || wanted.Thread == t.Thread())
		if isWanted || c.stop.Breakpoint != nil || t.Uncaught() != nil {
			return
		}
	}
}

// lastStop replays the steps in (from, to], and returns the last stop among them with its step, or the step -1.
// An uncaught error counts as a stop with no breakpoint.
func (c *Cursor) lastStop(from, to int64) (found breakpoints.Stop, at int64) {
	t, listening := c.time, c.breaks.Listening()
	t.Approach(max(from, 0))
	at = -1
	if from < 0 && !t.Paused {
		found = c.breaks.Check(machine.Reaches)
	}
	if found.Breakpoint != nil {
		at = 0
	}
	for t.Going(to) {
		if raised := t.Advance(to, machine.Stops{On: listening}); raised != 0 || t.Uncaught() != nil {
			if hit := c.breaks.Check(raised); hit.Breakpoint != nil || t.Uncaught() != nil {
				found, at = hit, t.Steps()
			}
		}
	}
	return found, at
}

// countHits replays any steps that a breakpoint with "after" has not seen, so that its count of hits is up to date.
func (c *Cursor) countHits() {
	if from, here := c.breaks.CountedTo(), c.time.Steps(); from < here {
		c.lastStop(from, here)
		if c.time.Paused {
			c.time.Visit(here)
		}
	}
}
