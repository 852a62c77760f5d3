package machine

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// because returns the fault of a rule that does not apply to c.
func because(cause state.Cause, c *code, values ...value) *fault {
	return &fault{Cause: cause, Code: c, Values: values}
}

// needs is the fault of an operation that wanted something other than v.
func needs(c *code, want prim.Want, v value) *fault {
	return &fault{Cause: state.Mismatch, Code: c, Values: []value{v}, Want: want}
}

// awaits is needs for a free variable where there are threads. That only ever becomes a wait, so the same fault serves each time.
func (m *machine) awaits(c *code, x value) *fault {
	f := &m.awaiting
	f.Cause, f.Code, f.Values = state.Mismatch, c, append(f.Values[:0], x)
	return f
}

// refused is the fault of a primitive.
func refused(c *code, p *ast.Primitive, r *prim.Refusal) *fault {
	f := needs(c, r.Wanted, r.Operand)
	f.Primitive = p
	switch r.Kind {
	case diag.DivZero:
		f.Cause = state.DivisionByZero
	case diag.BadInt:
		f.Cause = state.NotAnInteger
	case diag.Limit:
		f.Cause = state.TooLarge
	default:
	}
	return f
}

// at places a fault at a part of the current code.
func at(n ast.Node, f *fault) *fault {
	f.At = n
	return f
}

// within places a fault at a code that may be far from the current one.
func within(c *code, f *fault) *fault {
	f.At, f.Unit = c.Node, c.Unit
	return f
}

// fail ends a step that no rule applies to.
func (m *machine) fail(f *fault) {
	if m.Current != nil {
		m.divert(f)
	} else {
		m.failRun(f)
	}
}

// failRun makes the current step the last, with an error.
//
//	⟨e, ρ⟩, K ⟶ error      if no rule applies
func (m *machine) failRun(f *fault) {
	m.halt(f)
	if f.Cause != state.Clash { // which is a rule of its own
		m.note(state.RuleError, f.Code)
	}
}

// halt makes the current state final.
func (m *machine) halt(f *fault) {
	m.Failure = m.errorOf(f, true)
	m.FailedAt = f.At
	m.stop()
}

// errorOf words a fault, with or without the calls that led to it.
func (m *machine) errorOf(f *fault, withCalls bool) *diag.Error {
	if f.At == nil {
		f.At = m.Focus()
	}
	return m.witness.Error(f, withCalls)
}

func (*machine) wrongArity(c *code, args []value) *fault {
	return because(state.PrimitiveArity, c, store.Int(int64(len(args))))
}

func (m *machine) noValue() *fault {
	f := m.Top()
	operand := f.Code.Operands[f.Next]
	return at(operand.Node, because(state.NoValue, operand))
}

func (*machine) missing(c *code) *fault { return because(state.Missing, c) }
