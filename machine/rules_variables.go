package machine

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// lookup yields a logic variable itself, not its value, so that it can be bound and traced.
//
//	⟨x, ρ⟩ ⟶ ρ(x)
func (m *Machine) lookup(c *code) *fault {
	v := c.pure(m.env)
	if v.IsNone() {
		return m.undefined(c.name)
	}
	if m.applies(ruleLookup) {
		m.sayLookup(visibleName(c.name.Text), v)
	}
	m.yield(v)
	return nil
}

func (m *Machine) sayLookup(name string, v value) {
	switch shown := m.show(v); {
	case !v.IsFree():
		m.say("%s is %s.", name, shown)
	case shown == name:
		m.say("%s is a free variable: it has no value yet.", name)
	default:
		m.say("%s is the free variable %s.", name, shown)
	}
	if _, ok := v.Ref.(*store.Text); ok {
		m.event.CourseRule = m.program.Notation.StringLookupRule
	}
}

// fresh makes an anonymous variable.
//
//	⟨_, ρ⟩, σ ⟶ x, σ[x free]
func (m *Machine) fresh(*code) *fault {
	x := m.newVariable(nil)
	if m.applies(ruleFresh) {
		m.say("_ is a new free variable with no name.")
		m.allocates(x)
	}
	m.yield(x)
	return nil
}

// local declares logic variables.
//
//	⟨local X in e end, ρ⟩, σ ⟶ ⟨e, ρ[X ↦ x]⟩, σ[x free]
func (m *Machine) local(c *code) *fault {
	m.env = m.extendFree(m.env, &c.node.(*ast.Local).Scope, c.spellings)
	if slots := m.env.Slots; m.applies(ruleLocal) {
		names := listed(len(slots), func(i int) string {
			m.allocates(slots[i].Value)
			return m.show(slots[i].Value)
		})
		if len(slots) == 1 {
			m.say("%s is a new variable, still free.", names)
		} else {
			m.say("%s are new variables, still free.", names)
		}
	}
	m.evaluate(c.parts[0])
	return nil
}

// let binds names to values, all at once.
//
//	⟨let x = v in e end, ρ⟩ ⟶ ⟨e, ρ[x ↦ v]⟩
func (m *Machine) let(c *code, values []value) *fault {
	m.env = m.extend(m.env, &c.node.(*ast.Let).Scope, values)
	if m.applies(ruleLet) {
		m.say("In a new scope, %s.", m.bindings(m.env))
	}
	m.raise(Binds)
	m.evaluate(c.parts[0])
	return nil
}

// letrec binds names to closures that see each other.
//
//	⟨letrec f(x) = b in e end, ρ⟩ ⟶ ⟨e, ρ′⟩ where ρ′ = ρ[f ↦ ⟨λx.b, ρ′⟩]
func (m *Machine) letrec(c *code) *fault {
	m.env = m.newEnv(&c.node.(*ast.Let).Scope, m.env)
	for slot := range m.env.Slots {
		m.env.Slots[slot] = store.Place{Value: m.newClosure(c.parts[slot], m.env), At: m.steps}
	}
	if m.applies(ruleLetrec) {
		m.say("In a new scope that its own closures see, %s.", m.bindings(m.env))
	}
	m.raise(Binds)
	m.evaluate(c.parts[len(c.parts)-1])
	return nil
}

// mutable returns the place of a variable that may be assigned. If it is to be read, it must have a value.
func (m *Machine) mutable(name *ast.Name, read bool) (*store.Place, *fault) {
	env, slot := m.env.Locate(name)
	switch {
	case env == nil || read && env.Slots[slot].Value.IsNone():
		return nil, m.undefined(name)
	case !env.Scope.Mutable:
		return nil, faultf(diag.Immutable, "`%s` is bound by `%s`, so it cannot be assigned", visibleName(name.Text), env.Scope.Keyword).
			hinted("declare it with `var`")
	}
	return &env.Slots[slot], nil
}

// overwrite assigns to a variable, a field or a cell, which the effect calls target.
func (m *Machine) overwrite(place *store.Place, target string, v value) {
	if m.narrating {
		m.effect(assigned, visibleName(target), m.show(v))
	}
	m.write(place, v)
	m.raise(Assigns)
}

// was words what a place is about to lose.
func (m *Machine) was(place *store.Place) string {
	if place.Value.IsNone() {
		return ""
	}
	return " (it was " + m.show(place.Value) + ")"
}

// assign changes a mutable variable.
//
//	x := v, σ ⟶ σ[x ↦ v]
func (m *Machine) assign(c *code, args []value) *fault {
	n, v := c.node.(*ast.Assign), args[0]
	place, f := m.mutable(c.name, false)
	if f != nil {
		return f
	}
	if _, isString := v.Ref.(*store.Text); n.OnlyString && !isString {
		return m.needs("`::=`", "a string", v)
	}
	if m.applies(ruleAssign) {
		m.say("%s becomes %s%s.", visibleName(c.name.Text), m.show(v), m.was(place))
		m.event.CourseRule = n.CourseRule
	}
	m.overwrite(place, c.name.Text, v)
	switch n.Yield {
	case ast.YieldNothing:
		v = store.None
	case ast.YieldOK:
		v = store.OK
	case ast.YieldValue:
	}
	m.yield(v)
	return nil
}

var incrementing = &ast.Primitive{Op: ast.Add, Name: "++", Takes: ast.Integers}

// increment yields the new value.
//
//	x++, σ ⟶ σ(x) + 1, σ[x ↦ σ(x) + 1]
func (m *Machine) increment(c *code) *fault {
	place, f := m.mutable(c.name, true)
	if f != nil {
		return f
	}
	if !place.Value.IsInt() {
		return m.needs("`"+c.quote()+"`", "an integer", place.Value)
	}
	operands := [...]value{place.Value, store.Int(int64(c.node.(*ast.Increment).By))}
	v, refusal := m.primitives.Apply(incrementing, operands[:])
	if refusal != nil {
		return m.refused(incrementing, refusal)
	}
	if m.applies(ruleAssign) {
		m.say("%s becomes %s%s, and that is the value of %s.", visibleName(c.name.Text), m.show(v), m.was(place), c.quote())
	}
	m.spend(0)
	m.overwrite(place, c.name.Text, v)
	m.yield(v)
	return nil
}

// swap exchanges two variables of the same kind.
//
//	swap x y, σ ⟶ σ[x ↦ σ(y), y ↦ σ(x)]
func (m *Machine) swap(c *code) *fault {
	n := c.node.(*ast.Swap)
	left, f := m.mutable(n.Left, true)
	if f != nil {
		return f
	}
	right, f := m.mutable(n.Right, true)
	if f != nil {
		return f
	}
	a, b := left.Value, right.Value
	if m.style.Noun(a) != m.style.Noun(b) {
		return faultf(diag.Type, "`swap` needs two values of the same kind, but %s is %s and %s is %s",
			visibleName(n.Left.Text), m.style.Noun(a), visibleName(n.Right.Text), m.style.Noun(b))
	}
	if m.applies(ruleSwap) {
		m.say("%s becomes %s and %s becomes %s.", visibleName(n.Left.Text), m.show(b), visibleName(n.Right.Text), m.show(a))
	}
	m.overwrite(left, n.Left.Text, b)
	m.overwrite(right, n.Right.Text, a)
	m.yield(store.None)
	return nil
}
