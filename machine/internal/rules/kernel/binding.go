package kernel

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// bind unifies a variable with another, a value, a procedure, an operator's result or a cell's content.
//
//	(X=Y, E) · S, σ ⟶ S, σ[x ≐ y]        (X=proc {$ Y} s end, E) · S, σ ⟶ S, σ[x ≐ (proc {$ Y} s end, CE)]
func (m *Machine) bind(c *code) *fault {
	left, right := c.Sides()
	x, f := m.evaluate(left)
	if f != nil {
		return f
	}
	v, f := m.evaluate(right)
	if f != nil {
		return f
	}
	m.Raise(core.Unifies)
	if f := m.unify(c, x, v); f != nil {
		return f
	}
	m.popTop()
	return nil
}

// unify makes two terms one, on behalf of the statement c.
func (m *Machine) unify(c *code, s, t value) *fault {
	f := rules.UnifyAtOnce(m.Machine, s, t)
	m.AttributeWakings(c)
	if f != nil {
		f.Code = c
	}
	return f
}

// writeCell replaces a cell's pair in the mutable store.
//
//	(C:=X, E) · S, μ ∪ {c:y} ⟶ S, μ ∪ {c:x}
func (m *Machine) writeCell(c *code) *fault {
	args, f := m.operands(c)
	if f != nil {
		return f
	}
	args[1] = m.variableFor(args[1], "X")
	if f := oz.Replace(m.Machine, c, args).Fault(); f != nil {
		return f
	}
	m.popTop()
	return nil
}

// evaluate returns the variable of an identifier, or what the right side of an equation stands for.
// It leaves the operations to the usual machine's rules, so that both machines compute and fail alike.
func (m *Machine) evaluate(c *code) (value, *fault) {
	switch {
	case c.IsName():
		if x := core.ValueOf(m.Env, c.Name); !x.IsNone() {
			return x, nil
		}
		return store.None, rules.Undefined(c, c.Name)
	case c.Class == state.Literal:
		return c.Literal, nil
	case c.Enter == state.DoClosure:
		return rules.NewClosure(m.Machine, c, m.Env), nil
	case c.Enter == state.DoMissing:
		return store.None, rules.Missing(c).Fault()
	}
	args, f := m.operands(c)
	if f != nil {
		return store.None, f
	}
	result := operation(c)(m.Machine, c, args)
	if f := result.Fault(); f != nil {
		return store.None, f
	}
	return result.Value(), nil
}

func operation(c *code) func(*core.Machine, *code, []value) core.Next {
	switch c.Reduce {
	case state.DoRecord:
		return rules.Record
	case state.DoConstruct:
		return oz.Construct
	case state.DoDot:
		return oz.Dot
	case state.DoAccess:
		return oz.Access
	case state.DoReadOnly:
		return oz.ReadOnly
	default:
		return rules.ComputeOrWait
	}
}

// operands returns the values of a code's operands. They last until something else is held.
func (m *Machine) operands(c *code) ([]value, *fault) {
	for i, operand := range c.Operands {
		v, f := m.evaluate(operand)
		if f != nil {
			m.DropValues(i)
			return nil, f
		}
		m.Hold(v)
	}
	return m.DropValues(len(c.Operands)), nil
}
