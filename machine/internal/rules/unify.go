package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// In these rules "s ≐ t, E" is the equation in hand, followed by those that are pending.

// Unify makes the step for the equation in hand.
func Unify(m *machine) *fault {
	u := &m.Unifier
	at := u.InHand
	s, t := u.Sides(at)
	left, right := s.Deref(), t.Deref()
	x, leftIsFree := left.AsVariable()
	y, rightIsFree := right.AsVariable()
	a, leftIsRecord := left.AsRecord()
	b, rightIsRecord := right.AsRecord()
	if readOnly := barrier(x, y); readOnly != nil {
		return postpone(m, readOnly)
	}
	u.InHand = at.Following()
	u.Pending--
	m.Raise(core.Unifies)
	switch {
	case store.Same(left, right):
		unifySame(m, s, t)
	case leftIsFree && rightIsFree:
		unifyAlias(m, s, t, x, y)
	case leftIsFree && occurs(m, x, right):
		return unifyOccurs(m, at, s, t)
	case rightIsFree && occurs(m, y, left):
		return unifyOccurs(m, at, t, s)
	case leftIsFree:
		unifyBind(m, s, x, right)
	case rightIsFree:
		unifyBind(m, t, y, left)
	case !leftIsRecord || !rightIsRecord || !a.SameShape(b):
		return unifyClash(m, at, left, right)
	case u.Met(a, b, m.Steps) != nil:
		unifySeen(m, a, b)
	default:
		unifyDecompose(m, at, a, b)
	}
	u.Record(at, m.Rule)
	return nil
}

// unifySame drops an equation that holds already.
//
//	t ≐ t, E ⟶ E
func unifySame(m *machine, s, t value) { m.Note(state.RuleUnifySame, nil, s, t) }

// unifyBind gives a free variable, and so all of its aliases, a value.
//
//	x ≐ t, E, σ[x free] ⟶ E, σ[x ↦ t]
func unifyBind(m *machine, written value, x *store.Variable, t value) {
	m.Note(state.RuleUnifyBind, nil, written, t)
	m.Bind(x, t)
	m.Raise(core.Binds)
}

// unifyAlias makes two free variables one.
//
//	x ≐ y, E, σ[x, y free] ⟶ E, σ[y ↦ x]
func unifyAlias(m *machine, s, t value, x, y *store.Variable) {
	m.Note(state.RuleUnifyAlias, nil, s, t)
	m.Alias(x, y)
	m.Raise(core.Binds)
}

// unifyDecompose replaces an equation between records of one shape by an equation for each field.
//
//	l(f₁:s₁ … fₙ:sₙ) ≐ l(f₁:t₁ … fₙ:tₙ), E ⟶ s₁ ≐ t₁, …, sₙ ≐ tₙ, E
func unifyDecompose(m *machine, at state.Address, left, right *store.Record) {
	m.Note(state.RuleUnifyDecompose, nil, left.AsValue())
	u := &m.Unifier
	p := &state.Pair{Left: left, Right: right, At: at, Resume: u.InHand, Step: m.Steps, Depth: at.Depth()}
	u.Remember(p)
	u.InHand, u.Pending = state.Address{Pair: p}, u.Pending+left.Size()
}

// unifySeen drops a pair of records that is being unified already. This is what makes cyclic terms end.
//
//	s ≐ t, E ⟶ E      if s ≐ t was decomposed before
func unifySeen(m *machine, left, right *store.Record) {
	m.Note(state.RuleUnifySeen, nil, left.AsValue(), right.AsValue())
}

// unifyClash ends a unification that cannot hold. That fails an arm of a case, or else the program.
//
//	s ≐ t, E ⟶ failure      if no other rule applies
func unifyClash(m *machine, at state.Address, left, right value) *fault {
	failUnification(m, at, state.RuleUnifyClash, left, right)
	if m.Unifier.Arm > 0 {
		m.Mode = state.Retrying
		return nil
	}
	return core.Because(state.Clash, m.Unifier.Code, left, right)
}

