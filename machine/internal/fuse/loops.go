package fuse

import (
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Each function here starts the next turn of the loop in the top frame f, whose body has just ended.
// It returns the body and counts the steps, or else returns nil.

// repeatInPlace is for a loop with a small test.
func repeatInPlace(m *machine, f *frame) *code {
	m.Env = f.Env
	test, ids := f.Code.Operands[0], m.IDs
	if holds, ok := smallTest(m, test); !ok || holds == f.Code.Node.(*ast.Loop).Until {
		m.IDs = ids
		return nil
	}
	m.Steps += test.Cost + 1
	f.Since = m.Steps
	return f.Code.Parts[0]
}

// countInPlace is for a counted loop. It uses the scope of the last turn again, if nothing has seen that scope.
func countInPlace(m *machine, f *frame) *code {
	env, count := m.Env, state.CountOf(m.Values)
	isLast := !count.Counter.IsSmall() || !count.Limit.IsSmall() || count.Counter.N >= count.Limit.N
	if isLast || env.Parent != f.Env || !m.IsUnseen(env) || f.Code.Node.(*ast.For).Collect {
		return nil
	}
	m.Steps++
	count.Counter.N++
	env.Born, env.Slots[0].Value, env.Slots[0].At, f.Since = m.Steps, count.Counter, m.Steps, m.Steps
	return f.Code.Parts[0]
}

// iterateInPlace is for Oz's "for", over a list or up through small integers.
func iterateInPlace(m *machine, f *frame) *code {
	if f.Code.Form != state.Iteration {
		return nil
	}
	loop, g := state.OnlyGeneratorOf(m.Values)
	if library.IsLoopCheckDue(loop.Turns() + 1) {
		return nil
	}
	v := g.Next
	if g.Limit.IsNone() {
		cell, ok := v.Deref().ListCell()
		if !ok {
			return nil
		}
		v, g.Next = cell.Head(), cell.Tail()
	} else {
		next, ok := prim.Small(ast.Add, v.N, g.Step.N)
		if !ok || !v.IsSmall() || !g.Step.IsSmall() || !g.Limit.IsSmall() || g.Step.N < 0 || v.N > g.Limit.N {
			return nil
		}
		g.Next = next
	}
	m.Steps++
	scope := loop.Env().Scope
	m.ReleaseSince(f.Since - 1)
	m.Env, f.Since = m.NewEnv(scope, f.Env), m.Steps
	m.Env.Slots[0] = store.Place{Value: v, At: m.Steps}
	loop.StartTurn(m.Env)
	return f.Code.Parts[0]
}
