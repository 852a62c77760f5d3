package machine

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// compute applies a primitive that has no effect.
//
//	op(v₁ … vₙ) ⟶ δ(op, v₁ … vₙ)
func (m *machine) compute(c *code, args []value) *fault {
	v, f := m.delta(c, c.Primitive, args)
	if f != nil {
		return f
	}
	m.noteResult(ruleOf(c.Primitive.Op), c, v, args)
	m.yield(v)
	return nil
}

func (m *machine) delta(c *code, p *ast.Primitive, args []value) (value, *fault) {
	if len(args) == 2 && args[0].Ref == nil && args[1].Ref == nil {
		if v, ok := prim.Small(p.Op, args[0].N, args[1].N); ok {
			return v, nil
		}
	}
	if p.Takes == ast.Entailed {
		equal, f := m.entails(c, args[0], args[1])
		return store.Bool(equal == (p.Op == ast.Equal)), f
	}
	if !m.primitives.Tentative {
		m.primitives.Step = m.Steps
	}
	// A free operand is reported as it was written, which Apply does not keep.
	if i := slices.IndexFunc(args, value.IsFree); i >= 0 && m.Current != nil {
		return store.None, m.awaits(c, args[i])
	}
	v, refusal := m.primitives.Apply(p, args)
	if refusal != nil {
		return v, refused(c, p, refusal)
	}
	m.spend(0)
	return v, nil
}

// entails compares two terms. The fault waits for the free variables that could settle the matter.
func (m *machine) entails(c *code, a, b value) (bool, *fault) {
	for _, side := range [...]value{a, b} {
		if side.Kind() == store.KindFailure {
			return false, needs(c, prim.AnyValue, side)
		}
	}
	progress := &m.Current.Comparison
	earlier, _ := progress.Value.Ref.(*prim.Comparison)
	equal, undecided, later := m.primitives.Entails(a, b, earlier)
	if later != nil {
		m.write(progress, value{Ref: later})
	} else if earlier != nil {
		m.write(progress, store.None)
	}
	m.spend(0)
	if undecided != nil {
		return false, because(state.Undecided, c, undecided...)
	}
	return equal, nil
}

func ruleOf(op ast.Op) Rule {
	switch {
	case op <= ast.Negate, op == ast.DivideFloats:
		return state.RuleArithmetic
	case op <= ast.NotEqual:
		return state.RuleCompare
	case op <= ast.Not:
		return state.RuleLogic
	case op <= ast.Trim:
		return state.RuleString
	case op == ast.StartFlow:
		return state.RuleFlow
	}
	return state.RuleTest
}

// callPrimitive applies a primitive held as a value, which takes two operands as one pair.
//
//	op((v₁, v₂)) ⟶ δ(op, v₁ v₂)
func (m *machine) callPrimitive(c *code, p *ast.Primitive, arg value) *fault {
	operands := []value{arg}
	if p.MinArgs == 2 {
		pair, ok := arg.Ref.(*store.Record)
		if !ok || pair.Shape.Form != ast.Pair {
			return refused(c, p, &prim.Refusal{Kind: diag.Type, Operand: arg, Wanted: prim.Pair})
		}
		operands = []value{pair.Fields()[0], pair.Fields()[1]}
	}
	v, f := m.delta(c, p, operands)
	if f != nil {
		return f
	}
	m.note(ruleOf(p.Op), c, v, arg, value{Ref: store.Builtin{Primitive: p}})
	m.yield(v)
	return nil
}
