package machine

import (
	"slices"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// fieldWork is what making one field counts for in prim.Context.Work.
const fieldWork = 8

// record builds a record, a pair or an object.
//
//	l(f₁:v₁ … fₙ:vₙ), σ ⟶ r, σ[r ↦ l(f₁:v₁ … fₙ:vₙ)]
func (m *Machine) record(c *code, values []value) *fault {
	if f := m.checkFeatures(c); f != nil {
		return f
	}
	m.built(m.newRecord(c, values))
	return nil
}

func (m *Machine) checkFeatures(c *code) *fault {
	if c.repeated.IsNone() || c.shape.Form == ast.Struct {
		return nil
	}
	return faultf(diag.Duplicate, "the field %s is written twice", m.show(c.repeated)).within(c)
}

func (m *Machine) newRecord(c *code, values []value) value {
	m.spend(len(values) * fieldWork)
	if c.shape.Form == ast.Object {
		return m.newObject(c.shape, values)
	}
	r := store.NewRecord(m.newIdentity(), c.shape, len(values))
	for i, v := range values {
		r.Fields[c.positions[i]] = v
	}
	return value{Ref: r}
}

func (m *Machine) newObject(shape *store.Shape, values []value) value {
	o := &store.Object{Identity: m.newIdentity(), Shape: shape, Fields: make([]store.Place, len(values))}
	for i, v := range values {
		o.Fields[i] = store.Place{Value: v, At: m.steps}
	}
	return value{Ref: o}
}

// list builds the cells of a list in one step.
//
//	[v₁ … vₙ] ⟶ v₁ | … | vₙ | nil
func (m *Machine) list(c *code, values []value) *fault {
	m.built(m.newList(c, values))
	return nil
}

func (m *Machine) newList(c *code, values []value) value {
	list := store.Nil
	if c.node.(*ast.List).Tail != nil {
		list, values = values[len(values)-1], values[:len(values)-1]
	}
	m.spend(4 * len(values) * fieldWork)
	for _, v := range slices.Backward(values) {
		list = m.cons(v, list)
	}
	return list
}

func (m *Machine) cons(head, tail value) value {
	cell := store.NewRecord(m.newIdentity(), store.ListCell, 2)
	cell.Fields[0], cell.Fields[1] = head, tail
	return value{Ref: cell}
}

func (m *Machine) built(v value) {
	if m.applies(ruleRecord) {
		m.say("Build %s.", m.show(v))
		m.allocates(v)
	}
	m.yield(v)
}

// selectField yields a field itself, so that a free one can be bound.
//
//	l(… f:v …).f ⟶ v
func (m *Machine) selectField(c *code, args []value) *fault {
	field, f := m.field(c.node.(*ast.Select).Form, args[0], args[1])
	if f != nil {
		return f
	}
	if m.applies(ruleSelect) {
		m.say("The field %s of %s is %s.", m.show(args[1]), m.show(args[0]), m.show(field.Value))
	}
	m.yield(field.Value)
	return nil
}

func (m *Machine) field(form ast.Form, record, feature value) (store.Place, *fault) {
	compound, name := record.Deref(), feature.Deref()
	shape, size := compound.Parts()
	if shape == nil || shape.Form != form {
		return store.Place{}, m.needs("reading a field", m.program.Notation.Forms[form].Noun, record)
	}
	if _, ok := name.Atom(); !ok && !name.IsInt() {
		return store.Place{}, m.needs("reading a field", "an atom or an integer as the feature", feature)
	}
	if i := shape.Index(name, size); i >= 0 {
		return compound.Part(i), nil
	}
	return store.Place{}, m.noField(compound, name)
}

// objectField returns the place of an object's field.
func (m *Machine) objectField(operation string, v, name value) (*store.Place, *fault) {
	o, ok := v.Ref.(*store.Object)
	if !ok {
		return nil, m.needs(operation, "an object", v)
	}
	i := o.Shape.Index(name, len(o.Fields))
	if i < 0 {
		return nil, m.noField(v, name)
	}
	return &o.Fields[i], nil
}

// update replaces a field that the object has.
//
//	update o.f := v, σ ⟶ ok, σ[o.f ↦ v]
func (m *Machine) update(c *code, args []value) *fault {
	place, f := m.objectField("`update`", args[0], c.literal)
	if f != nil {
		return f
	}
	target := ""
	if m.applies(ruleUpdate) {
		label := notate.Label(args[0].Ref.(*store.Object))
		m.say("The field %s of object %s becomes %s%s.", m.show(c.literal), label, m.show(args[1]), m.was(place))
		target = label + "." + m.show(c.literal)
	}
	m.overwrite(place, target, args[1])
	m.yield(store.OK)
	return nil
}

// clone makes one object of the fields of several. What the fields hold is shared, not copied.
//
//	clone(o₁ … oₙ), σ ⟶ o, σ[o ↦ σ(o₁) ⊎ … ⊎ σ(oₙ)]
func (m *Machine) clone(_ *code, originals []value) *fault {
	var names, values []value
	for _, original := range originals {
		o, ok := original.Ref.(*store.Object)
		if !ok {
			return m.needs("`clone`", "objects", original)
		}
		names = append(names, o.Shape.Features...)
		for _, field := range o.Fields {
			values = append(values, field.Value)
		}
	}
	shape, _ := originals[0].Parts()
	if len(originals) > 1 {
		var repeated value
		if shape, _, repeated = store.NewShape(ast.Object, "", names); !repeated.IsNone() {
			return faultf(diag.Duplicate, "two of the objects to clone have the field %s", m.show(repeated))
		}
	}
	m.spend(len(values) * fieldWork)
	copied := m.newObject(shape, values)
	if m.applies(ruleClone) {
		sources := listed(len(originals), func(i int) string { return notate.Label(originals[i].Ref.(*store.Object)) })
		m.say("The new object %s has the fields of %s; what they hold is shared, not copied.", notate.Label(copied.Ref.(*store.Object)), sources)
		m.allocates(copied)
	}
	m.yield(copied)
	return nil
}
