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

// Construct builds a record whose label or features are computed, or the list of a text's characters.
//
//	l(f₁:v₁ … fₙ:vₙ), σ ⟶ r, σ[r ↦ l(f₁:v₁ … fₙ:vₙ)]        "ab" ⟶ [97 98]
func Construct(m *machine, c *code, args []value) core.Next {
	v, f := build(m, c, args)
	if f != nil {
		return core.Fail(f)
	}
	return rules.Built(m, c, v)
}

// build returns the value of any node that makes a record or a list.
func build(m *machine, c *code, operands []value) (value, *fault) {
	switch n := c.Node.(type) {
	case *ast.List:
		return rules.NewList(m, c, operands), nil
	case *ast.Chars:
		var characters []value
		for _, r := range n.Text {
			characters = append(characters, store.Int(int64(r)))
		}
		m.Spend(len(characters) * rules.CellWork)
		return m.List(characters, store.Nil), nil
	case *ast.Compose:
		return compose(m, c, operands[0], operands[1:])
	}
	if f := rules.CheckFeatures(c); f != nil {
		return store.None, f
	}
	return rules.NewRecord(m, c, operands), nil
}

// compose builds a record from its label, and from each feature followed by its field.
func compose(m *machine, c *code, label value, pairs []value) (value, *fault) {
	features := make([]value, len(pairs)/2)
	for i := range features {
		features[i] = pairs[2*i]
	}
	shape, positions, f := shapeOf(c, label, features)
	if f != nil || len(features) == 0 {
		return label, f
	}
	r := store.NewRecord(m.NewIdentity(), shape, len(features))
	for i, position := range positions {
		r.Fields()[position] = pairs[2*i+1]
	}
	return r.AsValue(), nil
}

// shapeOf returns the shape with a computed label and features, and the position in it of each feature.
func shapeOf(c *code, label value, written []value) (*store.Shape, []int, *fault) {
	if !label.Deref().IsLiteral() {
		return nil, nil, core.Wants(c, prim.Literal, label)
	}
	features := make([]value, len(written))
	for i, feature := range written {
		features[i] = feature.Deref()
		if !features[i].IsFeature() {
			return nil, nil, core.Wants(c, prim.Feature, feature)
		}
	}
	shape, positions, repeated := store.ShapeOf(label.Deref(), features)
	if !repeated.IsNone() {
		return nil, nil, core.Because(state.RepeatedField, c, repeated)
	}
	return shape, positions, nil
}

// Dot reads a field. Beside records, Oz's chunks, objects, arrays and dictionaries have fields.
//
//	l(… f:v …).f ⟶ v
func Dot(m *machine, c *code, args []value) core.Next {
	if args[0].IsFree() {
		return core.Fail(m.Awaits(c, args[0]))
	}
	field, f := library.Field(args[0], args[1])
	if f != nil {
		f.Code = c
		return core.Fail(f)
	}
	return rules.Selected(m, c, args[0], args[1], field.Value)
}
