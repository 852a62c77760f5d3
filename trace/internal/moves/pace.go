package moves

import (
	"paso/machine"
	"paso/trace/internal/timeline"
)

// Forward goes on by a number of stops of a pace. A mark is a stop at every pace. Breakpoints are passed over.
func (c *Cursor) Forward(pace timeline.Pace, stops int64) {
	c.travel(func() {
		if pace == timeline.Every {
			c.time.GoTo(c.time.Steps() + stops)
			return
		}
		for w := c.time.Walker(pace); stops > 0 && c.walk(w, machine.End); {
			stops--
		}
	})
}

// Backward is the reverse of Forward.
func (c *Cursor) Backward(pace timeline.Pace, stops int64) {
	c.travel(func() {
		if pace == timeline.Every || stops == 0 {
			c.time.GoTo(max(c.time.Steps()-stops, 0))
			return
		}
		c.walkBack(c.time.Walker(pace), stops)
	})
}

// Beat goes on to the next stop of a pace or to a breakpoint, as one beat of playing.
// It reports whether to play on, which is false at a breakpoint, a mark, an error or the end.
func (c *Cursor) Beat(pace timeline.Pace) bool {
	t := c.time
	c.leave()
	c.countHits()
	if t.Paused {
		return false
	}
	w, listening := t.Walker(pace), c.breaks.Listening()
	w.Run = func(until int64, stops machine.Stops) machine.Signal {
		raised := t.Advance(until, machine.Stops{On: stops.On | listening})
		if raised&listening != 0 {
			c.stop = c.breaks.Check(raised)
		}
		return raised
	}
	c.walk(w, machine.End)
	c.breaks.CaughtUp()
	t.Settle()
	return !c.isHalted() && c.marks.At(t.Steps()) == nil
}

// walk goes on to the next stop or mark, but not past the step until. It reports whether it found a stop or a mark.
func (c *Cursor) walk(w timeline.Walker, until int64) (isStop bool) {
	marked, _ := c.marks.After(c.time.Steps())
	until = min(until, marked)
	for !isStop && c.stop.Breakpoint == nil && c.time.Going(until) {
		isStop = w.Walk(until)
	}
	return isStop || c.time.Steps() == marked
}

// firstStretch is how many steps walkBack replays at first. Each further stretch is four times as long, but no
// stretch crosses a checkpoint.
const firstStretch = 64

// walkBack replays ever earlier stretches of the past, until it has counted enough stops.
func (c *Cursor) walkBack(w timeline.Walker, stops int64) {
	t := c.time
	for to, stretch := t.Steps()-1, int64(firstStretch); to > 0; stretch = min(4*stretch, machine.End/8) {
		from := max(to-stretch, t.CheckpointBefore(to))
		t.Approach(from)
		var found []int64
		for !t.Paused && c.walk(w, to) {
			found = append(found, t.Steps())
		}
		if t.Paused {
			t.Visit(to + 1)
			return
		}
		if i := int64(len(found)) - stops; i >= 0 {
			t.Visit(found[i])
			return
		}
		to, stops = from, stops-int64(len(found))
	}
	t.Visit(0)
}
