package rules

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Compute applies a primitive that has no effect.
//
//	op(v₁ … vₙ) ⟶ δ(op, v₁ … vₙ)
func Compute(m *machine, c *code, args []value) core.Next {
	v, f := Apply(m, c, c.Primitive, args)
	return computed(m, c, v, f, args)
}

// ComputeOrWait is Compute in a language where an operation waits for a free operand.
//
//	op(… x …), σ[x free] ⟶ wait for x
func ComputeOrWait(m *machine, c *code, args []value) core.Next {
	v, f := ApplyOrWait(m, c, c.Primitive, args)
	return computed(m, c, v, f, args)
}

func computed(m *machine, c *code, v value, f *fault, args []value) core.Next {
	if f != nil {
		return core.Fail(f)
	}
	m.NoteResult(ruleOf(c.Primitive.Op), c, v, args)
	return core.Yield(v)
}

// WrongArity fails, as a primitive has been given a number of operands that it does not take.
func WrongArity(c *code, args []value) core.Next {
	return core.Fail(core.Because(state.PrimitiveArity, c, store.Int(int64(len(args)))))
}

// Apply returns δ(p, args), for the code c.
func Apply(m *machine, c *code, p *ast.Primitive, args []value) (value, *fault) {
	if v, ok := applySmall(p, args); ok {
		return v, nil
	}
	if !m.IsTrial() {
		m.Primitives.Step = m.Steps
	}
	v, refusal := m.Primitives.Apply(p, args)
	if refusal != nil {
		return v, refused(c, p, refusal)
	}
	m.Spend(0) // the primitive has counted its own work
	return v, nil
}

// ApplyOrWait is like Apply, but its fault may be a wait for a free operand.
func ApplyOrWait(m *machine, c *code, p *ast.Primitive, args []value) (value, *fault) {
	if v, ok := applySmall(p, args); ok {
		return v, nil
	}
	if p.Takes == ast.Entailed {
		equal, f := entails(m, c, args[0], args[1])
		return store.Bool(equal == (p.Op == ast.Equal)), f
	}
	if i := slices.IndexFunc(args, value.IsFree); i >= 0 {
		return store.None, m.Awaits(c, args[i])
	}
	return Apply(m, c, p, args)
}

// applySmall is Apply for the commonest case, that of two small integers.
func applySmall(p *ast.Primitive, args []value) (value, bool) {
	if len(args) != 2 || !args[0].IsSmall() || !args[1].IsSmall() {
		return store.None, false
	}
	return prim.Small(p.Op, args[0].N, args[1].N)
}

// entails compares two terms. If free variables could yet settle the matter, the fault waits for them.
func entails(m *machine, c *code, a, b value) (bool, *fault) {
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Compares(a, b)
	}
	for _, side := range [...]value{a, b} {
		if side.Kind() == store.KindFailure {
			return false, core.Wants(c, prim.AnyValue, side)
		}
	}
	// The thread keeps how far it has come, so that after a wait it need not start again.
	equal, undecided, progress := m.Primitives.Entails(a, b, m.Comparison)
	m.Comparison = progress
	m.Spend(0)
	if undecided != nil {
		return false, core.Because(state.Undecided, c, undecided...)
	}
	return equal, nil
}

// refused returns the fault of a primitive that has refused its operands.
func refused(c *code, p *ast.Primitive, r *prim.Refusal) *fault {
	f := core.Wants(c, r.Wanted, r.Operand)
	f.Primitive = p
	switch r.Kind {
	case diag.DivZero:
		f.Cause = state.DivisionByZero
	case diag.BadInt:
		f.Cause = state.NotAnInteger
	case diag.Limit:
		f.Cause = state.TooLarge
	default:
	}
	return f
}

func ruleOf(op ast.Op) state.Rule {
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

// callPrimitive applies a primitive that is held as a value. Such a primitive takes two operands as one pair.
//
//	op((v₁, v₂)) ⟶ δ(op, v₁ v₂)
func callPrimitive(m *machine, c *code, p *ast.Primitive, arg value) core.Next {
	operands := []value{arg}
	if p.MinArgs == 2 {
		pair, ok := arg.AsRecord()
		if !ok || pair.Shape.Form != ast.Pair {
			return core.Fail(refused(c, p, &prim.Refusal{Kind: diag.Type, Operand: arg, Wanted: prim.Pair}))
		}
		operands = slices.Clone(pair.Fields())
	}
	v, f := Apply(m, c, p, operands)
	if f != nil {
		return core.Fail(f)
	}
	m.Note(ruleOf(p.Op), c, v, arg, (store.Builtin{Primitive: p}).AsValue())
	return core.Yield(v)
}
