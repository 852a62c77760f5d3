package lis

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

var incrementing = &ast.Primitive{Op: ast.Add, Name: "++", Takes: ast.Integers}

// Increment adds to a variable, and yields the new value.
//
//	x++, σ ⟶ σ(x) + 1, σ[x ↦ σ(x) + 1]
func Increment(m *machine, c *code) core.Next {
	place, f := rules.Mutable(m, c, c.Name, true)
	if f != nil {
		return core.Fail(f)
	}
	if !place.Value.IsInt() {
		return core.Fail(core.Wants(c, prim.Integer, place.Value))
	}
	v, f := rules.Apply(m, c, incrementing, []value{place.Value, store.Int(int64(c.Node.(*ast.Increment).By))})
	if f != nil {
		return core.Fail(f)
	}
	m.Note(state.RuleAssign, c, v, place.Value)
	m.Assign(place, v)
	return core.Yield(v)
}

// Swap exchanges the values of two variables of the same kind.
//
//	swap x y, σ ⟶ σ[x ↦ σ(y), y ↦ σ(x)]
func Swap(m *machine, c *code) core.Next {
	n := c.Node.(*ast.Swap)
	left, f := rules.Mutable(m, c, n.Left, true)
	if f != nil {
		return core.Fail(f)
	}
	right, f := rules.Mutable(m, c, n.Right, true)
	if f != nil {
		return core.Fail(f)
	}
	a, b := left.Value, right.Value
	if a.Kind() != b.Kind() {
		return core.Fail(core.Because(state.UnlikeKinds, c, a, b))
	}
	m.Note(state.RuleSwap, c, a, b)
	m.Assign(left, b)
	m.Assign(right, a)
	return core.Yield(store.None)
}
