package notate

import (
	"maps"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// briefReach is how far a list is followed to see whether it ends in nil. A longer list is written with bars, which is
// right however the list ends.
const briefReach = 256

// A term is a phrase that shows a value.
type term struct {
	*survey
	value store.Value
	// within holds the cyclic compounds around the term, which the term refers to by their labels.
	within map[store.Ref]bool
}

func (t term) writer(width int) *writer {
	return &writer{
		survey:  t.survey,
		limit:   4 * (width + 1),
		reach:   briefReach,
		brief:   true,
		defined: maps.Clone(t.within),
	}
}

func (t term) text(width int) string { return diag.Visible(t.writer(width).write(t.value)) }

// standing returns the term as a part, in parentheses if its place needs them.
func (t term) standing(needs ast.Precedence) part {
	if t.writer(0).precedence(t.deref(t.value)) < needs {
		return part{lead: "(", trail: ")", phrase: t}
	}
	return part{phrase: t}
}

func (t term) construct() *construct {
	v, w := t.deref(t.value), t.writer(briefReach)
	shape, size := v.Parts()
	if size == 0 || t.within[v.Ref()] {
		return nil
	}
	label := w.define(v.Ref())
	inner := func(v store.Value) term { return term{t.survey, v, w.defined} }
	if shape == store.ListCell {
		c := w.listConstruct(v, inner)
		c.open = label + c.open
		return c
	}
	if t.isSequence(v) {
		return w.sequenceConstruct(label, v, inner)
	}
	if t.IsOperation(v) {
		return t.operationConstruct(label, v, inner)
	}
	if t.isInfix(v) {
		return &construct{open: label, count: size, part: func(i int) part {
			p := inner(v.Part(i).Value).standing(ast.Signed)
			if i > 0 {
				p.gap = t.Infix
			}
			return p
		}}
	}
	brackets := t.Forms[shape.Form]
	return &construct{
		open:  label + diag.Visible(w.opener(shape)),
		close: brackets.Close,
		count: size,
		part: func(i int) part {
			p := part{phrase: inner(v.Part(t.field(shape, i)).Value)}
			if i > 0 {
				p.gap = brackets.Separator
			}
			if !t.isBare(shape, t.field(shape, i)) {
				p.lead = diag.Visible(w.leaf(shape.Features[t.field(shape, i)])) + brackets.Assign
			}
			return p
		},
	}
}

func (w *writer) listConstruct(list store.Value, inner func(store.Value) term) *construct {
	var items []store.Value
	for cell, more := list.ListCell(); more && len(items) < briefReach; cell, more = w.plainCell(list) {
		items, list = append(items, cell.Fields()[0]), w.deref(cell.Fields()[1])
	}
	if w.IsProlog() {
		return w.prologListConstruct(items, list, inner)
	}
	c, gap, heads := &construct{open: "[", close: "]"}, " ", 0
	if list != store.Nil {
		c, gap, heads, items = &construct{}, "|", len(items), append(items, list)
	}
	c.count = len(items)
	c.part = func(i int) part {
		p := part{phrase: inner(items[i])}
		if i < heads {
			p = inner(items[i]).standing(ast.Hashed)
		}
		if i > 0 {
			p.gap = gap
		}
		return p
	}
	return c
}
