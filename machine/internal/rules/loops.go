package rules

import (
	"cmp"
	"math/big"
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// FirstTurn starts a counted loop.
//
//	for i in m..n do e ⟶ see turn
func FirstTurn(m *machine, c *code, bounds []value) core.Next {
	for _, bound := range bounds {
		if !bound.Deref().IsInt() {
			return core.Fail(core.Wants(c, prim.IntegerBounds, bound))
		}
	}
	m.HoldCount(bounds[0].Deref(), bounds[1].Deref())
	return turn(m, m.Push(c, state.Counting))
}

// NextTurn follows the body of a counted loop.
//
//	v, (□; for i in m+1..n) · K ⟶ for i in m+1..n do e, K
func NextTurn(m *machine, f *frame, result value) core.Next {
	count := state.CountOf(m.Values)
	count.Counter = Sum(count.Counter, store.Int(1))
	if f.Code.Node.(*ast.For).Collect {
		// No program sees this list, so its cells take no identities.
		count.Collected = store.NewListCell(store.Identity{}, result, count.Collected).AsValue()
	}
	m.Release(m.Env, f.Env)
	return turn(m, f)
}

// turn runs the body with a fresh variable, unless the counter is past its limit.
//
//	⟨for i in m..n do e, ρ⟩, K ⟶ ⟨e, ρ[i ↦ m]⟩, (□; for i in m+1..n) · K      if m ≤ n
func turn(m *machine, f *frame) core.Next {
	n, count := f.Code.Node.(*ast.For), state.CountOf(m.Values)
	if IsPast(count.Counter, count.Limit, store.Int(1)) {
		return endFor(m, f, count)
	}
	m.Env, f.Since = m.Extend(f.Env, &n.Scope, []value{count.Counter}), m.Steps
	m.Note(state.RuleLoopTurn, f.Code, count.Limit)
	return core.Evaluate(f.Code.Parts[0])
}

// endFor ends a counted loop.
//
//	for i in m..n do e ⟶ the values collected, or no value      if m > n
func endFor(m *machine, f *frame, count *state.Count) core.Next {
	result := store.None
	if f.Code.Node.(*ast.For).Collect {
		var values []value
		for cell, more := count.Collected.ListCell(); more; cell, more = cell.Fields()[1].ListCell() {
			values = append(values, cell.Fields()[0])
		}
		slices.Reverse(values)
		result = m.Record(store.Sequence, values...)
		m.Spend(len(values) * FieldWork)
	}
	m.Note(state.RuleLoopExit, f.Code, count.Counter, count.Limit, result)
	m.Env = f.Env
	m.PopFrame()
	return core.Yield(result)
}

// Sum adds two integers of any size.
func Sum(a, b value) value {
	if v, ok := prim.Small(ast.Add, a.N, b.N); ok && a.IsSmall() && b.IsSmall() {
		return v
	}
	return store.BigInt(new(big.Int).Add(a.BigInt(), b.BigInt()))
}

// IsPast reports whether a counter that moves by step has gone beyond its limit.
func IsPast(counter, limit, step value) bool {
	if counter.IsSmall() && limit.IsSmall() && step.IsSmall() {
		return step.N >= 0 && counter.N > limit.N || step.N < 0 && counter.N < limit.N
	}
	return counter.BigInt().Cmp(limit.BigInt()) == cmp.Or(step.BigInt().Sign(), 1)
}
