package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Lookup reads a name. It yields a logic variable itself, not its value, so that the variable can be bound and traced.
//
//	⟨x, ρ⟩ ⟶ ρ(x)
func Lookup(m *machine, c *code) core.Next {
	v := core.ValueOf(m.Env, c.Name)
	if v.IsNone() {
		return core.Fail(Undefined(c, c.Name))
	}
	m.Note(state.RuleLookup, c, v)
	return core.Yield(v)
}

// Undefined returns the fault of a name in c that stands for nothing.
func Undefined(c *code, name *ast.Name) *fault {
	return core.At(name, core.Because(state.Undefined, c))
}

// Fresh makes an anonymous variable.
//
//	⟨_, ρ⟩, σ ⟶ x, σ[x free]
func Fresh(m *machine, c *code) core.Next {
	x := m.NewVariable(nil)
	m.Note(state.RuleFresh, c, x)
	return core.Yield(x)
}

// Local declares logic variables.
//
//	⟨local X in e end, ρ⟩, σ ⟶ ⟨e, ρ[X ↦ x]⟩, σ[x free]
func Local(m *machine, c *code) core.Next {
	m.Env = m.ExtendFree(m.Env, &c.Node.(*ast.Local).Scope, c.Spellings)
	m.Note(state.RuleLocal, c)
	return core.Evaluate(c.Parts[0])
}

// Mutable returns the place of a variable that may be assigned. If it is also to be read, it must have a value.
func Mutable(m *machine, c *code, name *ast.Name, isRead bool) (*store.Place, *fault) {
	env, slot := m.Env.Locate(name)
	switch {
	case env == nil || isRead && env.Slots[slot].Value.IsNone():
		return nil, Undefined(c, name)
	case !env.Scope.Mutable:
		return nil, core.Because(state.Immutable, c, store.Atom(name.Text))
	}
	return &env.Slots[slot], nil
}

// Assign changes a mutable variable.
//
//	x := v, σ ⟶ σ[x ↦ v]
func Assign(m *machine, c *code, args []value) core.Next {
	n, v := c.Node.(*ast.Assign), args[0]
	place, f := Mutable(m, c, c.Name, false)
	if f != nil {
		return core.Fail(f)
	}
	if _, isString := v.AsText(); n.OnlyString && !isString {
		return core.Fail(core.Wants(c, prim.String, v))
	}
	m.Note(state.RuleAssign, c, v, place.Value)
	m.Assign(place, v)
	switch n.Yield {
	case ast.YieldNothing:
		return core.Yield(store.None)
	case ast.YieldOK:
		return core.Yield(store.OK)
	default:
		return core.Yield(v)
	}
}
