package pares

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A declaration yields the environment that it makes, and the sequence around it adopts that environment.

// Let starts on the declaration of a let.
//
//	⟨let d in e end, ρ⟩, K ⟶ ⟨d, ρ⟩, (let □ in e end) · K
func Let(m *machine, c *code) core.Next {
	m.Note(state.RuleEval, c)
	m.Push(c, state.Sequencing)
	return core.Evaluate(c.Parts[0])
}

// PoseVal matches a declaration's value, which the top frame holds, against its pattern.
//
//	⟨val p = v, ρ⟩ ⟶ v ~ p in ρ
func PoseVal(m *machine, f *frame) core.Next {
	f.Role = state.Equating
	return rules.PoseMatch(m, f.Code, f.Code.Arms[0], f.Env, m.HeldBy(f)[0])
}

// Declared follows the match of a val. A recursive val that has bound a closure takes one more step, to Tie it.
func Declared(m *machine, f *frame) core.Next {
	isClosure := func(slot store.Place) bool {
		_, ok := slot.Value.AsClosure()
		return ok
	}
	if f.Code.Node.(*ast.Val).Recursive && slices.ContainsFunc(m.Env.Slots, isClosure) {
		m.Mode = state.Reducing
		return core.Stay()
	}
	m.PopFrame()
	return core.Yield(m.Env.AsValue())
}

// Tie rebuilds each closure that a recursive val bound, so that it sees the val's own bindings.
// Those take the place of any recursive bindings that the closure had.
//
//	ρ[f ↦ closure(λ, ρ₀)] ⟶ ρ[r]      where r = f ↦ closure(λ, ρ₀[r])
func Tie(m *machine, f *frame) core.Next {
	matched := m.Env
	m.Env = m.NewEnv(matched.Scope, matched.Parent)
	m.Env.Keep()
	for slot, place := range matched.Slots {
		if closure, ok := place.Value.AsClosure(); ok {
			env := &store.Env{Scope: matched.Scope, Parent: closure.Env, Slots: m.Env.Slots, Born: m.Steps, Kept: true}
			if closure.IsRecursive {
				env.Parent = closure.Env.Parent
			}
			place.Value = (&store.Closure{
				Identity: m.NewIdentity(), Func: closure.Func, Code: closure.Code, Env: env, IsRecursive: true,
			}).AsValue()
		}
		m.Env.Slots[slot] = place
	}
	m.Note(state.RuleTie, f.Code)
	m.PopFrame()
	return core.Yield(m.Env.AsValue())
}

// Reveal starts the second half of a local declaration, which sees the first half.
//
//	⟨local ρ[b] in d end, ρ⟩ ⟶ ⟨d, ρ[b]⟩
func Reveal(m *machine, c *code, args []value) core.Next {
	m.Note(state.RuleDeclare, c)
	m.Env = args[0].Ref().(*store.Env)
	return core.Gather(c.Next)
}

// Hide drops the first half of a local declaration.
//
//	⟨local ρ[b₁] in ρ[b₁][b₂] end, ρ⟩ ⟶ ρ[b₂]
func Hide(m *machine, c *code, args []value) core.Next {
	n, visible := c.Node.(*ast.Hide), args[0].Ref().(*store.Env)
	base := m.Env.Parent
	if chain, ok := n.Hidden.(*ast.Chain); ok {
		for range len(chain.Decls) - 1 {
			base = base.Parent
		}
	}
	m.Note(state.RuleDeclare, c)
	return yieldScope(m, base, &n.Scope, declaredIn(m, visible))
}

// declaredIn returns the bindings that env adds to the current environment.
func declaredIn(m *machine, env *store.Env) map[string]store.Place {
	declared := map[string]store.Place{}
	for ; env != m.Env; env = env.Parent {
		for slot, name := range env.Scope.Names {
			if _, isHidden := declared[name]; !isHidden {
				declared[name] = env.Slots[slot]
			}
		}
	}
	m.Spend(len(declared) * rules.FieldWork)
	return declared
}

// yieldScope yields base with one more scope, which holds some bindings.
func yieldScope(m *machine, base *store.Env, scope *ast.Scope, bindings map[string]store.Place) core.Next {
	m.Env = m.NewEnv(scope, base)
	for slot, name := range scope.Names {
		m.Env.Slots[slot] = bindings[name]
	}
	if len(scope.Names) > store.MaxLinearScopes {
		m.Env.Index()
	}
	return core.Yield(m.Env.AsValue())
}
