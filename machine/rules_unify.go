package machine

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// In these rules "s ≐ t, E" is the equation in hand followed by those pending.

// poseEquation makes the frame f wait for two terms to unify.
func (m *machine) poseEquation(f *frame, left, right value) {
	u := &m.Unifier
	u.Begin(f.Code, left, right, m.Steps)
	if f.Role == state.Choosing {
		u.Arm = int(f.Next) + 1
	}
	m.Mode, m.Matcher.Outcome = state.Unifying, state.NotStarted
	m.raise(Poses)
}

// poseOperands unifies two values.
//
//	set s = t ⟶ s ≐ t
func (m *machine) poseOperands(f *frame) {
	f.Role = state.Equating
	m.poseEquation(f, m.Holds(2)[0], m.Holds(2)[1])
}

// equation builds two terms in one step.
//
//	⟨s = t, ρ⟩ ⟶ ρ(s) ≐ ρ(t)
func (m *machine) equation(c *code) *fault {
	for _, side := range c.Arms {
		if f := checkTerm(side); f != nil {
			return f
		}
	}
	left := m.buildTerm(c.Arms[0])
	right := m.buildTerm(c.Arms[1])
	m.note(state.RuleEquation, c, left, right)
	m.poseEquation(m.push(c, state.Equating), left, right)
	m.Unifier.Checks = c.Node.(*ast.Equation).OccursCheck
	return nil
}

func checkTerm(a *state.Arm) *fault {
	for _, c := range a.Term {
		if c.Details != nil {
			if f := checkFeatures(c); f != nil {
				return f
			}
		}
	}
	return nil
}

// buildTerm returns the term that a pattern stands for in the current environment.
func (m *machine) buildTerm(a *state.Arm) value {
	for _, c := range a.Term {
		parts := m.Holds(len(c.Operands))
		slices.Reverse(parts)
		var v value
		switch c.Node.(type) {
		case *ast.Fresh:
			v = m.newVariable(nil)
		case *ast.Record:
			v = m.newRecord(c, parts)
		case *ast.List:
			v = m.newList(c, parts)
		default:
			v = c.Eval(m.Env, nil, 0) // a name or a literal
		}
		m.Values = append(m.Values[:len(m.Values)-len(parts)], v)
	}
	term := m.Holds(1)[0]
	m.Values = m.Values[:len(m.Values)-1]
	return term
}

// solve makes the step for the equation in hand.
func (m *machine) solve() *fault {
	f := m.solveInHand()
	m.credit(m.Unifier.Code)
	if u := &m.Unifier; u.Outcome == state.Running && u.Pending == 0 {
		m.unified()
	}
	return f
}

func (m *machine) solveInHand() *fault {
	u := &m.Unifier
	at := u.InHand
	s, t := u.Sides(at)
	left, right := s.Deref(), t.Deref()
	x, leftIsFree := left.Ref.(*store.Variable)
	y, rightIsFree := right.Ref.(*store.Variable)
	a, leftIsRecord := left.Ref.(*store.Record)
	b, rightIsRecord := right.Ref.(*store.Record)
	if m.Current != nil && barrier(left, right) != nil {
		return m.postpone(barrier(left, right))
	}
	u.InHand = at.Following()
	u.Pending--
	m.raise(Unifies)
	switch {
	case store.Same(left, right):
		m.unifySame(s, t)
	case leftIsFree && rightIsFree:
		m.unifyAlias(s, t, x, y)
	case u.Checks && m.occurs(left, right):
		return m.unifyOccurs(at, s, t)
	case leftIsFree:
		m.unifyBind(s, x, right)
	case rightIsFree:
		m.unifyBind(t, y, left)
	case !leftIsRecord || !rightIsRecord || !a.SameShape(b):
		return m.unifyClash(at, left, right)
	case u.Met(a, b, m.Steps) != nil:
		m.unifySeen(a, b)
	default:
		m.unifyDecompose(at, a, b)
	}
	u.Record(at, m.Rule)
	return nil
}

// unifySame drops an equation that holds already.
//
//	t ≐ t, E ⟶ E
func (m *machine) unifySame(s, t value) {
	m.note(state.RuleUnifySame, nil, s, t)
}

// unifyBind gives a free variable, and so all of its aliases, a value.
//
//	x ≐ t, E, σ[x free] ⟶ E, σ[x ↦ t]
func (m *machine) unifyBind(written value, x *store.Variable, t value) {
	m.note(state.RuleUnifyBind, nil, written, t)
	m.determine(x, t)
	m.raise(Binds)
}

