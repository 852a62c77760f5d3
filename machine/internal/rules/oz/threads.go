package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

// Block starts a top-level block, whose variables the later blocks see.
//
//	⟨declare X in s, ρ⟩, σ ⟶ ⟨s, ρ[X ↦ x]⟩, σ[x free]
func Block(m *machine, c *code) core.Next {
	m.Env = m.ExtendFree(m.Env, &c.Node.(*ast.Block).Scope, c.Spellings)
	m.Env.Keep()
	if len(m.Blocks) > store.MaxLinearScopes {
		m.Env.Index()
	}
	m.TopEnv = m.Env
	m.Note(state.RuleLocal, c)
	return core.Evaluate(c.Parts[0])
}

// Spawn makes a thread, and goes on. As an expression it yields a variable that the new thread will bind.
// Q is the queue of the threads that can run.
//
//	⟨thread s end, ρ⟩, Q ⟶ no value, Q · ⟨s, ρ⟩        ⟨thread e end, ρ⟩, Q ⟶ x, Q · ⟨x = e, ρ⟩
func Spawn(m *machine, c *code) core.Next {
	n := c.Node.(*ast.Spawn)
	m.Env.Keep()
	start := threads.NewParked(m)
	start.Mode, start.Control, start.Env, start.Result = state.Starting, c, m.Env, store.None
	result := store.None
	if n.Yields {
		start.Result, result = resultPlace(m)
	}
	if n.Lazy {
		threads.MakeLazy(start, start.Result)
	}
	m.Note(state.RuleSpawn, c, threads.Spawn(m, c, start).AsValue(), start.Result)
	return core.Yield(result)
}

// ReadOnly yields a view of a variable, which can be read and cannot be bound.
//
//	!!x ⟶ y, with y bound when x is
func ReadOnly(m *machine, c *code, args []value) core.Next {
	view := m.ReadOnly(args[0])
	m.Note(state.RuleReadOnly, c, args[0])
	return core.Yield(view)
}