// occurs reports whether the occurs check is on and finds x inside a term. It keeps the path to x for the views.
func occurs(m *machine, x *store.Variable, term value) bool {
	if !m.Unifier.Checks {
		return false
	}
	m.Unifier.Occurrence = state.PathTo(x, term)
	return m.Unifier.Occurrence != nil
}

// unifyOccurs ends a unification that only an endless term could solve.
//
//	x ≐ t, E ⟶ failure      if x occurs in t, and the occurs check is on
func unifyOccurs(m *machine, at state.Address, x, t value) *fault {
	failUnification(m, at, state.RuleUnifyOccurs, x, t)
	return core.Because(state.Clash, m.Unifier.Code, x, t)
}

func failUnification(m *machine, at state.Address, rule state.Rule, s, t value) {
	u := &m.Unifier
	u.InHand, u.Outcome = at, state.Clashed
	u.Record(at, rule)
	m.Raise(core.Solves)
	m.Note(rule, nil, s, t)
}

// barrier returns the read-only variable that keeps an equation from being solved, or nil.
// Each of x and y is the root of a side that is free, or nil for a side that has a value.
func barrier(x, y *store.Variable) *store.Variable {
	switch leftIsShut, rightIsShut := x != nil && core.IsReadOnly(x), y != nil && core.IsReadOnly(y); {
	case x == y:
	case leftIsShut && (y == nil || rightIsShut):
		return x
	case rightIsShut && x == nil:
		return y
	}
	return nil
}

// postpone waits for a read-only variable. What has been bound stays bound, and the unification will start again.
//
//	!!x ≐ t, E ⟶ wait for x
func postpone(m *machine, x *store.Variable) *fault {
	u := &m.Unifier
	m.HoldTerms(state.Terms{Left: u.Terms[0], Right: u.Terms[1]})
	m.Push(u.Code, state.Postponed)
	m.Mode, u.Outcome = state.Reducing, state.NotStarted
	return core.Wants(u.Code, prim.AnyValue, x.AsValue())
}

// ResumeUnification starts a postponed unification again.
//
//	(s ≐ t, later) · K ⟶ s ≐ t, K
func ResumeUnification(m *machine) core.Next {
	terms := *state.TermsOf(m.Values)
	m.PopFrame()
	m.Note(state.RuleEquation, m.Top().Code, terms.Left, terms.Right)
	return PoseEquation(m, m.Top(), terms.Left, terms.Right)
}

// UnifyAtOnce unifies two terms within the current step, as the library does. It notes no rule.
func UnifyAtOnce(m *machine, s, t value) *fault {
	watcher := m.Hooks.Watcher
	if x := core.Bindable(s); x != nil && !t.IsFree() && watcher == nil { // as it nearly always is
		m.Bind(x, t.Deref())
		m.Raise(core.Binds)
		return nil
	}
	var met map[[2]int64]bool
	var room [4]state.Terms
	for pending := append(room[:0], state.Terms{Left: s, Right: t}); len(pending) > 0; {
		sides := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if watcher != nil {
			watcher.Equates(sides.Left, sides.Right)
		}
		left, right := sides.Left.Deref(), sides.Right.Deref()
		x, leftIsFree := left.AsVariable()
		y, rightIsFree := right.AsVariable()
		a, leftIsRecord := left.AsRecord()
		b, rightIsRecord := right.AsRecord()
		switch {
		case store.Same(left, right):
		case barrier(x, y) != nil:
			return core.Wants(nil, prim.AnyValue, barrier(x, y).AsValue())
		case leftIsFree && rightIsFree:
			m.Alias(x, y)
		case leftIsFree:
			m.Bind(x, right)
		case rightIsFree:
			m.Bind(y, left)
		case !leftIsRecord || !rightIsRecord || !a.SameShape(b):
			return core.Because(state.LibraryClash, nil, left, right)
		case !met[state.PairKey(a, b)]:
			if met == nil {
				met = map[[2]int64]bool{}
			}
			met[state.PairKey(a, b)] = true
			for i := a.Size() - 1; i >= 0; i-- {
				pending = append(pending, state.Terms{Left: a.Fields()[i], Right: b.Fields()[i]})
			}
		}
	}
	m.Raise(core.Binds)
	return nil
}
