package machine

import (
	"math/big"
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// repeat starts a loop that tests after its body.
//
//	repeat c until b, K ⟶ c, (□; test b) · K
func (m *Machine) repeat(c *code) *fault {
	if m.applies(ruleLoopTurn) {
		m.say("Run the body once; then test %s.", c.operands[0].quote())
	}
	m.push(c, looping)
	m.evaluate(c.parts[0])
	return nil
}

// loop acts on a loop's test.
//
//	while true do c, K ⟶ c, (□; test again) · K        while false do c ⟶ no value
func (m *Machine) loop(c *code, args []value) *fault {
	truth, f := m.truth(c.operands[0], args[0])
	if f != nil {
		return f
	}
	if truth == c.node.(*ast.Loop).Until {
		if m.applies(ruleLoopExit) {
			m.say("The test is %t, so the loop ends.", truth)
		}
		m.yield(store.None)
		return nil
	}
	if m.applies(ruleLoopTurn) {
		m.say("The test is %t, so the body runs.", truth)
	}
	m.push(c, looping)
	m.evaluate(c.parts[0])
	return nil
}

// firstTurn starts a counted loop.
func (m *Machine) firstTurn(c *code, bounds []value) *fault {
	from, to := bounds[0].Deref(), bounds[1].Deref()
	for i, bound := range [...]value{from, to} {
		if !bound.IsInt() {
			return m.needs("`for`", "integer bounds", bounds[i])
		}
	}
	m.values = append(m.values, from, to, store.Nil)
	if v, ok := m.turn(m.push(c, counting)); ok {
		m.yield(v)
	}
	return nil
}

// nextTurn follows the body of a counted loop.
func (m *Machine) nextTurn(f *frame, result value) (value, bool) {
	held := m.holds(3)
	if counter := held[0]; counter.Ref == nil && counter.N+1 > counter.N {
		held[0].N++
	} else {
		held[0] = store.BigInt(new(big.Int).Add(counter.BigInt(), big.NewInt(1)))
	}
	if f.code.node.(*ast.For).Collect {
		// The values so far are a list of the machine's own, newest first, which takes no identities.
		cell := store.NewRecord(store.Identity{}, store.ListCell, 2)
		cell.Fields[0], cell.Fields[1] = result, held[2]
		held[2] = value{Ref: cell}
	}
	m.release(m.env, f.env)
	return m.turn(f)
}

// turn runs the body with a fresh variable, unless the counter is past its limit.
//
//	⟨for i in m..n do e, ρ⟩, K ⟶ ⟨e, ρ[i ↦ m]⟩, (□; for i in m+1..n) · K      if m ≤ n
func (m *Machine) turn(f *frame) (value, bool) {
	n, held := f.code.node.(*ast.For), m.holds(3)
	counter, limit := held[0], held[1]
	past := counter.N > limit.N
	if counter.Ref != nil || limit.Ref != nil {
		past = counter.BigInt().Cmp(limit.BigInt()) > 0
	}
	if past {
		return m.endFor(f, n, held), true
	}
	m.env, f.since = m.extend(f.env, &n.Scope, held[:1]), m.steps
	if m.applies(ruleLoopTurn) {
		m.say("A new turn, on the way to %s: %s.", m.show(limit), m.bindings(m.env))
	}
	return m.descend(f.code.parts[0])
}

func (m *Machine) endFor(f *frame, n *ast.For, held []value) value {
	result := store.None
	if n.Collect {
		collected := store.NewRecord(m.newIdentity(), store.Sequence, 0)
		for cell, more := held[2].ListCell(); more; cell, more = cell.Fields[1].ListCell() {
			collected.Fields = append(collected.Fields, cell.Fields[0])
		}
		slices.Reverse(collected.Fields)
		m.spend(len(collected.Fields) * fieldWork)
		result = value{Ref: collected}
	}
	if m.applies(ruleLoopExit) {
		m.say("%s is past %s, so the loop ends.", m.show(held[0]), m.show(held[1]))
		if n.Collect {
			m.say("%s is past %s, so the loop ends with %s.", m.show(held[0]), m.show(held[1]), m.show(result))
			m.allocates(result)
		}
	}
	m.env = f.env
	m.pop(3)
	return result
}

// iterateBegin binds the variables of an iteration to their first values.
//
//	⟨iter x = v then s until b yield e, ρ⟩ ⟶ ⟨test b, ρ[x ↦ v]⟩
func (m *Machine) iterateBegin(c *code, values []value) *fault {
	m.env = m.extend(m.env, &c.node.(*ast.Iterate).Scope, values)
	if m.applies(ruleLet) {
		m.say("To begin with, %s.", m.bindings(m.env))
	}
	m.raise(Binds)
	m.proceed(c.next)
	return nil
}

// iterateRepeats stands in for the first initialiser whose name comes again later.
func (*Machine) iterateRepeats(c *code, values []value) *fault {
	return faultf(diag.Duplicate, "`%s` is a variable of this loop twice", visibleName(c.node.(*ast.Iterate).Scope.Names[len(values)]))
}

// iterateTest ends an iteration, or starts on its steps.
//
//	until true yield e ⟶ e        until false yield e ⟶ evaluate each step s
func (m *Machine) iterateTest(c *code, args []value) *fault {
	truth, f := m.truth(c.operands[0], args[0])
	switch {
	case f != nil:
		return f
	case truth:
		if m.applies(ruleLoopExit) {
			m.say("The test is true, so the loop ends with %s.", c.parts[0].quote())
		}
		m.evaluate(c.parts[0])
	default:
		if m.applies(ruleLoopTurn) {
			m.say("The test is false, so work out the next value of each variable.")
		}
		m.proceed(c.next)
	}
	return nil
}

// iterateRebind gives every variable its next value at once.
//
//	⟨x then v, ρ[x ↦ w]⟩ ⟶ ⟨test b, ρ[x ↦ v]⟩
func (m *Machine) iterateRebind(c *code, values []value) *fault {
	old := m.env
	m.env = m.extend(old.Parent, old.Scope, values)
	m.release(old, old.Parent)
	if m.applies(ruleLoopRebind) {
		m.say("All at once, %s.", m.bindings(m.env))
	}
	m.raise(Binds)
	m.proceed(c.next)
	return nil
}
