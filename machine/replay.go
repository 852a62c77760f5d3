package machine

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A replay implements hang.Replay.
type replay struct {
	machine     *Machine
	checkpoints []*Checkpoint
	goesOn      func() bool
	turns       int
}

func (m *Machine) newReplay(remember bool) *replay {
	options, shortcuts := m.hangs.options, m.run.Options.Shortcuts
	// The book's machine names its variables only if it remembers them.
	options.Remember, options.IsContinued = remember || m.run.Program.Kernel != nil, false
	shortcuts.Sweeps = false // keeping track of threads for a sweep would double the cost of making them
	again := newWith(shortcuts, m.run.Program, options)
	again.run.Names = m.run.Names // a run with no history names little, and every link must use the same names
	return &replay{machine: again, goesOn: m.hangs.goesOn}
}

func (r *replay) Observer() *view.Observer { return r.machine.witness.observer }

func (r *replay) RunTo(step int64) bool {
	for m := r.machine; m.Steps() < step && !m.Done(); m.Run(step, Stops{}) {
		if !r.goesOn() {
			return false
		}
	}
	return true
}

// turnsPerPulse keeps the pulse from costing more than the turns, most of which are a few steps long.
const turnsPerPulse = 64

func (r *replay) RunTurn(step int64) bool {
	r.machine.Run(step, Stops{AtSwitch: true})
	r.turns++
	return r.turns%turnsPerPulse != 0 || r.goesOn()
}

func (r *replay) Step() (called, raised bool) {
	signals := r.machine.Run(r.machine.Steps()+1, Stops{On: core.Calls | core.Raises})
	return signals&core.Calls != 0, signals&core.Raises != 0
}

func (r *replay) Save() int {
	r.checkpoints = append(r.checkpoints, r.machine.Checkpoint())
	return len(r.checkpoints) - 1
}

func (r *replay) Restore(checkpoint int) {
	later := r.checkpoints[checkpoint+1:]
	slices.Reverse(later)
	r.machine.Restore(r.checkpoints[checkpoint], later...)
	r.checkpoints = r.checkpoints[:checkpoint+1]
}

func (r *replay) OnSet(tell func(*store.Variable)) { r.machine.run.Hooks.OnSet = tell }
