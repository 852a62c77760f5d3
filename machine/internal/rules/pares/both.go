package pares

import (
	"maps"
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Declarations joined by "and" form a tree. Only its root makes an environment:
// if every "and" did, a long chain would copy its bindings over and over.

// joint is the scope that an inner "and" yields. Its two slots hold the environments of its two sides.
var joint = &ast.Scope{Names: make([]string, 2)}

// Both joins two declarations that were evaluated apart.
//
//	⟨ρ[b₁] and ρ[b₂], ρ⟩ ⟶ ρ[b₁ ⊎ b₂]
func Both(m *machine, c *code, sides []value) core.Next {
	if !c.Repeated.IsNone() {
		return core.Fail(core.Because(state.RepeatedInBoth, c, c.Repeated))
	}
	m.Note(state.RuleDeclare, c)
	if c.Reduce == state.DoInnerBoth {
		return core.Yield(m.Extend(m.Env, joint, sides).AsValue())
	}
	scope := &c.Node.(*ast.Both).Scope
	declared := make(map[string]store.Place, len(scope.Names))
	for pending := slices.Clone(sides); len(pending) > 0; {
		env := pending[len(pending)-1].Ref().(*store.Env)
		pending = pending[:len(pending)-1]
		if env.Scope == joint {
			pending = append(pending, env.Slots[0].Value, env.Slots[1].Value)
		} else {
			maps.Copy(declared, declaredIn(m, env))
		}
	}
	return yieldScope(m, m.Env, scope, declared)
}
