package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

const (
	// FieldWork is what making one field counts for in prim.Context.Work.
	FieldWork = 8
	// CellWork is the same for a list cell.
	CellWork = 32
	// FewFields is the most fields or cells that a step makes without counting its work.
	FewFields = 32
)

// Record builds a record, a pair or an object.
//
//	l(f₁:v₁ … fₙ:vₙ), σ ⟶ r, σ[r ↦ l(f₁:v₁ … fₙ:vₙ)]
func Record(m *machine, c *code, args []value) core.Next {
	if f := CheckFeatures(c); f != nil {
		return core.Fail(f)
	}
	return Built(m, c, NewRecord(m, c, args))
}

// List builds the cells of a list in one step.
//
//	[v₁ … vₙ] ⟶ v₁ | … | vₙ | nil
func List(m *machine, c *code, args []value) core.Next { return Built(m, c, NewList(m, c, args)) }

// Built ends a step that has built v.
func Built(m *machine, c *code, v value) core.Next {
	m.Note(state.RuleRecord, c, v)
	return core.Yield(v)
}

// CheckFeatures returns a fault if the record c has a feature twice, and may not.
func CheckFeatures(c *code) *fault {
	if c.Repeated.IsNone() || c.Shape.Form == ast.Struct {
		return nil
	}
	return core.Within(c, core.Because(state.RepeatedField, c, c.Repeated))
}

// NewRecord returns the value of the record c, given its fields in written order.
func NewRecord(m *machine, c *code, fields []value) value {
	if len(fields) > FewFields {
		m.Spend(len(fields) * FieldWork)
	}
	if c.Shape.Form == ast.Object {
		return NewObject(m, c, c.Shape, fields)
	}
	r := store.NewRecord(m.NewIdentity(), c.Shape, len(fields))
	for i, v := range fields {
		r.Fields()[c.Positions[i]] = v
	}
	return r.AsValue()
}

// NewObject returns the object that c makes, whose fields can be updated.
func NewObject(m *machine, c *code, shape *store.Shape, fields []value) value {
	o := &store.Object{Identity: m.NewIdentity(), Shape: shape, Fields: make([]store.Place, len(fields))}
	for i, v := range fields {
		o.Fields[i] = store.Place{Value: v, At: m.Steps}
	}
	m.Namer.Entity(o.ID, c)
	return o.AsValue()
}

// NewList returns the value of the list c, given its items and then its tail, if it has one.
func NewList(m *machine, c *code, operands []value) value {
	tail := store.Nil
	if c.Node.(*ast.List).Tail != nil {
		tail, operands = operands[len(operands)-1], operands[:len(operands)-1]
	}
	if len(operands) > FewFields {
		m.Spend(len(operands) * CellWork)
	}
	return m.List(operands, tail)
}

// Select reads a field of a record, a pair or an object.
//
//	l(… f:v …).f ⟶ v
func Select(m *machine, c *code, args []value) core.Next {
	compound, feature := args[0].Deref(), args[1].Deref()
	shape, size := compound.Parts()
	if shape == nil || shape.Form != c.Node.(*ast.Select).Form {
		return core.Fail(core.Wants(c, prim.Compound, args[0]))
	}
	if _, isAtom := feature.Atom(); !isAtom && !feature.IsInt() {
		return core.Fail(core.Wants(c, prim.Feature, args[1]))
	}
	i := shape.Index(feature, size)
	if i < 0 {
		return core.Fail(core.Because(state.NoField, c, compound, feature))
	}
	return Selected(m, c, args[0], args[1], compound.Part(i).Value)
}

// Selected ends a step that has read a field. It yields the field itself, so that a free field can be bound.
func Selected(m *machine, c *code, holder, feature, field value) core.Next {
	m.Note(state.RuleSelect, c, holder, feature, field)
	return core.Yield(field)
}
