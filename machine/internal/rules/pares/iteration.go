package pares

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// BeginIteration binds the variables of an iteration to their first values.
//
//	⟨iter x = v then s until b yield e, ρ⟩ ⟶ ⟨test b, ρ[x ↦ v]⟩
func BeginIteration(m *machine, c *code, args []value) core.Next {
	m.Env = m.Extend(m.Env, &c.Node.(*ast.Iterate).Scope, args)
	m.Note(state.RuleLet, c)
	m.Raise(core.Binds)
	return core.Gather(c.Next)
}

// RepeatedVariable fails, once the first values have been found up to a variable whose name comes again later.
func RepeatedVariable(c *code, args []value) core.Next {
	name := c.Node.(*ast.Iterate).Scope.Names[len(args)]
	return core.Fail(core.Because(state.RepeatedVariable, c, store.Atom(name)))
}

// TestIteration ends an iteration, or starts on the next values of its variables.
//
//	until true yield e ⟶ e        until false yield e ⟶ evaluate each s
func TestIteration(m *machine, c *code, args []value) core.Next {
	switch holds, f := rules.Truth(c, args[0]); {
	case f != nil:
		return core.Fail(f)
	case holds:
		m.Note(state.RuleLoopExit, c)
		return core.Evaluate(c.Parts[0])
	}
	m.Note(state.RuleLoopTurn, c)
	return core.Gather(c.Next)
}

// Rebind gives every variable of an iteration its next value at once.
//
//	⟨x then v, ρ[x ↦ w]⟩ ⟶ ⟨test b, ρ[x ↦ v]⟩
func Rebind(m *machine, c *code, args []value) core.Next {
	old := m.Env
	m.Env = m.Extend(old.Parent, old.Scope, args)
	m.Release(old, old.Parent)
	m.Note(state.RuleLoopRebind, c)
	m.Raise(core.Binds)
	return core.Gather(c.Next)
}
