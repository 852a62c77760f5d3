package machine

import (
	"paso/machine/internal/core"
	"paso/machine/internal/threads"
	"paso/syntax/diag"
)

type (
	// A Turn is a choice made by hand: once Step steps have been made, the thread with the number Thread runs next.
	Turn = core.Turn
	// Turns lists the turns of a Schedule. As text it is STEP:THREAD,STEP:THREAD.
	Turns = core.Turns
)

// TurnsOf returns some turns, which must be in order of their steps.
func TurnsOf(list ...Turn) Turns { return core.TurnsOf(list...) }

// Turns returns the turns of the run's schedule, in order. The caller must not change them.
func (m *Machine) Turns() []Turn { return m.run.Options.Turns }

// CheckTurn returns an error if a thread cannot be given a turn at the current position, and otherwise nil.
func (m *Machine) CheckTurn(thread int64) *diag.Error {
	return m.translated(threads.CheckTurn(&m.run.Machine, Turn{Step: m.run.Steps, Thread: thread}))
}
