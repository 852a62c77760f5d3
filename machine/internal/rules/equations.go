package rules

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// This file starts unifications. The steps that solve them are in unify.go.

// PoseEquation makes the frame f wait for two terms to unify.
func PoseEquation(m *machine, f *frame, left, right value) core.Next {
	u := &m.Unifier
	u.Begin(f.Code, left, right, m.Steps)
	if f.Role == state.Choosing {
		u.Arm = f.Arm() + 1
	}
	m.Mode, m.Matcher.Outcome = state.Unifying, state.NotStarted
	m.Raise(core.Poses)
	return core.Stay()
}

// PoseOperands unifies the two operands that the top frame holds.
//
//	s = t ⟶ s ≐ t
func PoseOperands(m *machine, f *frame) core.Next {
	f.Role = state.Equating
	terms := state.TermsOf(m.Values)
	return PoseEquation(m, f, terms.Left, terms.Right)
}

// Equation builds two terms in one step. It is the rule of "paso unify".
//
//	⟨s = t, ρ⟩ ⟶ ρ(s) ≐ ρ(t)
func Equation(m *machine, c *code) core.Next {
	for _, side := range c.Arms {
		if f := CheckTerm(side); f != nil {
			return core.Fail(f)
		}
	}
	left := BuildTerm(m, c.Arms[0])
	right := BuildTerm(m, c.Arms[1])
	m.Note(state.RuleEquation, c, left, right)
	m.Unifier.Checks = c.Node.(*ast.Equation).OccursCheck
	return PoseEquation(m, m.Push(c, state.Equating), left, right)
}

// CheckTerm returns a fault if the term of an arm cannot be built.
func CheckTerm(a *state.Arm) *fault {
	for _, c := range a.Term {
		if c.Details != nil {
			if f := CheckFeatures(c); f != nil {
				return f
			}
		}
	}
	return nil
}

// BuildTerm returns the term that an arm's pattern stands for in the current environment.
func BuildTerm(m *machine, a *state.Arm) value {
	for _, c := range a.Term {
		parts := m.LastValues(len(c.Operands))
		slices.Reverse(parts)
		v := store.None
		switch n := c.Node.(type) {
		case *ast.Fresh:
			v = m.NewVariable(nil)
		case *ast.Record:
			v = NewRecord(m, c, parts)
		case *ast.List:
			v = NewList(m, c, parts)
		case *ast.Name:
			v = core.ValueOf(m.Env, n)
		case *ast.Literal:
			v = c.Literal
		}
		m.DropValues(len(parts))
		m.Hold(v)
	}
	return m.DropValues(1)[0]
}
