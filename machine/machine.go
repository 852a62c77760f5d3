// Package machine runs a tree one small step at a time.
//
// A state is a control, an environment, a continuation and a store. The files named
// rules_*.go hold the transitions, each written in its comment as before ⟶ after, where
// ⟨e, ρ⟩ is the expression e in the environment ρ, □ is the hole in a frame, and
// "frame · K" is a continuation. A rule notes its facts and has no words:
// internal/explain says what it did, and internal/view describes a state.
package machine

import (
	"maps"
	"slices"
	"time"

	"paso/machine/internal/compile"
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

type (
	value = store.Value
	code  = state.Code
	frame = state.Frame
	fault = state.Fault
)

// Options configures a Machine. The zero value has the default limits and prints nowhere.
type Options struct {
	Limits Limits
	// Print and Sleep, if set, carry out those actions, on every run through them.
	Print func(line string)
	Sleep func(seconds int64)
	// Remember keeps the output and each port's messages, for the views.
	Remember bool
	// After, if set, is a finished run whose assigned globals this one starts with.
	After *Machine
	// Relieve, if set, is asked to free memory before the limit strikes, until it reports that it cannot.
	Relieve func() bool

	// The rest is for programs with threads, which print by Write and wait by Delay.
	Schedule Schedule
	Write    func(text string, toErrors bool)
	Delay    func(time.Duration)
	// Report, if set, is told of each error that ends a thread.
	Report func(*diag.Error)
	// IsContinued means that a later run may start After this one, so its variables must all be kept.
	IsContinued bool
}

// A machine is a state, and what it takes to make steps from it. The rules are its methods.
type machine struct {
	state.State
	bounds
	trail
	narrator
	limiter
	printer
	sweeper

	options     Options
	shortcuts   shortcuts
	compiler    *compile.Compiler
	primitives  prim.Context
	spareEnvs   envPool
	spareParked []*state.Parked
	witness     *witness
	prober      *machine
	// entered is the marked function whose body was last started, at step enteredAt.
	entered   *code
	enteredAt int64
	// woken holds the threads of the last waking, and displaced the status in which the switch at step switchedAt left one.
	SwitchedAt int64
	Woken      []value
	Displaced  ThreadStatus
	// unsettled holds the browsed lines that a run which IsContinued has written with free variables.
	unsettled []state.OutputLine

	// These serve within one step: the library's call and its site, the time that it asks to sleep for, and room for values.
	routine          library.Call
	site             *code
	nap              int64
	arguments, holes []value
	awaiting         fault
}

// New returns the state at step 0 of a program.
func New(program *ast.Program, options Options) *Machine {
	return newWith(usualShortcuts, program, options)
}

func newWith(shortcuts shortcuts, program *ast.Program, options Options) *Machine {
	m := &machine{options: options, shortcuts: shortcuts, compiler: compile.New()}
	m.isSweeping = shortcuts.sweeps && program.IsDataflow() && !options.Remember && !options.IsContinued && options.After == nil
	m.Program, m.fence, m.floor = program, noCheckpoint, noFloor
	m.setLimits(options.Limits)
	m.compiler.IsDataflow, m.routine.Host = program.IsDataflow(), host{m}
	m.Globals = m.globalEnv()
	m.Env = m.Globals
	m.Codes = m.compiler.Compile(program)
	m.witness = newWitness(&m.State, m.compiler.Names())
	face := &Machine{run: m, witness: m.witness}
	face.showRun()
	if program.IsDataflow() {
		m.startThreads()
		return face
	}
	m.evaluate(m.Codes[len(m.Codes)-1])
	if m.Mode == state.Evaluating {
		if _, ok := m.Control.Node.(*ast.Equation); ok {
			m.equation(m.Control) // so that step 0 already holds the first equation
		}
	}
	return face
}

func (m *machine) globalEnv() *store.Env {
	scope, initial := m.Program.Globals, map[string]value{}
	if m.options.After != nil && m.Program.IsDataflow() {
		return m.carryOn(m.options.After.run)
	}
	for _, name := range scope.Names {
		if constant, ok := m.Program.Initial[name]; ok {
			initial[name] = m.constant(constant)
		}
	}
	if m.options.After != nil {
		before := m.options.After.run
		m.IDs, m.options.After = before.IDs, nil
		for slot, name := range before.Globals.Scope.Names {
			initial[name] = before.Globals.Slots[slot].Value
		}
		for _, name := range slices.Sorted(maps.Keys(initial)) {
			if !slices.Contains(scope.Names, name) {
				scope.Names = append(slices.Clip(scope.Names), name)
			}
		}
	}
	env := m.newEnv(&scope, nil)
	env.Keep()
	for slot, name := range scope.Names {
		v, ok := initial[name]
		switch {
		case m.Program.Result == ast.ResultUnifier:
			v = m.newVariable(m.compiler.Spelling(name, nil))
		case !ok:
			v = store.None
		}
		env.Slots[slot] = store.Place{Value: v}
	}
	return env
}

// transition makes one step, and with it any that can be fused with it.
func (m *machine) transition() {
	m.Steps++
	var f *fault
	switch m.Mode {
	case state.Evaluating:
		f = m.start(m.Control)
	case state.Reducing:
		f = m.resume()
	case state.Unifying:
		f = m.solve()
	case state.Matching:
		if m.Current != nil {
			f = m.test()
		} else {
			f = m.match()
		}
	case state.Retrying:
		f = m.retry()
	case state.LackingValue:
		f = m.noValue()
	case state.Raising:
		m.throw(m.Current.Code.(*code), m.Result)
	case state.Finished, state.Starting, state.Abandoned:
	}
	if f != nil {
		m.fail(f)
	}
}

func (m *machine) newIdentity() store.Identity {
	m.IDs++
	return store.Identity{ID: m.IDs, Born: m.Steps}
}

func (m *machine) constant(c ast.Constant) value {
	if name, ok := c.(ast.Predefined); ok {
		if v, ok := library.Find(string(name), m.newIdentity); ok {
			return v
		}
		return library.Absent(string(name))
	}
	return store.Constant(c)
}

// carryOn takes over the variables and the waiting threads of a run that has ended, and returns the globals of this one.
func (m *machine) carryOn(before *machine) *store.Env {
	m.Steps, m.IDs, m.Made, m.Alive, m.Clock, m.options.After = before.Steps, before.IDs, before.Made, before.Alive, before.Clock, nil
	m.farthest, m.audited = m.Steps, m.Steps
	m.Lottery, m.Dice, m.unsettled = before.Lottery, before.Dice, before.unsettled
	if m.lastStep < End-m.Steps {
		m.lastStep += m.Steps
	}
	env := m.newEnv(&m.Program.Globals, before.TopEnv)
	env.Keep()
	for slot, name := range env.Scope.Names {
		if holder, i := before.TopEnv.Find(name); holder != nil {
			env.Slots[slot] = holder.Slots[i]
		} else {
			env.Slots[slot] = store.Place{Value: m.constant(m.Program.Initial[name])}
		}
	}
	return env
}
