package oz

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Oz's case matches its subject and, unlike SubOz's, never binds it. Where it meets a free part, it waits.

// Case starts a case.
//
//	⟨case v of p then e …, ρ⟩, K ⟶ v ~ p in ρ, (case v of □ …) · K
func Case(m *machine, c *code, args []value) core.Next {
	subject := args[0]
	if c.Arms[0].Pattern.Tests[0].Looks() && subject.IsFree() {
		return core.Fail(m.Awaits(c, subject))
	}
	m.HoldCase(subject)
	f := m.Push(c, state.Testing)
	f.MoveTo(state.NoArmYet)
	m.Mode = state.Retrying
	next := NextArm(m, f)
	if next.Fault() != nil {
		m.PopFrame()
	}
	return next
}

// NextArm tries the next arm of a case or a catch. An exception that no arm catches goes on.
//
//	mismatch, (case v of □ [] p then e …) · K ⟶ v ~ p, (case v of □ …) · K
func NextArm(m *machine, f *frame) core.Next {
	parts := *state.CaseOf(m.Values)
	switch following := f.Arm() + 1; {
	case following < len(f.Code.Arms):
		return tryArm(m, f, f.Code.Arms[following], parts.Subject)
	case parts.RaisedAt() != nil:
		m.PopFrame()
		return Throw(m, parts.RaisedAt(), parts.Subject)
	}
	return rules.CaseElse(m, f)
}

func tryArm(m *machine, f *frame, a *state.Arm, subject value) core.Next {
	scope := rules.PatternScope(m, a, f.Env)
	for slot, spelling := range a.Spellings {
		if spelling != nil { // the guard declares this variable
			scope.Slots[slot].Value = m.NewVariable(spelling)
		}
	}
	if a.Pattern.HasVariables {
		var failure *fault
		if a, failure = WithOuterValues(f.Code, a, scope); failure != nil {
			return core.Fail(failure)
		}
	}
	f.Advance()
	next := rules.PoseMatchIn(m, f.Code, a, scope, subject)
	m.Matcher.Number = f.Arm() + 1
	m.Note(state.RuleCaseArm, f.Code, subject)
	return next
}

// WithOuterValues returns a copy of an arm whose pattern has the values of the outer variables that it uses:
// those marked with "!", and those that stand for a label or a feature.
func WithOuterValues(c *code, a *state.Arm, env *store.Env) (*state.Arm, *fault) {
	tests := slices.Clone(a.Pattern.Tests)
	for i := range tests {
		var f *fault
		switch n := tests[i].Node.(type) {
		case *ast.Pinned:
			tests[i].Literal, f = outerValue(c, n.Name, env)
		case *ast.Compose:
			f = computeShape(c, n, tests, i, env)
		}
		if f != nil {
			return nil, f
		}
	}
	copied := *a
	copied.Pattern = &state.Pattern{Tests: tests}
	return &copied, nil
}

// outerValue returns the value of a name or a literal in a pattern.
func outerValue(c *code, n ast.Node, env *store.Env) (value, *fault) {
	name, ok := n.(*ast.Name)
	if !ok {
		return store.Constant(n.(*ast.Literal).Value), nil
	}
	if v := core.ValueOf(env, name); !v.IsNone() {
		return v, nil
	}
	return store.None, rules.Undefined(c, name)
}

// computeShape gives test i, whose node is n, its shape, and gives the tests of its fields their features.
func computeShape(c *code, n *ast.Compose, tests []state.Test, i int, env *store.Env) *fault {
	label, f := outerValue(c, n.Label, env)
	features := make([]value, len(n.Features))
	for j := 0; j < len(features) && f == nil; j++ {
		features[j], f = outerValue(c, n.Features[j], env)
	}
	if f == nil {
		tests[i].Shape, _, f = shapeOf(c, label, features)
	}
	for part, j := i+1, 0; j < len(features) && f == nil; part, j = tests[part].End, j+1 {
		tests[part].Feature = features[j].Deref()
	}
	return f
}

// Matched goes on with the guard of an arm whose pattern has matched, or else with the arm's body.
func Matched(m *machine, f *frame) core.Next {
	if guard := m.Matcher.Arm.Guard; guard != nil {
		return core.Gather(guard)
	}
	return rules.EnterArm(m, f)
}

// Guard takes the arm whose pattern has matched, or goes on to the next.
//
//	true, (case v of p andthen □ then e …) · K ⟶ e, K        false, … ⟶ mismatch
func Guard(m *machine, c *code, args []value) core.Next {
	holds, f := rules.Truth(c, args[0])
	if f != nil {
		return core.Fail(f)
	}
	m.Note(state.RuleGuard, c, store.Bool(holds))
	if holds {
		return rules.EnterArm(m, m.Top())
	}
	m.Matcher.Outcome, m.Mode = state.NotStarted, state.Retrying
	return core.Stay()
}
