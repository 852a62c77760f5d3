// Package rules holds the transitions that several languages share. Each folder within it holds those of one language.
//
// A rule is a function of the machine, and its comment gives its transition as "before ⟶ after". There,
//
//	⟨e, ρ⟩       is the expression e in the environment ρ
//	σ            is the store
//	□            is the hole in a frame
//	frame · K    is a continuation
//
// A rule that uses the values of its operands is given them as args, which last only until something is pushed.
// A rule notes its facts and has no words. If it does not apply, it returns a fault before it changes anything.
// No rule recurses in Go over a program's data, which may be millions deep.
package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
	frame   = state.Frame
	fault   = state.Fault
)

// Skip does nothing.
//
//	⟨skip, ρ⟩ ⟶ no value
func Skip(m *machine, c *code) core.Next {
	m.Note(state.RuleSkip, c)
	return core.Yield(store.None)
}

// Missing fails, at a part of the program that could not be assembled.
func Missing(c *code) core.Next { return core.Fail(core.Because(state.Missing, c)) }

// NoValue fails, at the operand of the top frame that has turned out to have no value.
func NoValue(m *machine) core.Next {
	f := m.Top()
	operand := f.Code.Operands[f.Operand()]
	return core.Fail(core.At(operand.Node, core.Because(state.NoValue, operand)))
}
