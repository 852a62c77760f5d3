package machine

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// repeat starts a loop that tests after its body.
//
//	repeat c until b, K ⟶ c, (□; test b) · K
func (m *machine) repeat(c *code) *fault {
	m.note(state.RuleLoopTurn, c)
	m.push(c, state.Looping)
	m.evaluate(c.Parts[0])
	return nil
}

// loop acts on a loop's test.
//
//	while true do c, K ⟶ c, (□; test again) · K        while false do c ⟶ no value
func (m *machine) loop(c *code, args []value) *fault {
	holds, f := truth(c, args[0])
	if f != nil {
		return f
	}
	if holds == c.Node.(*ast.Loop).Until {
		m.note(state.RuleLoopExit, c, store.Bool(holds))
		m.yield(store.None)
		return nil
	}
	m.note(state.RuleLoopTurn, c, store.Bool(holds))
	m.push(c, state.Looping)
	m.evaluate(c.Parts[0])
	return nil
}

// firstTurn starts a counted loop.
//
//	for i in m..n do e ⟶ see turn
func (m *machine) firstTurn(c *code, bounds []value) *fault {
	from, to := bounds[0].Deref(), bounds[1].Deref()
	for i, bound := range [...]value{from, to} {
		if !bound.IsInt() {
			return needs(c, prim.IntegerBounds, bounds[i])
		}
	}
	m.Values = append(m.Values, from, to, store.Nil)
	if v, ok := m.turn(m.push(c, state.Counting)); ok {
		m.yield(v)
	}
	return nil
}

// nextTurn follows the body of a counted loop.
//
//	v, (□; for i in m+1..n) · K ⟶ for i in m+1..n do e, K
func (m *machine) nextTurn(f *frame, result value) (value, bool) {
	held := m.Holds(3)
	held[0] = sum(held[0], store.Int(1))
	if f.Code.Node.(*ast.For).Collect {
		// The values so far are a list of the machine's own, newest first, which takes no identities.
		held[2] = value{Ref: store.NewListCell(store.Identity{}, result, held[2])}
	}
	if env := m.Env; env.Parent == f.Env && !env.Kept && env.Born > m.fence && !m.narrating && !isPast(held[0], held[1], store.Int(1)) {
		// Nothing has seen the last turn's scope, so it serves for this one.
		env.Born, env.Slots[0].Value, env.Slots[0].At, f.Since = m.Steps, held[0], m.Steps, m.Steps
		m.Rule = state.RuleLoopTurn
		return m.descend(f.Code.Parts[0])
	}
	m.release(m.Env, f.Env)
	return m.turn(f)
}

// turn runs the body with a fresh variable, unless the counter is past its limit.
//
//	⟨for i in m..n do e, ρ⟩, K ⟶ ⟨e, ρ[i ↦ m]⟩, (□; for i in m+1..n) · K      if m ≤ n
func (m *machine) turn(f *frame) (value, bool) {
	n, held := f.Code.Node.(*ast.For), m.Holds(3)
	counter, limit := held[0], held[1]
	if isPast(counter, limit, store.Int(1)) {
		return m.endFor(f, n, held), true
	}
	m.Env, f.Since = m.extend(f.Env, &n.Scope, held[:1]), m.Steps
	m.note(state.RuleLoopTurn, f.Code, limit)
	return m.descend(f.Code.Parts[0])
}

// endFor ends a counted loop.
//
//	for i in m..n do e ⟶ the values collected, or no value      if m > n
func (m *machine) endFor(f *frame, n *ast.For, held []value) value {
	result := store.None
	if n.Collect {
		var values []value
		for cell, more := held[2].ListCell(); more; cell, more = cell.Fields()[1].ListCell() {
			values = append(values, cell.Fields()[0])
		}
		slices.Reverse(values)
		collected := store.NewRecord(m.newIdentity(), store.Sequence, len(values))
		m.spend(copy(collected.Fields(), values) * fieldWork)
		result = value{Ref: collected}
	}
	m.note(state.RuleLoopExit, f.Code, held[0], held[1], result)
	m.Env = f.Env
	m.Pop(3)
	return result
}

// iterateBegin binds the variables of an iteration to their first values.
//
//	⟨iter x = v then s until b yield e, ρ⟩ ⟶ ⟨test b, ρ[x ↦ v]⟩
func (m *machine) iterateBegin(c *code, values []value) *fault {
	m.Env = m.extend(m.Env, &c.Node.(*ast.Iterate).Scope, values)
	m.note(state.RuleLet, c)
	m.raise(Binds)
	m.proceed(c.Next)
	return nil
}

// iterateRepeats stands in for the first initialiser whose name comes again later.
func (*machine) iterateRepeats(c *code, values []value) *fault {
	return because(state.RepeatedVariable, c, store.Atom(c.Node.(*ast.Iterate).Scope.Names[len(values)]))
}

// iterateTest ends an iteration, or starts on its steps.
//
//	until true yield e ⟶ e        until false yield e ⟶ evaluate each step s
func (m *machine) iterateTest(c *code, args []value) *fault {
	holds, f := truth(c, args[0])
	switch {
	case f != nil:
		return f
	case holds:
		m.note(state.RuleLoopExit, c)
		m.evaluate(c.Parts[0])
	default:
		m.note(state.RuleLoopTurn, c)
		m.proceed(c.Next)
	}
	return nil
}

// iterateRebind gives every variable its next value at once.
//
//	⟨x then v, ρ[x ↦ w]⟩ ⟶ ⟨test b, ρ[x ↦ v]⟩
func (m *machine) iterateRebind(c *code, values []value) *fault {
	old := m.Env
	m.Env = m.extend(old.Parent, old.Scope, values)
	m.release(old, old.Parent)
	m.note(state.RuleLoopRebind, c)
	m.raise(Binds)
	m.proceed(c.Next)
	return nil
}
