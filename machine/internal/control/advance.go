package control

import (
	"paso/machine/internal/core"
	"paso/machine/internal/fuse"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
)

// Stride is the most steps that one call of Advance makes, so that its caller can look up.
const Stride = 1 << 16

// Advance makes steps toward step until, and returns the signals that stopped it.
// It also returns after about a millisecond's work.
func (r *Run) Advance(until int64, stops core.Stops) core.Signal {
	if r.Done() {
		return 0
	}
	m := &r.Machine
	r.Bounds = core.Bounds{Goal: min(until, r.Steps+Stride, r.lastStep), Stops: stops, Listening: stops.On}
	r.SetFloor()
	r.Primitives.Work = 0
	fuse.Begin(m)
	hasTurns := len(r.Options.Turns) > 0
	if hasTurns && r.book == nil {
		r.meetTurns()
	}
	for r.Steps < r.Goal && !r.Done() {
		r.takeTurn()
	}
	if r.program.hasThreads {
		threads.RetireIfFinished(m)
	}
	fuse.End(m)
	r.Witness.Moved()
	r.enforceLimits()
	if r.Done() {
		if hasTurns {
			r.refuseTurnsLeft()
		}
		r.Printer.WriteAll()
	} else {
		r.Printer.WriteReady()
	}
	return r.Raised
}

// takeTurn makes the scheduler's step, if one is due, and then as many steps as the current thread may.
func (r *Run) takeTurn() {
	if r.book != nil {
		r.book.Step()
		return
	}
	before, next := r.Steps, core.Stay()
	if r.Until = r.Goal; r.program.hasThreads {
		next = threads.Schedule(&r.Machine)
	}
	if !r.Options.Shortcuts.Fuses {
		r.Until = min(r.Until, before+1)
	}
	// To go into the control again changes nothing, but gives the shortcuts their chance. A single step is the rules'.
	if next.Stays() && r.Mode == state.Evaluating && r.Steps+1 < r.Until && !r.Control.Marked {
		next = core.Evaluate(r.Control)
	}
	r.settle(next)
}

// Step makes exactly one step, if there is one to make, and has the witness explain it.
func (r *Run) Step(stops core.Stops) core.Signal {
	if r.Done() {
		return 0
	}
	r.Last = state.Transition{Step: r.Steps + 1, Node: r.Focus(), Began: r.Steps + 1}
	r.IsNarrating = true
	raised := r.Advance(r.Steps+1, stops)
	r.IsNarrating, r.Last.Thread = false, NumberOf(r.Current)
	if r.Last.Book != nil { // the book's machine has already gone on to the thread that steps next
		r.Last.Thread = r.Last.Book.Thread.Number
	}
	return raised
}

// NumberOf returns the number of a thread, or 0 for nil.
func NumberOf(t *store.Thread) int64 {
	if t == nil {
		return 0
	}
	return t.Number
}
