package machine

import (
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// probeBudget is how many steps an expression may take when it is evaluated aside.
const probeBudget = 20_000_000

// A Probe is an expression that can be evaluated in any state of a run, leaving no trace on it.
type Probe struct {
	code *code
	// names holds those that it does not declare, and shown says that some are of the screen's own, such as #12.
	names *[]string
	shown bool
}

// Probe prepares an expression whose free names are still to be found.
func (m *Machine) Probe(expression *ast.Program) Probe {
	codes := m.run.compiler.Compile(expression)
	probe := Probe{code: codes[len(codes)-1], names: new([]string)}
	for _, c := range codes {
		if c.IsName() && c.Name.Scope == nil {
			*probe.names = append(*probe.names, c.Name.Text)
			probe.shown = probe.shown || strings.ContainsRune(c.Name.Text, '#') || c.Name.Text[0] == '_'
		}
	}
	return probe
}

// Aside evaluates c on a machine of its own that shares the store, lets inspect
// look at the value, and then rolls the store back.
func (m *machine) Aside(c *code, env *store.Env, inspect func(v value) *fault) *diag.Error {
	if m.prober == nil {
		m.prober = &machine{State: state.State{Program: m.Program}, shortcuts: m.shortcuts, compiler: m.compiler, primitives: m.primitives}
		m.prober.witness = m.witness.Of(&m.prober.State)
		m.prober.primitives.Tentative, m.prober.routine.Host = true, host{m.prober}
	}
	p := m.prober
	defer p.rollBack()
	p.Thread = state.Thread{Env: env, Control: c, Continuation: p.Live()}
	p.Steps, p.IDs, p.Failure, p.fence, p.bounds = m.Steps, m.IDs, nil, m.Steps, bounds{goal: m.Steps, until: m.Steps, floor: noFloor}
	p.limiter = limiter{limits: m.limits, lastStep: End, audited: m.Steps, collectAt: m.collectAt}
	p.primitives.Step = max(m.Steps, 1)
	own := p.startAside(m, c)
	p.evaluate(c)
	for left := int64(probeBudget); !p.isDoneAside(own, c); {
		before := p.Steps
		p.advance(End, Stops{On: Returns | Raises, Thread: numberOf(own)})
		left -= p.Steps - before + p.toil()
		if left <= 0 && !p.isDoneAside(own, c) {
			p.halt(within(c, because(state.ProbeTooLong, c, store.Int(probeBudget))))
		}
	}
	if p.Steps-m.Steps > stride || p.Failure != nil {
		m.prober = nil // what it has built must not count against the run's memory
	}
	if p.Failure == nil {
		if f := inspect(p.Result); f != nil {
			p.halt(within(c, f))
		}
	}
	return p.Failure
}

// startAside gives the expression a thread of its own, if the run has threads. It can wake the run's, but not those that are ready.
func (m *machine) startAside(run *machine, c *code) *store.Thread {
	if !run.Program.IsDataflow() {
		return nil
	}
	m.Scheduler = state.Scheduler{Made: run.Made, Clock: run.Clock, Dice: run.Dice, TopEnv: m.Env, SliceEnd: m.Steps + DefaultSlice}
	m.Current, m.Globals = m.makeThread(c, nil), run.Globals
	m.Current.State.Value = value{N: int64(store.Running)}
	return m.Current
}

// isDoneAside reports whether the expression has a value or an error. One that waits for good has the error of a free variable.
func (m *machine) isDoneAside(own *store.Thread, c *code) bool {
	switch {
	case own == nil || m.Failure != nil:
		return m.Done()
	case own.Status() == store.Failed:
		m.Failure = m.Errors.Err
	case m.HasEnded && own.Status() == store.Waiting:
		m.halt(within(c, because(state.Undecided, c, state.ParkedOf(own).Awaits...)))
	}
	return m.Done() || m.Current == own && m.Mode == state.Finished
}

// TruthAside tests a condition that has a Cost, and gives back any identities that it took. It fails if the rules are needed.
func (m *machine) TruthAside(c *code, env *store.Env) (holds, ok bool) {
	ids := m.IDs
	holds, ok = c.Eval(env, &m.Registers, m.Steps).Bool()
	m.IDs = ids
	return holds, ok
}

// Holds evaluates a condition in the current environment.
func (m *Machine) Holds(probe Probe) (holds bool, failure *diag.Error) {
	c, env := probe.code, m.shownEnv()
	if probe.shown || m.run.Current != nil && c.Cost == state.Unfusable {
		env = m.envFor(probe, 0)
	}
	if c.Cost != state.Unfusable {
		if holds, ok := m.run.TruthAside(c, env); ok {
			return holds, nil
		}
	}
	failure = m.run.Aside(c, env, func(v value) (f *fault) {
		if v.IsNone() {
			return because(state.EmptyCondition, c)
		}
		holds, f = truth(&code{Node: c.Node, Unit: c.Unit}, v)
		return f
	})
	return holds, m.translated(failure)
}

// Arity returns how many arguments the procedure that an expression stands for takes, counting a function's result, or -1.
func (m *Machine) Arity(probe Probe) int {
	arity := -1
	failure := m.run.Aside(probe.code, m.envFor(probe, 0), func(v value) *fault {
		if n, _, isProcedure := signature(v.Deref()); isProcedure {
			arity = n
		}
		return nil
	})
	if failure != nil {
		return -1
	}
	return arity
}
