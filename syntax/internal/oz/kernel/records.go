package kernel

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
)

// A shape is a record or a record pattern in one form, however it was written. The label and each feature are a Literal
// or a Name.
type shape struct {
	label            ast.Node
	features, fields []ast.Node
	isOpen           bool
}

func literal(value ast.Constant) ast.Node { return &ast.Literal{Value: value} }

// pair returns the shape of a tuple of two fields.
func pair(label string, first, second ast.Node) shape {
	features := []ast.Node{literal(phrase.Integer(1)), literal(phrase.Integer(2))}
	return shape{label: literal(ast.Atom(label)), features: features, fields: []ast.Node{first, second}}
}

// shapeOf returns the shape of a Record, a Compose, or the first cell of a List.
func shapeOf(n ast.Node) shape {
	switch n := n.(type) {
	case *ast.Record:
		s := shape{label: literal(ast.Atom(n.Label)), fields: ast.Children(n), isOpen: n.Open}
		for _, field := range n.Fields {
			s.features = append(s.features, literal(field.Feature))
		}
		return s
	case *ast.Compose:
		return shape{n.Label, n.Features, n.Values, n.Open}
	}
	list := n.(*ast.List)
	if len(list.Items) == 1 {
		return pair("|", list.Items[0], tailOf(list))
	}
	return pair("|", list.Items[0], &ast.List{Items: list.Items[1:], Tail: list.Tail})
}

func tailOf(list *ast.List) ast.Node {
	if list.Tail == nil {
		return literal(ast.Atom("nil"))
	}
	return list.Tail
}

// isFixed reports whether the kernel language can write the shape, which it can if the label and all the features are
// constants.
func (s shape) isFixed() bool {
	isComputed := func(n ast.Node) bool {
		key, ok := n.(*ast.Literal)
		return !ok || !isFeature(key.Value)
	}
	return !s.isOpen && !isComputed(s.label) && !slices.ContainsFunc(s.features, isComputed)
}

// with writes a fixed shape with some words as its fields.
func (s shape) with(fields []word) row {
	line, before := row{constant(s.label.(*ast.Literal).Value)}, text("(")
	for i, field := range fields {
		line = field.appendTo(append(line, before, constant(s.features[i].(*ast.Literal).Value), text(":")))
		before = " "
	}
	return append(line, text(")"))
}

// A recordBuilder binds a record, and notes the fields that are to be computed afterwards.
type recordBuilder struct {
	*translator
	postponed []postponedField
}

type postponedField struct {
	value  ast.Node
	result *identifier
}

// record binds a record before it computes the fields that take work, so that a call in the last field is a last call.
//
//	R=1|{F T} ⟹ U=1 R='|'(1:U 2:UA) {F T UA}
func (t *translator) record(n ast.Node, result *identifier) {
	b := recordBuilder{translator: t}
	b.build(n, result)
	for _, field := range b.postponed {
		t.translate(field.value, field.result)
	}
}

// build binds a record, after the constants and the records inside it. If result is nil, a fresh identifier is used.
func (b *recordBuilder) build(n ast.Node, result *identifier) *identifier {
	defer b.enter(n)()
	if list, ok := n.(*ast.List); ok {
		return b.list(list, result)
	}
	s := shapeOf(n)
	if !s.isFixed() {
		return b.computed(s, result)
	}
	return b.bind(result, s.with(b.fields(s.fields)))
}

func (b *recordBuilder) bind(result *identifier, value row) *identifier {
	if result == nil {
		return b.named(valueStem, "%", value)
	}
	b.line("%=%", result, value)
	return result
}

func (b *recordBuilder) fields(values []ast.Node) []word {
	fields := make([]word, len(values))
	for i, value := range values {
		fields[i] = b.field(value)
	}
	return fields
}

func (b *recordBuilder) field(n ast.Node) *identifier {
	switch n.(type) {
	case *ast.Name, *ast.Literal, *ast.Chars, *ast.Fresh:
		return b.operand(n)
	case *ast.Record, *ast.List, *ast.Compose:
		return b.build(n, nil)
	}
	result := b.fresh(valueStem)
	b.postponed = append(b.postponed, postponedField{n, result})
	return result
}

// list names the items from the left, and then binds the cells from the right.
func (b *recordBuilder) list(n *ast.List, result *identifier) *identifier {
	items, tail := b.fields(n.Items), b.field(tailOf(n))
	for _, item := range slices.Backward(items[1:]) {
		tail = b.bind(nil, cell(item, tail))
	}
	return b.bind(result, cell(items[0], tail))
}

func cell(head, tail word) row { return fill("'|'(1:% 2:%)", head, tail) }

// computed has the library build a record whose label or features are not constants.
//
//	R=L(F:X) ⟹ U=[F#X] {List.toRecord L U R}
func (b *recordBuilder) computed(s shape, result *identifier) *identifier {
	label, pairs := b.operand(s.label), literal(ast.Atom("nil"))
	if len(s.fields) > 0 {
		list := &ast.List{}
		for i, field := range s.fields {
			p := pair(phrase.TupleLabel, s.features[i], field)
			list.Items = append(list.Items, &ast.Compose{Label: p.label, Features: p.features, Values: p.fields})
		}
		pairs = list
	}
	fields := b.field(pairs)
	if result == nil {
		result = b.fresh(valueStem)
	}
	b.library("List.toRecord", label, fields, result)
	return result
}
