package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// OpenClass gives a class's private labels their names, and starts on the class's parts.
//
//	⟨class … end, ρ⟩ ⟶ its parts, in ρ[private labels ↦ new names]
func OpenClass(m *machine, c *code) core.Next {
	scope := &c.Node.(*ast.MakeClass).Scope
	names := make([]value, len(scope.Names))
	for i := range names {
		names[i] = (&store.Name{Identity: m.NewIdentity()}).AsValue()
	}
	m.Env = m.Extend(m.Env, scope, names)
	m.Note(state.RuleClass, c)
	return core.Gather(c.Next)
}

// MakeClass makes a class of its parts and of what it inherits. A named class is then unified with its name.
//
//	class from c₁ … cₙ with members and methods ⟶ c
func MakeClass(m *machine, c *code, args []value) core.Next {
	n := c.Node.(*ast.MakeClass)
	class, f := ownParts(c, args)
	if f == nil {
		if f = library.Inherit(class); f != nil {
			f.Code = c
		}
	}
	variable := store.None
	if f == nil {
		variable, f = rules.DefinedVariable(m.Env.Parent, c, n.Name)
	}
	if f != nil {
		return core.Fail(f)
	}
	if n.Name != nil {
		class.Name = n.Name.Text
	}
	class.Identity, m.Env = m.NewIdentity(), m.Env.Parent
	m.Note(state.RuleClass, c, class.AsValue())
	return rules.Define(m, c, variable, class.AsValue())
}

// ownParts returns a class with what its definition gives it.
func ownParts(c *code, args []value) (*store.ObjectClass, *fault) {
	n := c.Node.(*ast.MakeClass)
	class := &store.ObjectClass{Methods: map[value]*store.Method{}, Locking: n.Locking, Final: n.Final}
	parts := classParts{code: c, operands: args}
	for range n.Parents {
		parent, _ := parts.take(prim.Class).AsObjectClass()
		class.Parents = append(class.Parents, parent)
	}
	class.Attributes, class.Features = parts.members(class, n.Attributes), parts.members(class, n.Features)
	for _, decl := range n.Methods {
		label, method := parts.take(prim.Literal), &store.Method{Decl: decl, Owner: class}
		for range decl.Features {
			method.Features = append(method.Features, parts.take(prim.Feature))
		}
		method.Closure, _ = parts.take(prim.Callable).AsClosure()
		class.Methods[label] = method
	}
	return class, parts.fault
}

// classParts reads the operands of a class in the order of ast.MakeClass.Parts, and keeps the first fault among them.
type classParts struct {
	code     *code
	operands []value
	next     int
	fault    *fault
}

func (p *classParts) take(want prim.Want) value {
	v := p.operands[p.code.Positions[p.next]]
	p.next++
	if want == prim.Anything {
		return v
	}
	if !want.Accepts(v.Deref()) && p.fault == nil {
		p.fault = core.Wants(p.code, want, v)
	}
	return v.Deref()
}

func (p *classParts) members(owner *store.ObjectClass, declared []ast.Member) (members []store.Member) {
	for _, d := range declared {
		member := store.Member{Name: p.take(prim.Feature), Init: store.None, Owner: owner}
		if d.Init != nil {
			member.Init = p.take(prim.Anything)
		}
		members = append(members, member)
	}
	return members
}
