package machine

import (
	"cmp"
	"maps"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// openClass gives a class's private labels their names, and starts on its parts.
//
//	⟨class … end, ρ⟩ ⟶ its parts in ρ[private labels ↦ new names]
func (m *machine) openClass(c *code) *fault {
	scope := &c.Node.(*ast.MakeClass).Scope
	names := make([]value, len(scope.Names))
	for i := range names {
		names[i] = value{Ref: &store.Name{Identity: m.newIdentity()}}
	}
	m.Env = m.extend(m.Env, scope, names)
	m.note(state.RuleClass, c)
	m.proceed(c.Next)
	return nil
}

// makeClass makes a class of its parts and what it inherits. A named one is then unified with its name.
//
//	class from c₁ … cₙ with members and methods ⟶ c
func (m *machine) makeClass(c *code, operands []value) *fault {
	n := c.Node.(*ast.MakeClass)
	class := &store.ObjectClass{Methods: map[value]*store.Method{}, Locking: n.Locking, Final: n.Final}
	parts := classParts{code: c, operands: operands}
	for range n.Parents {
		parent, _ := parts.take(prim.Class).Ref.(*store.ObjectClass)
		class.Parents = append(class.Parents, parent)
	}
	class.Attributes, class.Features = parts.members(class, n.Attributes), parts.members(class, n.Features)
	for _, decl := range n.Methods {
		label, method := parts.take(prim.Literal), &store.Method{Decl: decl, Owner: class}
		for range decl.Features {
			method.Features = append(method.Features, parts.take(prim.Feature))
		}
		method.Closure, _ = parts.take(prim.Callable).Ref.(*store.Closure)
		class.Methods[label] = method
	}
	if f := cmp.Or(parts.fault, inherit(c, class, parts.fault == nil)); f != nil {
		return f
	}
	var name value
	if n.Name != nil {
		env, slot := m.Env.Parent.Locate(n.Name)
		if env == nil {
			return at(n.Name, because(state.UndeclaredName, c))
		}
		class.Name, name = n.Name.Text, env.Slots[slot].Value
	}
	class.Identity, m.Env = m.newIdentity(), m.Env.Parent
	m.note(state.RuleClass, c, value{Ref: class})
	if n.Name == nil {
		m.yield(value{Ref: class})
	} else {
		m.poseEquation(m.push(c, state.Equating), name, value{Ref: class})
	}
	return nil
}

// classParts reads the operands of a class in the order of its Parts, and keeps the first fault among them.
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
		p.fault = needs(p.code, want, v)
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

// inherit adds to a class what its parents have and it does not. Two parents may not differ on a method, unless one overrides the other's.
func inherit(c *code, class *store.ObjectClass, isSound bool) *fault {
	if !isSound {
		return nil
	}
	for _, parent := range class.Parents {
		if parent.Final {
			return because(state.FinalParent, c, value{Ref: parent})
		}
		class.Locking = class.Locking || parent.Locking
		class.Attributes, class.Features = inherited(class.Attributes, parent.Attributes), inherited(class.Features, parent.Features)
		for _, label := range slices.SortedFunc(maps.Keys(parent.Methods), store.CompareFeatures) {
			switch own, method := class.Methods[label], parent.Methods[label]; {
			case own == nil || descends(method.Owner, own.Owner):
				class.Methods[label] = method
			case !descends(own.Owner, method.Owner):
				return because(state.Conflict, c, label, value{Ref: own.Owner}, value{Ref: method.Owner})
			}
		}
	}
	return nil
}

func inherited(own, theirs []store.Member) []store.Member {
	for _, member := range theirs {
		if i := store.IndexOf(own, member.Name); i < 0 {
			own = append(own, member)
		} else if descends(member.Owner, own[i].Owner) {
			own[i] = member
		}
	}
	return own
}

// descends reports whether a class is another, or inherits from it.
func descends(class, ancestor *store.ObjectClass) bool {
	return class == ancestor || slices.ContainsFunc(class.Parents, func(parent *store.ObjectClass) bool { return descends(parent, ancestor) })
}

// callAsSelf calls a class's own method on the current object.
//
//	C,m ⟶ see dispatch
func (m *machine) callAsSelf(c *code, args []value) *fault {
	class, ok := args[0].Deref().Ref.(*store.ObjectClass)
	switch {
	case !ok:
		return needs(c, prim.Class, args[0])
	case m.Depth() >= m.limits.Depth:
		return because(state.TooDeep, c, store.Int(int64(m.limits.Depth)))
	}
	return m.dispatch(c, class, args[2], args[1])
}

var otherwise = store.Atom("otherwise")

// dispatch calls the method that has a message's label, or else the one called otherwise.
//
//	{o l(v₁ … vₙ)}, K ⟶ ⟨body of l, ρ[self ↦ o, parameters ↦ v₁ … vₙ]⟩, return □ · K
func (m *machine) dispatch(c *code, class *store.ObjectClass, self, written value) *fault {
	message := written.Deref()
	if !prim.Record.Accepts(message) {
		return needs(c, prim.Record, written)
	}
	label := message
	if shape, _ := message.Parts(); shape != nil {
		label = shape.LabelValue()
	}
	method, received := class.Method(label), message
	if method == nil && class.Methods[otherwise] != nil {
		method, received = class.Methods[otherwise], m.tuple("otherwise", message)
	} else if method == nil {
		return because(state.NoMethod, c, value{Ref: class}, message)
	}
	var room [8]value
	args, ok := parameters(append(room[:0], self), method, received)
	if !ok {
		return because(state.WrongMessage, c, value{Ref: class}, message)
	}
	m.raise(Sends)
	if method.Closure == nil {
		m.note(state.RuleSkip, c)
		m.yield(store.None)
		return nil
	}
	callee := method.Closure
	env := m.extend(callee.Env, &callee.Func.Params, args)
	shown := store.NewEnv(1)
	shown.Scope, shown.Slots[0].Value, shown.Born, shown.Kept = env.Scope, message, m.Steps, true
	m.note(state.RuleCall, c, store.Bool(m.enterBody(c, callee, env, shown)))
	if m.Depth() > m.watchedDepth() {
		m.watchCall(c, callee)
	}
	m.raise(Calls)
	m.startBody(callee.Code.(*code), 0)
	return nil
}

// parameters appends the values of a method's parameters, with None for those that take their default, if a message fits it.
func parameters(args []value, method *store.Method, message value) ([]value, bool) {
	shape, size := message.Parts()
	used := 0
	for i, feature := range method.Features {
		position := -1
		if shape != nil {
			position = shape.Position(feature, size)
		}
		switch {
		case position >= 0:
			args = append(args, message.Part(position).Value)
			used++
		case method.Decl.Optional[i]:
			args = append(args, store.None)
		default:
			return nil, false
		}
	}
	if method.Decl.NamesMessage {
		args = append(args, message)
	}
	return args, used == size || method.Decl.Open
}

// checkDefault evaluates a parameter's default, if the message had no value for it.
//
//	⟨x <= e, ρ⟩ ⟶ no value      if ρ(x) is given; otherwise see setDefault
func (m *machine) checkDefault(c *code) *fault {
	if env, slot := m.Env.Locate(c.Name); env.Slots[slot].Value.IsNone() {
		return m.enter(c)
	}
	m.note(state.RuleDefault, c, store.None)
	m.yield(store.None)
	return nil
}

// setDefault gives a parameter its default.
//
//	⟨x <= v, ρ⟩ ⟶ no value, ρ[x ↦ v]
func (m *machine) setDefault(c *code, args []value) *fault {
	env, slot := m.Env.Locate(c.Name)
	m.note(state.RuleDefault, c, args[0])
	m.write(&env.Slots[slot], args[0])
	m.yield(store.None)
	return nil
}
