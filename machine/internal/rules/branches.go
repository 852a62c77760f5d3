package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Truth returns the truth of v, which the test of the conditional or the loop c has come to.
func Truth(c *code, v value) (bool, *fault) {
	holds, ok := v.Deref().Bool()
	if !ok {
		return false, core.Wants(c, prim.Boolean, v)
	}
	return holds, nil
}

// Branch takes a clause of a conditional, or goes on to the next.
//
//	if true then e₁ else e₂ ⟶ e₁        if false then e₁ else e₂ ⟶ e₂
func Branch(m *machine, c *code, args []value) core.Next {
	switch holds, f := Truth(c, args[0]); {
	case f != nil:
		return core.Fail(f)
	case holds:
		m.Note(state.RuleIfTrue, c)
		return takeBranch(m, c, c.Parts[0])
	case c.Next != nil:
		m.Note(state.RuleIfFalse, c)
		return core.Gather(c.Next)
	}
	return Otherwise(m, c)
}

// Otherwise ends a conditional that has no true test.
//
//	if false then e₁ else e₂ ⟶ e₂        if false then e₁ ⟶ no value
func Otherwise(m *machine, c *code) core.Next {
	switch {
	case len(c.Parts) > 1:
		m.Note(state.RuleIfFalse, c)
		return takeBranch(m, c, c.Parts[1])
	case c.Node.(*ast.If).Exhaustive:
		return core.Fail(core.Because(state.NoTrueTest, c))
	}
	m.Note(state.RuleIfFalse, c)
	return core.Yield(store.None)
}

func takeBranch(m *machine, c, branch *code) core.Next {
	if c.Node.(*ast.If).Discard {
		m.Push(c, state.Discarding)
	}
	return core.Evaluate(branch)
}

// EnterArm goes into the arm that the case of the top frame has chosen.
//
//	success, (case v of □ then e …) · K ⟶ e, K
func EnterArm(m *machine, f *frame) core.Next {
	body := f.Code.Parts[f.Arm()]
	m.PopFrame()
	return core.Evaluate(body)
}

// CaseElse follows the failure of the last arm of a case, whether its arms unify or match.
//
//	failure, (case v of □ else e) · K ⟶ e, K
func CaseElse(m *machine, f *frame) core.Next {
	c := f.Code
	if len(c.Parts) == len(c.Arms) {
		return core.Fail(core.Within(c, core.Because(state.NoArm, c, state.CaseOf(m.Values).Subject)))
	}
	m.Note(state.RuleCaseElse, c)
	m.Env = f.Env
	m.PopFrame()
	m.Raise(core.Solves)
	return core.Evaluate(c.Parts[len(c.Arms)])
}
