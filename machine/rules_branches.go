package machine

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// skip does nothing.
//
//	⟨skip, ρ⟩ ⟶ no value
func (m *machine) skip(c *code) *fault {
	m.note(state.RuleSkip, c)
	m.yield(store.None)
	return nil
}

// truth returns the value that the test of a conditional or a loop has come to.
func truth(user *code, v value) (bool, *fault) {
	holds, ok := v.Deref().Bool()
	if ok {
		return holds, nil
	}
	return false, needs(user, prim.Boolean, v)
}

// branch takes a clause, or goes on to the next.
//
//	if true then e₁ else e₂ ⟶ e₁        if false then e₁ else e₂ ⟶ e₂
func (m *machine) branch(c *code, args []value) *fault {
	holds, f := truth(c, args[0])
	switch {
	case f != nil:
		return f
	case holds:
		m.note(state.RuleIfTrue, c)
		m.takeBranch(c, c.Parts[0])
	case c.Next != nil:
		m.note(state.RuleIfFalse, c)
		m.proceed(c.Next)
	default:
		return m.otherwise(c, args)
	}
	return nil
}

// otherwise ends a conditional that has no true test.
//
//	if false then e₁ else e₂ ⟶ e₂        if false then e₁ ⟶ no value
func (m *machine) otherwise(c *code, _ []value) *fault {
	switch {
	case len(c.Parts) > 1:
		m.note(state.RuleIfFalse, c)
		m.takeBranch(c, c.Parts[1])
	case c.Node.(*ast.If).Exhaustive:
		return because(state.NoTrueTest, c)
	default:
		m.note(state.RuleIfFalse, c)
		m.yield(store.None)
	}
	return nil
}

func (m *machine) takeBranch(c, branch *code) {
	if c.Node.(*ast.If).Discard {
		m.push(c, state.Discarding)
	}
	m.evaluate(branch)
}

// firstArm starts a case.
//
//	⟨case v of p then e …, ρ⟩, K ⟶ v ≐ p in ρ[vars(p) free], case v of □ … · K
func (m *machine) firstArm(c *code, args []value) *fault {
	subject := args[0]
	if f := checkTerm(c.Arms[0]); f != nil {
		return f
	}
	m.Values = append(m.Values, subject, store.None)
	m.tryArm(m.push(c, state.Choosing))
	return nil
}

// tryArm builds an arm's pattern from new variables, to unify it with the subject.
//
//	(case v of □ …) · K ⟶ v ≐ p in ρ[vars(p) free], (case v of □ …) · K
func (m *machine) tryArm(f *frame) {
	a, subject := f.Code.Arms[f.Next], state.CaseOf(m.Values).Subject
	m.Env = m.extendFree(f.Env, a.Scope, a.Spellings)
	pattern := m.buildTerm(a)
	m.note(state.RuleCaseArm, f.Code, subject, pattern)
	m.poseEquation(f, subject, pattern)
}

// nextArm follows a clash: it undoes what the arm bound, and then tries the next arm or the else.
//
//	failure, (case v of □ [] p then e …) · K ⟶ v ≐ p, …        failure, (case v of □ else e) · K ⟶ e, K
func (m *machine) nextArm(f *frame) *fault {
	c, following := f.Code, int(f.Next)+1
	switch {
	case m.Unifier.Outcome != state.Undone && len(m.Unifier.Undo) > 0:
		m.undo()
	case following < len(c.Arms):
		if failure := checkTerm(c.Arms[following]); failure != nil {
			return failure
		}
		f.Next++
		m.tryArm(f)
	case following < len(c.Parts):
		m.note(state.RuleCaseElse, c)
		m.Env = f.Env
		m.Pop(2)
		m.raise(Solves)
		m.evaluate(c.Parts[following])
	default:
		return within(c, because(state.NoArm, c, state.CaseOf(m.Values).Subject))
	}
	return nil
}
