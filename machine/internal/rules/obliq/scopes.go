package obliq

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Let binds names to values, all at once.
//
//	⟨let x = v in e end, ρ⟩ ⟶ ⟨e, ρ[x ↦ v]⟩
func Let(m *machine, c *code, args []value) core.Next {
	m.Env = m.Extend(m.Env, &c.Node.(*ast.Let).Scope, args)
	m.Note(state.RuleLet, c)
	m.Raise(core.Binds)
	return core.Evaluate(c.Parts[0])
}

// Letrec binds names to closures that see each other.
//
//	⟨letrec f(x) = b in e end, ρ⟩ ⟶ ⟨e, ρ′⟩      where ρ′ = ρ[f ↦ closure(λx.b, ρ′)]
func Letrec(m *machine, c *code) core.Next {
	m.Env = m.NewEnv(&c.Node.(*ast.Let).Scope, m.Env)
	for slot := range m.Env.Slots {
		m.Env.Slots[slot] = store.Place{Value: rules.NewClosure(m, c.Parts[slot], m.Env), At: m.Steps}
	}
	m.Note(state.RuleLetrec, c)
	m.Raise(core.Binds)
	return core.Evaluate(c.Parts[len(c.Parts)-1])
}
