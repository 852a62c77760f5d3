package control

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/naming"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
)

// A Pilot steps a run by hand, a move at a time. A move is what a thread does between two positions at which another
// thread could be given a turn: one step, a whole unification or match, or a suspension on the book's machine.
//
// Where the pilot overrules the scheduler, it adds a turn to Options.Turns. So those turns repeat the run.
type Pilot struct {
	*Run
	// implied holds a turn for each thread of the book's machine that has suspended at this position without being
	// given a turn. A later turn at the same position would be taken first, unless these are written too.
	implied []core.Turn
	// isGiven means that the next move is the first of a turn that has been written.
	isGiven bool
}

// NewPilot takes over a program with threads at its start.
func NewPilot(r *Run) *Pilot {
	r.Goal = core.End
	return &Pilot{Run: r}
}

// Give makes a runnable thread the running one.
func (p *Pilot) Give(t *store.Thread) {
	m := &p.Machine
	if t == threads.Due(m) {
		if p.book == nil {
			p.schedule()
		}
		return
	}
	p.Options.Turns = append(append(p.Options.Turns, p.implied...), core.Turn{Step: p.Steps, Thread: t.Number})
	p.implied, p.isGiven = nil, true
	if p.book != nil {
		threads.GiveTurn(m, t.Number)
	} else {
		p.settle(threads.TakeTurn(m, p.Options.Turns[len(p.Options.Turns)-1:]))
	}
}

func (p *Pilot) schedule() {
	next := threads.Schedule(&p.Machine)
	p.Until = p.Steps
	p.settle(next)
}

// Move makes the running thread's next move. If before is not nil, it is called ahead of each step or suspension.
// Rest must follow.
func (p *Pilot) Move(before func()) {
	if p.book != nil {
		p.moveBook(before)
		return
	}
	for isDue := p.Mode != state.Finished; isDue; isDue = p.IsSolving() && p.Failure == nil {
		if before != nil {
			before()
		}
		p.Steps++
		p.Until = p.Steps
		p.settle(step(&p.Machine))
	}
}

func (p *Pilot) moveBook(before func()) {
	if before != nil {
		before()
	}
	turn := core.Turn{Step: p.Steps, Thread: p.Current.Number}
	p.book.Attempt()
	if p.Steps > turn.Step {
		p.implied = nil
	} else if !p.isGiven {
		p.implied = append(slices.Clip(p.implied), turn)
	}
	p.isGiven = false
}

// Rest does what the scheduler must do after a move, until some thread is runnable or the run has ended.
func (p *Pilot) Rest() {
	m := &p.Machine
	switch {
	case p.book != nil:
		p.book.Reschedule()
	case len(p.Wakings) > 0 || p.Mode == state.Finished || p.Current.Status() != store.Running:
		if !p.Done() {
			threads.RetireIfFinished(m)
			threads.WakeAll(m)
		}
		if !p.Done() && p.Steps < p.lastStep && threads.Due(m) == nil {
			p.schedule()
		}
	}
	if p.Goal != core.End || p.Steps >= p.lastStep || p.Steps-p.audited >= Stride {
		p.lastStep = max(p.lastStep, p.Steps) // a move may go a few steps past the limit
		p.enforceLimits()
		p.Goal, p.Primitives.Work = core.End, 0
	}
}

// IsOutOfMemory reports whether the run has been ended for lack of memory.
func (p *Pilot) IsOutOfMemory() bool { return p.isOutOfMemory }

// A Waypoint is a state that a Pilot can go back to.
type Waypoint struct {
	checkpoint *core.Checkpoint
	turns      int
	implied    []core.Turn
	namer      naming.Namer
}

// Step returns the step at which the waypoint was made.
func (w Waypoint) Step() int64 { return w.checkpoint.Step() }

// Waypoint saves the current state, which must be at rest.
func (p *Pilot) Waypoint() Waypoint {
	return Waypoint{p.Checkpoint(), len(p.Options.Turns), p.implied, p.Namer}
}

// Rewind goes back to a waypoint, and forgets all that has happened since. The waypoints that were made after it must
// be given too, oldest first.
func (p *Pilot) Rewind(to Waypoint, later []Waypoint) {
	dropped := make([]*core.Checkpoint, 0, 16)
	for _, w := range later {
		dropped = append(dropped, w.checkpoint)
	}
	p.Unwind(to.checkpoint, dropped)
	p.Options.Turns, p.implied, p.isGiven = p.Options.Turns[:to.turns], to.implied, false
	p.Recent, p.Notices, p.Namer = state.RecentThreads{}, core.Notices{}, to.namer
	p.Names.Threads.Forget(p.Made)
	p.Names.Entities.Forget(p.IDs)
	p.resetLimits()
	p.Goal, p.lastStep = core.End, p.Options.Limits.Steps
	p.Witness.Moved()
}
