package graph

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
)

// addBuilding adds the records that frames are building. A record's hole points to the value that will fill it, if that
// is known.
func (g *grapher) addBuilding() {
	filler, waitsForCall, depth := NoNode, false, g.Depth()
	if f, _ := g.Peek(0); g.Mode() == state.Reducing && f.Role.IsCall() {
		if i, known := g.index[g.Result().Deref().Ref()]; known {
			filler = i
		}
	}
	for f, held := range g.All() {
		if g.Depth()-depth == framesRead {
			return
		}
		depth--
		switch {
		case f.Role == state.Returning || f.Role == state.TryingRules:
			waitsForCall = true
		case f.Role == state.Gathering && (waitsForCall || isWorthDrawing(f.Code, held)):
			filler = g.building(f.Code, held, filler, -int64(depth+1)*fieldsRead)
		default:
			filler = NoNode
		}
	}
}

// isWorthDrawing reports whether a record that is being built waits for a call, or already holds another record.
func isWorthDrawing(c *state.Code, held []store.Value) bool {
	return isAtCall(c, len(held)) || slices.ContainsFunc(held, isTerm)
}

// isAtCall reports whether an operand is a call. A record that waits for a call is drawn as soon as the call begins.
func isAtCall(c *state.Code, operand int) bool {
	if operand >= len(c.Operands) {
		return false
	}
	_, isCall := c.Operands[operand].Node.(*ast.Call)
	return isCall
}

func isTerm(v store.Value) bool {
	shape, _ := v.Deref().Parts()
	return shape != nil && shape.Form == ast.Term
}

// A builder makes the vertices of a record or a list whose code is still gathering operands.
type builder struct {
	*grapher
	code   *state.Code
	held   []store.Value
	filler int   // the vertex that will fill the hole, or NoNode
	id     int64 // the ID that the next vertex will get
}

// building returns the vertex for the record or list that a code is gathering operands for, or NoNode if it makes none.
func (g *grapher) building(c *state.Code, held []store.Value, filler int, id int64) int {
	if len(c.Operands) > fieldsRead {
		return NoNode
	}
	b, first := &builder{g, c, held, filler, id}, len(g.vertices)
	switch n := c.Node.(type) {
	case *ast.Record:
		b.addRecord()
	case *ast.List:
		b.addList(n.Tail != nil)
	}
	if len(g.vertices) == first {
		return NoNode
	}
	return first
}

func (b *builder) addRecord() {
	c := b.code
	if c.Shape.Form == ast.Object {
		return
	}
	v := b.start(c.Shape, len(c.Operands))
	for i := range c.Operands {
		b.addOperand(v, b.featureName(c.Shape, c.Positions[i]), i)
	}
}

func (b *builder) addList(hasTail bool) {
	heads := len(b.code.Operands)
	if hasTail {
		heads--
	}
	var v *vertex
	for i := range heads {
		next := b.start(store.ListCell, 2)
		if v != nil {
			b.link(v, Field{Name: "2", To: len(b.vertices) - 1})
		}
		v = next
		b.addOperand(v, "1", i)
	}
	switch {
	case v == nil:
	case hasTail:
		b.addOperand(v, "2", heads)
	default:
		b.link(v, Field{Name: "2", Text: b.scalar(store.Nil), To: NoNode})
	}
}

func (b *builder) start(shape *store.Shape, size int) *vertex {
	v := &vertex{Node: Node{ID: b.id}, distance: buildingDistance}
	b.id--
	b.classify(v, shape, size)
	b.vertices = append(b.vertices, v)
	b.enqueue(len(b.vertices)-1, buildingDistance)
	return v
}

func (b *builder) link(v *vertex, field Field) {
	if field.To != NoNode {
		b.vertices[field.To].parents++
	}
	v.Fields, v.held = append(v.Fields, field), append(v.held, store.None)
}

// addOperand gives a vertex a field for an operand: its value, the hole, or its text.
func (b *builder) addOperand(v *vertex, name string, i int) {
	switch {
	case i < len(b.held):
		b.addField(v, name, why.Unaskable(b.held[i]))
	case i == len(b.held):
		b.link(v, Field{Name: name, Text: "□", To: b.filler, IsBranch: true})
	default:
		b.link(v, Field{Name: name, Text: view.Excerpt(b.code, b.code.Operands[i].Node, fieldWidth/2), To: NoNode})
	}
}
