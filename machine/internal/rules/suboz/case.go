package suboz

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// SubOz's case unifies its subject with each pattern in turn, so it may bind the subject. Oz's case never does.

// Case starts a case.
//
//	⟨case v of p then e …, ρ⟩, K ⟶ v ≐ p in ρ[vars(p) free], (case v of □ …) · K
func Case(m *machine, c *code, args []value) core.Next {
	if f := rules.CheckTerm(c.Arms[0]); f != nil {
		return core.Fail(f)
	}
	m.HoldCase(args[0])
	return tryArm(m, m.Push(c, state.Choosing))
}

// tryArm builds an arm's pattern from new variables, to unify it with the subject.
func tryArm(m *machine, f *frame) core.Next {
	a, subject := f.Code.Arms[f.Arm()], state.CaseOf(m.Values).Subject
	m.Env = m.ExtendFree(f.Env, a.Scope, a.Spellings)
	pattern := rules.BuildTerm(m, a)
	m.Note(state.RuleCaseArm, f.Code, subject, pattern)
	return rules.PoseEquation(m, f, subject, pattern)
}

// NextArm follows a clash. One step undoes what the arm bound, and another tries the next arm or the else.
//
//	failure, (case v of □ [] p then e …) · K ⟶ v ≐ p, (case v of □ …) · K
func NextArm(m *machine, f *frame) core.Next {
	if m.Unifier.Outcome != state.Undone && len(m.Unifier.Undo) > 0 {
		Undo(m)
		return core.Stay()
	}
	if f.Arm()+1 == len(f.Code.Arms) {
		return rules.CaseElse(m, f)
	}
	if failure := rules.CheckTerm(f.Code.Arms[f.Arm()+1]); failure != nil {
		return core.Fail(failure)
	}
	f.Advance()
	return tryArm(m, f)
}

// Undo takes back what a failed arm bound.
//
//	failure, σ[x ↦ t] ⟶ failure, σ[x free]
func Undo(m *machine) {
	u := &m.Unifier
	for _, w := range slices.Backward(u.Undo) {
		m.Write(&w.Variable.Place, w.Old)
	}
	u.Outcome = state.Undone
	m.Note(state.RuleUnifyUndo, nil)
}

// Unified goes into an arm whose pattern has unified.
// The pattern's names are given their values, in place of the variables that took those values.
func Unified(m *machine, f *frame) core.Next {
	for slot := range m.Env.Slots {
		place := &m.Env.Slots[slot]
		if x := place.Value.Ref().(*store.Variable); !place.Value.IsFree() && x.Value == x.Value.Deref() {
			m.Write(place, x.Value)
			place.At = x.At
		}
	}
	return rules.EnterArm(m, f)
}