// unifyAlias makes two free variables one.
//
//	x ≐ y, E, σ[x, y free] ⟶ E, σ[y ↦ x]
func (m *machine) unifyAlias(s, t value, x, y *store.Variable) {
	m.note(state.RuleUnifyAlias, nil, s, t)
	m.alias(x, y)
	m.raise(Binds)
}

func (m *machine) bind(x *store.Variable, v value) {
	if u := &m.Unifier; u.Arm > 0 {
		u.Undo = append(u.Undo, state.TentativeWrite{Variable: x, Old: x.Value, Wrote: store.Place{Value: v, At: m.Steps}})
	}
	m.write(&x.Place, v)
}

// unifyDecompose replaces an equation between like records by one for each field.
//
//	l(f₁:s₁ … fₙ:sₙ) ≐ l(f₁:t₁ … fₙ:tₙ), E ⟶ s₁ ≐ t₁, …, sₙ ≐ tₙ, E
func (m *machine) unifyDecompose(at state.Address, left, right *store.Record) {
	m.note(state.RuleUnifyDecompose, nil, value{Ref: left})
	u := &m.Unifier
	p := &state.Pair{Left: left, Right: right, At: at, Resume: u.InHand, Step: m.Steps, Depth: at.Depth()}
	u.Remember(p)
	u.InHand, u.Pending = state.Address{Pair: p}, u.Pending+left.Size()
}

// unifySeen drops a pair that is being unified already, which is what makes cyclic terms end.
//
//	s ≐ t, E ⟶ E      if s ≐ t was decomposed before
func (m *machine) unifySeen(left, right *store.Record) {
	m.note(state.RuleUnifySeen, nil, value{Ref: left}, value{Ref: right})
}

// unifyClash ends a unification that cannot hold. That fails an arm, or else the program.
//
//	s ≐ t, E ⟶ failure      if no other rule applies
func (m *machine) unifyClash(at state.Address, left, right value) *fault {
	u := &m.Unifier
	u.InHand, u.Outcome = at, state.Clashed
	u.Record(at, state.RuleUnifyClash)
	m.raise(Solves)
	m.note(state.RuleUnifyClash, nil, left, right)
	if u.Arm > 0 {
		m.Mode = state.Retrying
		return nil
	}
	return because(state.Clash, u.Code, left, right)
}

// postpone waits for a read-only variable. What has been bound stays so, and the unification will start again.
//
//	!!x ≐ t, E ⟶ wait for x
func (m *machine) postpone(x *store.Variable) *fault {
	u := &m.Unifier
	m.Values = append(m.Values, u.Terms[0], u.Terms[1])
	m.push(u.Code, state.Postponed)
	m.Mode, u.Outcome = state.Reducing, state.NotStarted
	return needs(u.Code, prim.AnyValue, value{Ref: x})
}

func (m *machine) resumeUnification() {
	left, right := m.Holds(2)[0], m.Holds(2)[1]
	m.Pop(2)
	m.note(state.RuleEquation, m.Top().Code, left, right)
	m.poseEquation(m.Top(), left, right)
}

// undo takes back what a failed arm bound.
//
//	failure, σ[x ↦ t] ⟶ failure, σ[x free]
func (m *machine) undo() {
	u := &m.Unifier
	for _, w := range slices.Backward(u.Undo) {
		m.write(&w.Variable.Place, w.Old)
	}
	u.Outcome = state.Undone
	m.note(state.RuleUnifyUndo, nil)
}

// unified goes on with whatever was waiting for the unification.
func (m *machine) unified() {
	m.Unifier.Outcome = state.Solved
	m.raise(Solves)
	switch f := m.Top(); f.Role {
	case state.Sending:
		m.Mode = state.Reducing
	case state.Choosing:
		m.dropBoundVariables()
		m.Pop(2)
		m.evaluate(f.Code.Parts[f.Next])
	case state.Building:
		m.yield(store.None)
	case state.Delivering:
		result := m.Holds(1)[0]
		m.Pop(1)
		m.yield(result)
	default:
		m.Pop(f.Held())
		m.yield(store.None)
	}
}

// dropBoundVariables gives the names of an arm that has matched their values, in place of the variables that took them.
func (m *machine) dropBoundVariables() {
	for slot := range m.Env.Slots {
		place := &m.Env.Slots[slot]
		if x := place.Value.Ref.(*store.Variable); !place.Value.IsFree() && x.Value == x.Value.Deref() {
			m.write(place, x.Value)
			place.At = x.At
		}
	}
}
