package machine

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// compute applies a primitive that has no effect.
//
//	op(v₁ … vₙ) ⟶ δ(op, v₁ … vₙ)
func (m *Machine) compute(c *code, args []value) *fault {
	v, f := m.delta(c.primitive, args)
	if f != nil {
		return f
	}
	if m.applies(ruleOf(c.primitive.Op)) {
		m.event.CourseRule = c.primitive.CourseRule
		if c.primitive.Op == ast.StartFlow {
			m.say("A flow starts with %s, and its counter at 0.", m.show(args[0]))
		} else {
			m.say("%s is %s.", m.filled(c, args, 2*quotedWidth), m.show(v))
		}
	}
	m.yield(v)
	return nil
}

func (m *Machine) delta(p *ast.Primitive, args []value) (value, *fault) {
	if len(args) == 2 && args[0].Ref == nil && args[1].Ref == nil {
		if v, ok := prim.Small(p.Op, args[0].N, args[1].N); ok {
			return v, nil
		}
	}
	if !m.primitives.Tentative {
		m.primitives.Step = m.steps
	}
	v, refusal := m.primitives.Apply(p, args)
	if refusal != nil {
		return v, m.refused(p, refusal)
	}
	m.spend(0)
	return v, nil
}

func ruleOf(op ast.Op) Rule {
	switch {
	case op <= ast.Negate:
		return ruleArithmetic
	case op <= ast.NotEqual:
		return ruleCompare
	case op <= ast.Not:
		return ruleLogic
	case op <= ast.Trim:
		return ruleString
	case op == ast.StartFlow:
		return ruleFlow
	}
	return ruleTest
}

// callPrimitive applies a primitive held as a value, which takes two operands as one pair.
func (m *Machine) callPrimitive(c *code, p *ast.Primitive, arg value) *fault {
	operands := []value{arg}
	if p.MinArgs == 2 {
		pair, ok := arg.Ref.(*store.Record)
		if !ok || pair.Shape.Form != ast.Pair {
			return m.needs("`"+p.Name+"`", "a pair", arg)
		}
		operands = []value{pair.Fields[0], pair.Fields[1]}
	}
	v, f := m.delta(p, operands)
	if f != nil {
		return f
	}
	if m.applies(ruleOf(p.Op)) {
		m.say("%s is the primitive %s, which makes %s of %s.", c.operands[0].quote(), p.Name, m.show(v), m.show(arg))
	}
	m.yield(v)
	return nil
}
