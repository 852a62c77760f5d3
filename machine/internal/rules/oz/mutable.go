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

// Beside a cell, Oz's @ and := reach an attribute of the current object, and an element of an array or a dictionary.
// Within a method, their last operand is self.

// A location is a place that can be assigned, with what holds it. A cell has no feature, which is then None.
type location struct {
	place           *store.Place
	holder, feature value
}

// locate returns the location that an operand of @ or := stands for. With adds, a dictionary may gain a key.
func locate(m *machine, c *code, target, self value, adds bool) (location, *fault) {
	known := target.Deref()
	object, inMethod := self.Deref().AsInstance()
	shape, size := known.Parts()
	switch cell, isCell := known.AsCell(); {
	case isCell:
		return location{&cell.Place, known, store.None}, nil
	case inMethod && known.IsFeature():
		if i := store.IndexOf(object.Class.Attributes, known); i >= 0 {
			return location{&object.Attributes[i], self.Deref(), known}, nil
		}
		return location{}, core.Because(state.NoAttribute, c, self, known)
	case size == 2 && shape.IsHash():
		return locateElement(m, c, known.Part(0).Value, known.Part(1).Value, adds)
	}
	return location{}, core.Wants(c, prim.Cell, target)
}

func locateElement(m *machine, c *code, table, key value, adds bool) (location, *fault) {
	place, f := library.Writable(m.Room.Call.Host, table, key, adds)
	if f != nil {
		f.Code = c
	}
	return location{place, table.Deref(), key.Deref()}, f
}

// selfAfter returns the operand after the first count operands. That is self within a method, and None elsewhere.
func selfAfter(count int, args []value) value {
	if len(args) > count {
		return args[count]
	}
	return store.None
}

// Access yields what a location holds.
//
//	@p, σ ⟶ σ(p)
func Access(m *machine, c *code, args []value) core.Next {
	switch at, f := locate(m, c, args[0], selfAfter(1, args), false); {
	case f != nil:
		return core.Fail(f)
	case at.feature.IsNone():
		return rules.ReadCell(m, c, args)
	default:
		return rules.Selected(m, c, at.holder, at.feature, at.place.Value)
	}
}

// Replace changes what a location holds. As an expression it yields the old content.
//
//	p := v, σ ⟶ σ(p), σ[p ↦ v]
func Replace(m *machine, c *code, args []value) core.Next {
	var at location
	var v value
	var f *fault
	exchanges := c.Op == ast.ExchangeCell || c.Op == ast.ExchangeField
	if c.Op == ast.WriteField || c.Op == ast.ExchangeField {
		v = args[2]
		at, f = locateElement(m, c, args[0], args[1], !exchanges)
	} else {
		v = args[1]
		at, f = locate(m, c, args[0], selfAfter(2, args), !exchanges)
	}
	if f != nil {
		return core.Fail(f)
	}
	old := at.place.Value
	if at.feature.IsNone() {
		m.Note(state.RuleWriteCell, c, at.holder, v)
	} else {
		m.Note(state.RuleUpdate, c, at.holder, v, old, at.feature)
	}
	m.Assign(at.place, v)
	if exchanges {
		return core.Yield(old)
	}
	return core.Yield(store.None)
}
