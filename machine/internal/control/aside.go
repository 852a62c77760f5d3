package control

import (
	"paso/machine/internal/core"
	"paso/machine/internal/fuse"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/diag"
)

// An expression is evaluated aside on a run of its own. That run shares the store, and rolls it back afterwards.

// AsideBudget is how many steps an expression may take when it is evaluated aside.
const AsideBudget = 20_000_000

// newTrial returns an empty run of the same program, which prints nothing and has no limit on its steps.
func (r *Run) newTrial() *Run {
	options := core.Options{Limits: r.Options.Limits, Shortcuts: r.Options.Shortcuts}
	options.Limits.Steps, options.Forgets = core.End, r.program.hasThreads && options.Shortcuts.Sweeps
	trial := &Run{program: r.program}
	trial.Program, trial.Settings, trial.Primitives.Step = r.Program, r.Settings, r.Primitives.Step
	trial.configure(options)
	trial.Witness = r.program.newWitness(&trial.State)
	return trial
}

// Aside evaluates c in env, lets inspect look at the value, and then undoes all that c did.
func (r *Run) Aside(c *code, env *store.Env, inspect func(v value) *fault) *diag.Error {
	if r.prober == nil {
		r.prober = r.newTrial()
	}
	p := r.prober
	p.Thread = state.Thread{Env: env, Control: c, Continuation: p.Emptied()}
	p.Steps, p.IDs, p.Failure, p.Globals = r.Steps, r.IDs, nil, r.Globals
	p.Project = r.Project
	p.Bounds, p.Primitives.Step = core.Bounds{Goal: r.Steps, Until: r.Steps, Floor: core.NoFloor}, max(r.Steps, 1)
	p.resetLimits()
	p.CollectAt = r.CollectAt
	p.BeginTrial()
	defer p.RollBack()
	var own *store.Thread
	if r.program.hasThreads {
		own = threads.StartAside(&p.Machine, &r.Machine, c)
	}
	p.evaluateWithinBudget(c, own)
	if p.Steps-r.Steps > Stride || p.Failure != nil {
		r.prober = nil // what it has built must not count against the run's memory
	}
	if p.Failure == nil {
		if f := inspect(p.Result); f != nil {
			p.Halt(core.Within(c, f))
		}
	}
	return p.Failure
}

// evaluateWithinBudget runs until c has a value or an error. If the program has threads, own is the thread of c.
func (r *Run) evaluateWithinBudget(c *code, own *store.Thread) {
	r.settle(core.Evaluate(c))
	for left := int64(AsideBudget); !r.isDoneAside(c, own); {
		before := r.Steps
		r.Advance(core.End, core.Stops{On: core.Returns | core.Raises, Thread: NumberOf(own)})
		left -= r.Steps - before + r.ExtraSteps()
		if left <= 0 && !r.isDoneAside(c, own) {
			r.Halt(core.Within(c, core.Because(state.ProbeTooLong, c, store.Int(AsideBudget))))
		}
	}
}

// isDoneAside reports whether c has a value or an error. If c waits for ever, its error is that of a free variable.
func (r *Run) isDoneAside(c *code, own *store.Thread) bool {
	switch {
	case own == nil || r.Failure != nil:
		return r.Done()
	case own.Status() == store.Failed:
		r.Failure = r.Errors.Err
	case r.HasEnded && own.Status() == store.Waiting:
		r.Halt(core.Within(c, core.Because(state.Undecided, c, state.ParkedOf(own).Awaits...)))
	}
	return r.Done() || r.Current == own && r.Mode == state.Finished
}

// Holds evaluates a condition aside.
func (r *Run) Holds(c *code, env *store.Env) (holds bool, failure *diag.Error) {
	if holds, ok := fuse.Test(&r.Machine, c, env); ok {
		return holds, nil
	}
	failure = r.Aside(c, env, func(v value) (f *fault) {
		if v.IsNone() {
			return core.Because(state.EmptyCondition, c)
		}
		holds, f = rules.Truth(&code{Node: c.Node, Unit: c.Unit}, v)
		return f
	})
	return holds, failure
}

// Arity returns how many arguments the procedure that c stands for takes, counting a function's result, or else -1.
func (r *Run) Arity(c *code, env *store.Env) int {
	arity := -1
	_ = r.Aside(c, env, func(v value) *fault { // an expression with an error stands for no procedure
		if n, _, isProcedure := oz.Signature(v.Deref()); isProcedure {
			arity = n
		}
		return nil
	})
	return arity
}
