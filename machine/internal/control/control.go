// Package control runs a machine. It chooses the rule for each step, and between steps it moves the control: into an
// expression's operands, and back out with their values. It also holds a run to its limits.
//
// It is the only package that calls the shortcuts of package fuse.
package control

import (
	"maps"
	"slices"

	"paso/machine/internal/compile"
	"paso/machine/internal/core"
	"paso/machine/internal/fuse"
	"paso/machine/internal/library"
	"paso/machine/internal/output"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/host"
	"paso/machine/internal/rules/kernel"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
	frame   = state.Frame
	fault   = state.Fault
)

// A Run is one run of a program.
type Run struct {
	core.Machine
	limiter
	Sweeper fuse.Sweeper

	program *program
	// book makes the steps if the program is in the kernel language. Its expressions still run aside as usual.
	book *kernel.Machine
	// prober evaluates expressions aside, and is kept for its room.
	prober *Run
}

// program holds what a run shares with the copies of it that run aside or ahead.
type program struct {
	compiler *compile.Compiler
	// hasThreads means that a scheduler looks between the steps.
	hasThreads bool
	// fail says what becomes of a step that no rule applies to.
	fail       func(*machine, *fault) core.Next
	newWitness func(*state.State) core.Witness
}

// Options says how to make a Run.
type Options struct {
	core.Options
	// Write, if set, takes what an Oz program prints.
	Write func(text string, toErrors bool)
	// After, if set, is a finished run whose variables this run starts with.
	After *Run
	// IsContinued means that a later run may start After this one.
	IsContinued bool
	// Relieve, if set, is asked to free memory before the limit strikes, until it reports that it cannot.
	Relieve func() bool
	// NewWitness returns the witness of a state whose program has variables with the given names.
	NewWitness func(s *state.State, names map[string]bool) core.Witness
}

// New returns the state at step 0 of a program.
func New(tree *ast.Program, options Options) *Run {
	p := &program{compiler: compile.New(), hasThreads: tree.IsDataflow(), fail: core.FailRun}
	if p.hasThreads {
		p.compiler.IsDataflow, p.fail = true, oz.Divert
	}
	options.Forgets = p.hasThreads && options.Shortcuts.Sweeps && !options.Remember && tree.Kernel == nil
	r := &Run{program: p}
	r.Program, r.Settings = tree, state.NewSettings()
	r.configure(options.Options)
	r.Namer.Attach(&r.State, options.Remember)
	r.relieve = options.Relieve
	r.Printer = output.Printer{Write: options.Write, Show: r.printed, Follows: options.IsContinued}
	if options.Forgets && !options.IsContinued && options.After == nil {
		r.Sweeper.Attach(&r.Machine)
	}
	if options.After != nil && p.hasThreads {
		r.carryOn(options.After)
	} else {
		r.makeGlobals(options.After)
	}
	r.Env, r.Codes = r.Globals, r.Compile(tree)
	r.noteFunctors()
	names := p.compiler.Names()
	p.newWitness = func(s *state.State) core.Witness { return options.NewWitness(s, names) }
	r.Witness = p.newWitness(&r.State)
	r.begin()
	return r
}

// configure readies a zero Run.
func (r *Run) configure(options core.Options) {
	r.Configure(options)
	host.Install(&r.Machine)
	r.resetLimits()
}

func (r *Run) printed(v value) string {
	text, _ := r.Witness.Printed(v)
	return text
}

// Compile returns the code of every node of a program or an expression, parts before wholes.
func (r *Run) Compile(tree *ast.Program) []*code {
	codes := r.program.compiler.Compile(tree)
	fuse.Prepare(codes, r.Options.Shortcuts.Fuses)
	return codes
}

// begin moves the control to the program's first step.
func (r *Run) begin() {
	if r.Program.Kernel != nil {
		spell := func(name string) *store.Spelling { return r.program.compiler.Spelling(name, nil) }
		r.book = kernel.New(&r.Machine, spell)
		threads.Start(&r.Machine)
		r.book.Settle()
		return
	}
	if r.program.hasThreads {
		threads.Start(&r.Machine)
		return
	}
	r.settle(core.Evaluate(r.Codes[len(r.Codes)-1]))
	if r.Mode == state.Evaluating && r.Control.Enter == state.DoEquation {
		rules.Equation(&r.Machine, r.Control) // step 0 of "paso unify" already holds the first equation
	}
}

// makeGlobals makes the outermost scope. If before is not nil, the scope also has the globals of that run.
func (r *Run) makeGlobals(before *Run) {
	scope, initial := r.Program.Globals, map[string]value{}
	for _, name := range scope.Names {
		if constant, ok := r.Program.Initial[name]; ok {
			initial[name] = r.constant(constant)
		}
	}
	if before != nil {
		r.IDs = before.IDs
		for slot, name := range before.Globals.Scope.Names {
			initial[name] = before.Globals.Slots[slot].Value
		}
		for _, name := range slices.Sorted(maps.Keys(initial)) {
			if !slices.Contains(scope.Names, name) {
				scope.Names = append(slices.Clip(scope.Names), name)
			}
		}
	}
	r.Globals = r.NewEnv(&scope, nil)
	r.Globals.Keep()
	for slot, name := range scope.Names {
		v, ok := initial[name]
		switch {
		case r.Program.Result == ast.ResultUnifier:
			v = r.NewVariable(r.program.compiler.Spelling(name, nil))
		case !ok:
			v = store.None
		}
		r.Globals.Slots[slot] = store.Place{Value: v}
	}
}

// carryOn is makeGlobals for an Oz program that takes over the variables and the waiting threads of an earlier run.
func (r *Run) carryOn(before *Run) {
	r.Steps, r.IDs, r.Clock = before.Steps, before.IDs, before.Clock
	r.Made, r.Alive, r.Unneeded = before.Made, before.Alive, before.Unneeded
	r.ScheduleRandom, r.ProgramRandom = before.ScheduleRandom, before.ProgramRandom
	r.Settings, r.Project, r.Earlier = before.Settings, before.Project, append(before.Earlier, before.Program)
	r.Printer.TakeOver(&before.Printer)
	r.resetLimits()
	r.Globals = r.NewEnv(&r.Program.Globals, before.TopEnv)
	r.Globals.Keep()
	for slot, name := range r.Globals.Scope.Names {
		if holder, i := before.TopEnv.Find(name); holder != nil {
			r.Globals.Slots[slot] = holder.Slots[i]
		} else {
			r.Globals.Slots[slot] = store.Place{Value: r.constant(r.Program.Initial[name])}
		}
	}
}

func (r *Run) constant(c ast.Constant) value { return library.Constant(c, r.NewIdentity) }

// noteFunctors lets the run find the code of each file that the program may link.
func (r *Run) noteFunctors() {
	blocks, ok := r.Program.Body.(*ast.Blocks)
	if !ok || blocks.Functors == nil {
		return
	}
	if r.Project.Bodies == nil {
		r.Project.Bodies = map[*ast.Func]*code{}
	}
	for _, body := range r.Codes[len(r.Codes)-1].Operands {
		r.Project.Bodies[body.Node.(*ast.Func)] = body
	}
}
