package lis

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Repeat starts a loop that tests after its body.
//
//	repeat c until b, K ⟶ c, (□; test b) · K
func Repeat(m *machine, c *code) core.Next {
	m.Note(state.RuleLoopTurn, c)
	m.Push(c, state.Looping)
	return core.Evaluate(c.Parts[0])
}

// Loop acts on the test of a while or a repeat.
//
//	while true do c, K ⟶ c, (□; test again) · K        while false do c ⟶ no value
func Loop(m *machine, c *code, args []value) core.Next {
	holds, f := rules.Truth(c, args[0])
	if f != nil {
		return core.Fail(f)
	}
	if holds == c.Node.(*ast.Loop).Until {
		m.Note(state.RuleLoopExit, c, store.Bool(holds))
		return core.Yield(store.None)
	}
	m.Note(state.RuleLoopTurn, c, store.Bool(holds))
	m.Push(c, state.Looping)
	return core.Evaluate(c.Parts[0])
}
