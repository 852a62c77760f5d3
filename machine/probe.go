package machine

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// probeBudget is how many steps an expression may take when it is evaluated aside.
const probeBudget = 20_000_000

// A Probe is an expression that can be evaluated in any state of a run, leaving no trace on it.
type Probe struct{ code *code }

// Probe prepares an expression whose free names are still to be found.
func (m *Machine) Probe(expression *ast.Program) Probe {
	codes := m.compiler.compile(expression)
	return Probe{codes[len(codes)-1]}
}

// aside evaluates c on a machine of its own that shares the store, lets inspect
// look at the value, and then rolls the store back.
func (m *Machine) aside(c *code, env *store.Env, inspect func(p *Machine, v value) *fault) *diag.Error {
	if m.prober == nil {
		m.prober = &Machine{program: m.program, style: m.style, primitives: m.primitives}
		m.prober.primitives.Tentative = true
	}
	p := m.prober
	defer p.rollBack()
	p.thread = thread{env: env, control: c, continuation: continuation{frames: p.frames[:0], values: p.values[:0]}}
	p.steps, p.ids, p.failure, p.fence, p.pace = m.steps, m.ids, nil, m.steps, pace{until: m.steps, floor: noFloor}
	p.guard = guard{limits: m.limits, lastStep: End, audited: m.steps, collectAt: m.collectAt}
	p.primitives.Step = max(m.steps, 1)
	p.evaluate(c)
	for left := int64(probeBudget); !p.Done(); {
		before := p.steps
		p.Run(End, Stops{})
		if left -= p.steps - before + p.Toil(); left <= 0 && !p.Done() {
			p.halt(faultf(diag.Limit, "the expression has not finished after %d steps, or as much work", probeBudget).within(c))
		}
	}
	if p.steps-m.steps > stride || p.failure != nil {
		m.prober = nil // what it has built must not count against the run's memory
	}
	if p.failure == nil {
		if f := inspect(p, p.result); f != nil {
			p.halt(f.within(c))
		}
	}
	return p.failure
}

// Evaluate returns the value of an expression as text, in the environment of a level of the continuation.
func (m *Machine) Evaluate(probe Probe, level int) (text string, failure *diag.Error) {
	fits := true
	failure = m.aside(probe.code, m.envAt(level), func(p *Machine, v value) *fault {
		if text = "(no value)"; !v.IsNone() {
			text, fits = p.style.Whole(v, maxPrinted)
		}
		return nil
	})
	if !fits {
		return "", tooLong(probe.code.unit)
	}
	return text, failure
}

// Holds evaluates a condition in the current environment.
func (m *Machine) Holds(probe Probe) (truth bool, failure *diag.Error) {
	if probe.code.cost != unfusable {
		if truth, ok := probe.code.pure(m.env).Bool(); ok {
			return truth, nil
		}
	}
	failure = m.aside(probe.code, m.env, func(p *Machine, v value) (f *fault) {
		if v.IsNone() {
			return faultf(diag.NoValue, "the condition has no value")
		}
		truth, f = p.truth(probe.code, v)
		return f
	})
	return truth, failure
}
