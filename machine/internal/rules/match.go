package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Matching is unification in one direction: only the pattern has variables, and they name parts of the value.
// Pares and Oz both match. In these rules "v ~ p, E" is the part in hand, followed by those that are pending.

// PatternScope returns the scope of an arm's pattern within env. Its names have no values yet.
func PatternScope(m *machine, a *state.Arm, env *store.Env) *store.Env {
	env = m.NewEnv(a.Scope, env)
	for slot := range env.Slots {
		env.Slots[slot] = store.Place{Value: store.None, At: m.Steps}
	}
	return env
}

// PoseMatch starts to match a subject against an arm of c, in a new scope within env.
func PoseMatch(m *machine, c *code, a *state.Arm, env *store.Env, subject value) core.Next {
	return PoseMatchIn(m, c, a, PatternScope(m, a, env), subject)
}

// PoseMatchIn is PoseMatch, given the pattern's own scope.
func PoseMatchIn(m *machine, c *code, a *state.Arm, scope *store.Env, subject value) core.Next {
	m.Env, m.Mode = scope, state.Matching
	m.Matcher.Begin(c, a, subject, m.Steps)
	m.Matcher.PassAs()
	m.Raise(core.Poses)
	return core.Stay()
}

// Match makes the step for the part in hand.
//
//	v ~ x, E, ρ ⟶ E, ρ[x ↦ v]        v ~ _, E ⟶ E        c ~ c, E ⟶ E
//	l(v₁ … vₙ) ~ l(p₁ … pₙ), E ⟶ v₁ ~ p₁, …, vₙ ~ pₙ, E
func Match(m *machine) *fault {
	k := &m.Matcher
	p, v := k.Arm.Pattern, k.Subjects[k.InHand()]
	t := &p.Tests[k.InHand()]
	passes, f := passes(m, t, v)
	if f != nil {
		return waitToMatch(m, t, f)
	}
	m.Raise(core.Unifies)
	switch {
	case v.IsNone():
		k.Outcome = state.Clashed
		return core.Because(state.NoField, k.Code, k.Subjects[t.Parent], t.Feature)
	case !passes:
		matchClash(m, v)
		return nil
	case len(k.Subjects) == p.RepeatsAt:
		k.Outcome = state.Clashed
		return core.At(p.Repeated, core.Because(state.RepeatedName, k.Code))
	}
	matchPart(m, t, v)
	if len(k.Subjects) == len(p.Tests) {
		k.Outcome = state.Solved
		m.Raise(core.Solves)
		return nil
	}
	k.Subjects = append(k.Subjects, p.Subject(len(k.Subjects), k.Subjects))
	k.PassAs()
	return nil
}

// passes reports whether v passes one test of a pattern. It returns a fault if that cannot be told yet.
func passes(m *machine, t *state.Test, v value) (bool, *fault) {
	c := m.Matcher.Code
	switch {
	case v.IsNone(): // the subject lacks this field
		return false, nil
	case t.Kind == state.SameAsPinned:
		return entails(m, c, v, t.Literal)
	case t.Kind == state.SameAsBefore:
		return entails(m, c, v, m.Env.Slots[t.Node.(*ast.Name).Slot].Value)
	case t.Looks() && !prim.AnyValue.Accepts(v.Deref()):
		return false, core.Wants(c, prim.AnyValue, v)
	}
	return t.Passes(v.Deref()), nil
}

// waitToMatch steps back to before the arm, since the tests so far hold whatever is bound during the wait.
//
//	x ~ p, E, σ[x free] ⟶ wait for x, and then try the arm again
func waitToMatch(m *machine, t *state.Test, wait *fault) *fault {
	f := m.Top()
	f.MoveTo(f.Arm() - 1)
	m.Matcher.Outcome, m.Mode, m.Env = state.NotStarted, state.Retrying, f.Env
	return core.At(t.Node, wait)
}

func matchPart(m *machine, t *state.Test, v value) {
	switch t.Kind {
	case state.BindsName:
		m.Note(state.RuleMatchBind, m.Matcher.Code, v)
		if m.Hooks.Watcher == nil { // a watcher must be able to tell which binding the name's value comes from
			v = v.Resolved()
		}
		m.Write(&m.Env.Slots[t.Node.(*ast.Name).Slot], v)
		m.Raise(core.Binds)
	case state.IsLiteral, state.SameAsBefore, state.SameAsPinned:
		m.Note(state.RuleMatchSame, m.Matcher.Code, v)
	case state.HasForm, state.HasShape:
		m.Note(state.RuleMatchDecompose, m.Matcher.Code, v)
	default:
		m.Note(state.RuleMatchAny, m.Matcher.Code, v)
	}
}

// matchClash ends a match that cannot hold.
//
//	v ~ p, E ⟶ mismatch      if no other rule applies
func matchClash(m *machine, v value) {
	m.Note(state.RuleMatchClash, m.Matcher.Code, v)
	m.Matcher.Outcome, m.Mode = state.Clashed, state.Retrying
	m.Raise(core.Solves)
}
