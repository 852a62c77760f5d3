package fuse

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Code that reads or writes a variable, a cell, an attribute or an element is given a locator: a Go closure that finds
// the place. Like an evaluator, it gives up wherever anything is unusual.

// locatorOf returns the locator of a code whose operands have evaluators, or nil if it has none.
func locatorOf(c *code) state.Locator {
	switch c.Form {
	case state.Assignment:
		return func(e *env, _ *registers, _ int64) *store.Place {
			if holder, slot := e.Locate(c.Name); holder != nil && holder.Scope.Mutable {
				return &holder.Slots[slot]
			}
			return nil
		}
	case state.CellContent, state.CellWrite:
		return cell(c.Operands[0].Eval)
	case state.Attribute, state.AttributeWrite:
		return attribute(c.Operands[0], c.Operands[len(c.Operands)-1].Eval)
	case state.ElementWrite:
		array, index, later := c.Operands[0].Eval, c.Operands[1].Eval, 1+c.Operands[0].Cost
		return func(e *env, r *registers, step int64) *store.Place {
			return store.Element(array(e, r, step+1).Deref(), index(e, r, step+later).Deref())
		}
	default:
		return nil
	}
}

//go:noinline
func cell(operand state.Evaluator) state.Locator {
	return func(e *env, r *registers, step int64) *store.Place {
		if cell, ok := operand(e, r, step+1).Deref().AsCell(); ok {
			return &cell.Place
		}
		return nil
	}
}

// attribute is for @ and := within a method. If the attribute's name is written out, it remembers the attribute's
// position in the class that it last met.
//
//go:noinline
func attribute(name *code, self state.Evaluator) state.Locator {
	if name.Form != state.Constant {
		return func(e *env, r *registers, step int64) *store.Place {
			return store.CellOrAttribute(name.Eval(e, r, step+1).Deref(), self(e, r, step).Deref())
		}
	}
	var known *store.ObjectClass
	var position int
	return func(e *env, r *registers, step int64) *store.Place {
		object, ok := self(e, r, step).Deref().AsInstance()
		if !ok {
			return nil
		}
		if object.Class != known {
			known, position = object.Class, store.IndexOf(object.Class.Attributes, name.Literal)
		}
		if position < 0 {
			return nil
		}
		return &object.Attributes[position]
	}
}
