package obliq

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// field returns the place of the field that c names in an object.
func field(c *code, object value) (*store.Place, *fault) {
	o, ok := object.AsObject()
	if !ok {
		return nil, core.Wants(c, prim.Object, object)
	}
	i := o.Shape.Index(c.Literal, len(o.Fields))
	if i < 0 {
		return nil, core.Because(state.NoField, c, object, c.Literal)
	}
	return &o.Fields[i], nil
}

// Invoke calls a method, with its object as the first argument.
//
//	send o.m(v), σ ⟶ σ(o.m)(o, v)
func Invoke(m *machine, c *code, args []value) core.Next {
	place, f := field(c, args[0])
	if f != nil {
		return core.Fail(f)
	}
	method, ok := place.Value.AsClosure()
	if !ok || method.Func.Kind != ast.Method {
		return core.Fail(core.Wants(c, prim.Method, place.Value))
	}
	m.Raise(core.Sends)
	return rules.Activate(m, c, method, args)
}

// Update replaces a field that the object has.
//
//	update o.f := v, σ ⟶ ok, σ[o.f ↦ v]
func Update(m *machine, c *code, args []value) core.Next {
	place, f := field(c, args[0])
	if f != nil {
		return core.Fail(f)
	}
	m.Note(state.RuleUpdate, c, args[0], args[1], place.Value)
	m.Assign(place, args[1])
	return core.Yield(store.OK)
}

// Clone makes one object of the fields of several. What the fields hold is shared, not copied.
//
//	clone(o₁ … oₙ), σ ⟶ o, σ[o ↦ σ(o₁) ⊎ … ⊎ σ(oₙ)]
func Clone(m *machine, c *code, originals []value) core.Next {
	var names, values []value
	for _, original := range originals {
		o, ok := original.AsObject()
		if !ok {
			return core.Fail(core.Wants(c, prim.Objects, original))
		}
		names = append(names, o.Shape.Features...)
		for _, place := range o.Fields {
			values = append(values, place.Value)
		}
	}
	shape, _ := originals[0].Parts()
	if len(originals) > 1 {
		var repeated value
		if shape, _, repeated = store.NewShape(ast.Object, "", names); !repeated.IsNone() {
			return core.Fail(core.Because(state.RepeatedInClone, c, repeated))
		}
	}
	m.Spend(len(values) * rules.FieldWork)
	copied := rules.NewObject(m, c, shape, values)
	m.NoteResult(state.RuleClone, c, copied, originals)
	return core.Yield(copied)
}
