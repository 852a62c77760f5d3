// Package machine runs a tree one small step at a time, and answers questions about its state.
//
// A state is a control, an environment, a continuation and a store. This package is only the public face.
// The transitions are in internal/rules, internal/control applies them, and internal/view describes a state.
package machine

import (
	"time"

	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

type (
	value = store.Value
	code  = state.Code
	fault = state.Fault
)

// A Machine is one run of a program.
type Machine struct {
	run     *control.Run
	witness *witness
	// observer is the witness's own, unless the user has chosen another thread.
	observer *view.Observer
	hangs    hangs
}

// Options configures a Machine. The zero value has the default limits and prints nowhere.
type Options struct {
	Limits Limits
	// Print and Sleep, if set, carry out those stages of a pipeline, each time that the run passes through them.
	Print func(line string)
	Sleep func(seconds int64)
	// Remember keeps the output, the threads and each port's messages, for the views.
	Remember bool
	// After, if set, is a finished run whose variables this run starts with.
	After *Machine
	// Relieve, if set, is asked to free memory before the limit strikes, until it reports that it cannot.
	Relieve func() bool

	// The rest is for programs with threads, which print by Write and wait by Delay.
	Schedule Schedule
	Write    func(text string, toErrors bool)
	Delay    func(time.Duration)
	// Report, if set, is told of each error that ends a thread.
	Report func(*diag.Error)
	// Notify, if set, takes what paso says of itself, such as that a window is not drawn. Otherwise that is output.
	Notify func(words.Message)
	// Pulse, if set, is called about every millisecond while a hang is explained. If it returns false, the explanation
	// is cut short, and says so.
	Pulse func() bool
	// IsContinued means that a later run may start After this run, so all of its variables must be kept.
	IsContinued bool
}

// silenced returns the options of the same run, cut off from the world.
func (o Options) silenced() Options {
	o.Print, o.Sleep, o.Write, o.Delay, o.Report, o.Notify, o.Relieve = nil, nil, nil, nil, nil, nil, nil
	return o
}

// Limits bounds the steps, the depth, the memory and the threads of a run. A zero field stands for its default.
type Limits = core.Limits

// The default limits.
const (
	DefaultDepth   = core.DefaultDepth
	DefaultMemory  = core.DefaultMemory
	DefaultThreads = core.DefaultThreads
)

// A Schedule chooses among the runs of a program with threads. The zero Schedule takes the threads in turn.
type Schedule = core.Schedule

// DefaultSlice is how many steps in a row a thread makes before it gives way.
const DefaultSlice = threads.DefaultSlice

// New returns the state at step 0 of a program.
func New(program *ast.Program, options Options) *Machine {
	return newWith(core.UsualShortcuts, program, options)
}

func newWith(shortcuts core.Shortcuts, program *ast.Program, o Options) *Machine {
	options := control.Options{
		Options: core.Options{
			Limits: o.Limits, Schedule: o.Schedule, Shortcuts: shortcuts, Remember: o.Remember,
			Print: o.Print, Sleep: o.Sleep, Delay: o.Delay, Report: o.Report, Notify: o.Notify,
		},
		Write: o.Write, IsContinued: o.IsContinued, Relieve: o.Relieve, NewWitness: newWitness,
	}
	if o.After != nil {
		options.After = o.After.run
	}
	m := &Machine{run: control.New(program, options), hangs: hangs{options: o.silenced()}}
	m.witness = m.run.Witness.(*witness)
	m.showRun()
	return m
}

// showRun makes the views show the thread in which the run stands, as they do after every move.
func (m *Machine) showRun() { m.observer = m.witness.observer }
