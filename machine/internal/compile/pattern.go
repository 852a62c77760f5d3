package compile

import (
	"math/big"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A part is a piece of a pattern that has yet to become a test. If the node is a list, the part starts at item from.
type part struct {
	node    ast.Node
	from    int
	parent  int
	feature value
}

// Pattern compiles a pattern of Oz's case or catch. It does not recurse, as a list may be long.
func Pattern(root ast.Node) *state.Pattern {
	p, bound := &state.Pattern{}, map[string]bool{}
	for pending := []part{{node: root, parent: -1, feature: store.None}}; len(pending) > 0; {
		next := pending[len(pending)-1]
		t := state.Test{Node: next.node, Parent: next.parent, Feature: next.feature, IsRest: next.from > 0}
		if next.parent >= 0 {
			t.Depth = p.Tests[next.parent].Depth + 1
		}
		parts := compileTest(&t, next.from, bound)
		p.HasVariables = p.HasVariables || t.Kind == state.SameAsPinned || t.Kind == state.HasShape && t.Shape == nil
		for i := range parts {
			parts[i].parent = len(p.Tests)
		}
		slices.Reverse(parts)
		p.Tests, pending = append(p.Tests, t), append(pending[:len(pending)-1], parts...)
	}
	findEnds(p)
	return p
}

// compileTest fills in what a test asks of its value, and returns the parts that need tests of their own.
func compileTest(t *state.Test, from int, bound map[string]bool) (parts []part) {
	switch n := t.Node.(type) {
	case *ast.Name:
		t.Kind = state.BindsName
		if bound[n.Text] {
			t.Kind = state.SameAsBefore
		}
		bound[n.Text] = true
	case *ast.Literal:
		t.Kind, t.Literal = state.IsLiteral, store.Constant(n.Value)
	case *ast.Pinned:
		t.Kind = state.SameAsPinned
	case *ast.Equation:
		t.Kind = state.BothParts
		parts = []part{{node: n.Left, feature: store.None}, {node: n.Right, feature: store.None}}
	case *ast.Chars:
		list := &ast.List{Extent: n.Extent}
		for _, r := range n.Text {
			character := ast.Integer{Int: big.NewInt(int64(r))}
			list.Items = append(list.Items, &ast.Literal{Extent: n.Extent, Value: character})
		}
		return compileListCell(t, list, 0)
	case *ast.List:
		return compileListCell(t, n, from)
	case *ast.Record:
		features := make([]value, len(n.Fields))
		for i, field := range n.Fields {
			features[i] = store.Constant(field.Feature)
			parts = append(parts, part{node: field.Value, feature: features[i]})
		}
		t.Kind, t.Size, t.IsOpen = state.HasShape, len(parts), n.Open
		t.Shape, _, _ = store.NewShape(ast.Term, n.Label, features)
	case *ast.Compose:
		for _, field := range n.Values {
			parts = append(parts, part{node: field})
		}
		t.Kind, t.Size, t.IsOpen = state.HasShape, len(parts), n.Open
	}
	return parts
}

func compileListCell(t *state.Test, list *ast.List, from int) []part {
	if from == len(list.Items) {
		t.Kind, t.Literal = state.IsLiteral, store.Nil
		return nil
	}
	t.Kind, t.Shape, t.Size = state.HasShape, store.ListCell, 2
	rest := part{node: list, from: from + 1, feature: store.Int(2)}
	if rest.from == len(list.Items) && list.Tail != nil {
		rest.node, rest.from = list.Tail, 0
	}
	return []part{{node: list.Items[from], feature: store.Int(1)}, rest}
}
