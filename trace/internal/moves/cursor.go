// Package moves takes the user through a run: over and out of expressions, by lines, by a pace, and to breakpoints.
package moves

import (
	"paso/machine"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
)

// A Cursor is the user's place in a run: the timeline's step, a thread, a frame, and the breakpoint that fired there.
type Cursor struct {
	time   *timeline.Timeline
	breaks *breakpoints.Set
	marks  *marks.List

	// chosen is the thread that the user has put in view, or 0 to show whichever thread is running.
	chosen int64
	// followed is the thread that was in view when the current move began. The move stays in that thread.
	followed int64
	level    int
	stop     breakpoints.Stop
	// nextOrigins maps the step at which a Next arrived to the step at which it started, so that Prev can undo it.
	nextOrigins map[int64]int64
}

// NewCursor returns a cursor that moves a timeline, and stops at the given breakpoints and marks.
func NewCursor(t *timeline.Timeline, breaks *breakpoints.Set, marked *marks.List) *Cursor {
	return &Cursor{time: t, breaks: breaks, marks: marked, nextOrigins: map[int64]int64{}}
}

// Level returns the chosen frame: 0 for the current expression, or n for the nth frame of the continuation.
func (c *Cursor) Level() int { return c.level }

// ChooseFrame sets the Level until the next move.
func (c *Cursor) ChooseFrame(level int) { c.level = level }

// ChosenThread returns the thread that ChooseThread has put in view, or 0.
func (c *Cursor) ChosenThread() int64 { return c.chosen }

// ChooseThread puts a thread in view until the next move. It reports false if there is no such thread.
func (c *Cursor) ChooseThread(number int64) bool {
	if number == 0 || !c.time.ChooseThread(number) {
		return false
	}
	c.chosen, c.level = number, 0
	return true
}

// ShowChosen puts the chosen thread back in view. Call it after a replay, which leaves the running thread in view.
func (c *Cursor) ShowChosen() { c.time.ChooseThread(c.chosen) }

// Stop returns the breakpoint that ended the last move. Its Breakpoint is nil if none did.
func (c *Cursor) Stop() breakpoints.Stop { return c.stop }

// Forget clears the Stop if it refers to a breakpoint, which is being deleted.
func (c *Cursor) Forget(b *breakpoints.Breakpoint) {
	if c.stop.Breakpoint == b {
		c.stop = breakpoints.Stop{}
	}
}

// A Move is one of this package's ways to move a cursor, such as Next. It reports whether it must not be repeated:
// for example, because it has come to the end of the run.
type Move func(*Cursor) (isLast bool)

// Repeat makes a move up to count times.
func (c *Cursor) Repeat(move Move, count int64) {
	c.travel(func() {
		for ; count > 0; count-- {
			c.leave()
			if move(c) {
				return
			}
		}
	})
}

// GoTo goes to a step, or to the end if the run is shorter. It passes over breakpoints.
func (c *Cursor) GoTo(step int64) { c.travel(func() { c.time.GoTo(step) }) }

// GoToReturn goes to the step at which a call returns, or to the end if it never does. The argument end is that
// step if it is known already, and otherwise 0. It passes over breakpoints.
func (c *Cursor) GoToReturn(call machine.Call, end int64) {
	c.travel(func() {
		c.time.GoTo(max(call.Start, end))
		atReturn := machine.Stops{On: machine.Returns, Depth: call.Depth, Thread: call.Thread}
		for returned := end > 0; !returned && c.time.Going(machine.End); {
			returned = c.time.Advance(machine.End, atReturn) != 0
		}
	})
}

// travel does what every move needs before and after it changes the step.
func (c *Cursor) travel(changeStep func()) {
	c.followed = c.time.Thread()
	c.leave()
	changeStep()
	c.ShowChosen()
	c.time.Settle()
}

// leave forgets the thread, the frame and the breakpoint of the step that is being left.
func (c *Cursor) leave() {
	c.chosen, c.level, c.stop = 0, 0, breakpoints.Stop{}
	c.ShowChosen()
}

// isHalted reports whether a breakpoint, the user, an uncaught error or the end of the run has stopped the move.
func (c *Cursor) isHalted() bool {
	return c.stop.Breakpoint != nil || c.time.Paused || c.time.Done() || c.time.Uncaught() != nil
}
