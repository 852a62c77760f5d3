package core

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Because returns the fault of a rule that does not apply to c.
func Because(cause state.Cause, c *code, values ...value) *fault {
	return &fault{Cause: cause, Code: c, Values: values}
}

// Wants returns the fault of an operation that wanted something other than v.
func Wants(c *code, want prim.Want, v value) *fault {
	return &fault{Cause: state.Mismatch, Code: c, Values: []value{v}, Want: want}
}

// At places a fault at a part of the current code.
func At(n ast.Node, f *fault) *fault {
	f.At = n
	return f
}

// Within places a fault at code that may be far from the current code.
func Within(c *code, f *fault) *fault {
	f.At, f.Unit = c.Node, c.Unit
	return f
}

// Awaits returns the fault that makes a thread wait for the free variable x.
// The wait takes the fault at once, so the same room serves each time.
func (m *Machine) Awaits(c *code, x value) *fault {
	f := &m.Room.waiting
	f.Cause, f.Code, f.Values = state.Mismatch, c, append(f.Values[:0], x)
	return f
}

// FailRun makes the current step the last, with an error.
//
//	⟨e, ρ⟩, K ⟶ error      if no rule applies
func FailRun(m *Machine, f *fault) Next {
	m.Halt(f)
	if f.Cause != state.Clash { // a clash has been noted, by a rule of its own
		m.Note(state.RuleError, f.Code)
	}
	return Stay()
}

// Halt makes the current state final, with an error.
func (m *Machine) Halt(f *fault) {
	m.Failure = m.ErrorOf(f, true)
	m.FailedAt = f.At
	m.Stop()
}

// ErrorOf words a fault, with or without the calls that led to it.
func (m *Machine) ErrorOf(f *fault, withCalls bool) *diag.Error {
	if f.At == nil {
		f.At = m.Focus()
	}
	return m.Witness.Error(f, withCalls)
}
