package kernel

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

// skip does nothing.
//
//	(skip, E) · S ⟶ S
func (m *Machine) skip() {
	m.popTop()
}

// sequence splits a row of statements into its first and the rest.
//
//	(s₁ s₂, E) · S ⟶ (s₁, E) · (s₂, E) · S
func (m *Machine) sequence(c *code) {
	m.pushFrame(c.Next, state.Sequencing)
	m.replaceTop(c.Parts[0], m.Env)
}

// local adds free variables to the store.
//
//	(local X in s end, E) · S, σ ⟶ (s, E+{X→x}) · S, σ ∪ {x}
func (m *Machine) local(c *code) {
	env := m.declare(&c.Node.(*ast.Local).Scope, c.Spellings)
	if m.Env == m.TopEnv && m.Current.Parent == 0 && m.Depth() == 0 {
		m.TopEnv = env // the program's outer identifiers can still be asked about at its end
	}
	m.enter(c.Parts[0], env)
}

// conditional pushes the branch that its test chooses.
//
//	(if X then s₁ else s₂ end, E) · S ⟶ (s₁, E) · S if x is true, and (s₂, E) · S if x is false
func (m *Machine) conditional(c *code) *fault {
	test, f := m.evaluate(c.Operands[0])
	if f != nil {
		return f
	}
	holds, f := rules.Truth(c, test)
	if f != nil {
		return f
	}
	if holds {
		m.replaceTop(c.Parts[0], m.Env)
	} else {
		m.takeElse(c)
	}
	return nil
}

// match pushes the first branch if the subject has the pattern's label and features, and otherwise the second.
//
//	(case X of l(f:Y) then s₁ else s₂ end, E) · S ⟶ (s₁, E+{Y→z}) · S if x = l(f:z), and else (s₂, E) · S
func (m *Machine) match(c *code) *fault {
	subject, f := m.evaluate(c.Operands[0])
	if f != nil {
		return f
	}
	arm, known := c.Arms[0], subject.Deref()
	if arm.Pattern.HasVariables { // a label or a feature such as true has its shape worked out when it is used
		if arm, f = oz.WithOuterValues(c, arm, m.Env); f != nil {
			return f
		}
	}
	tests := arm.Pattern.Tests
	switch {
	case known.Kind() == store.KindFailure:
		return m.Awaits(c, subject) // needing a failed value raises its exception
	case !tests[0].Passes(known):
		m.takeElse(c)
		return nil
	}
	shape, size := known.Parts()
	fields := slices.Grow(m.Room.Arguments[:0], size)[:len(arm.Scope.Names)]
	for _, field := range tests[1:] {
		fields[field.Node.(*ast.Name).Slot] = known.Part(shape.Position(field.Feature, size)).Value
	}
	m.Room.Arguments = fields
	m.Raise(core.Unifies)
	if env := m.extend(m.Env, arm.Scope, fields); len(fields) > 0 {
		m.enter(c.Parts[0], env)
	} else {
		m.replaceTop(c.Parts[0], env) // to the book, this is the same environment
	}
	return nil
}

func (m *Machine) takeElse(c *code) {
	m.account.Branch = 1
	m.replaceTop(c.Parts[1], m.Env)
}

// spawn adds a stack.
//
//	(thread s end, E) · S ⟶ S, beside the new stack [(s, E)]
func (m *Machine) spawn(c *code) {
	start := threads.NewParked(m.Machine)
	start.Mode, start.Control, start.Env, start.Result = state.Evaluating, c.Parts[0], m.Env, store.None
	threads.Spawn(m.Machine, c, start)
	m.popTop()
}
