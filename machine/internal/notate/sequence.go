package notate

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Prolog's (a, b, c) is ','(a, ','(b, c)). It is always written in parentheses, so that it can be an argument.

// sequenceItem is the precedence that an item needs. An item with an arrow gets parentheses, because an arrow is looser
// than a comma.
const sequenceItem = ast.Hashed

func (s Style) isSequence(v store.Value) bool {
	shape, size := v.Parts()
	return size == 2 && s.IsProlog() && shape.Label == ","
}

// continuesSequence reports whether the second field of a sequence is written within the same parentheses.
func (w *writer) continuesSequence(rest store.Value) bool {
	return w.isSequence(rest) && !w.isCyclic(rest.Ref())
}

func (w *writer) continueSequence(o *opened) {
	if o.isFinished() {
		w.close(")")
		return
	}
	isRest := o.next > 0
	field := w.deref(o.take(w.Style))
	if isRest {
		w.out.WriteString(w.Forms[ast.Term].Separator)
	}
	if isRest && w.continuesSequence(field) {
		o.ref, o.next = field.Ref(), 0
	} else {
		w.open(field, sequenceItem)
	}
}

func (w *writer) sequenceConstruct(label string, rest store.Value, inner func(store.Value) term) *construct {
	var items []store.Value
	for more := true; more && len(items) < briefReach; more = w.continuesSequence(rest) {
		items, rest = append(items, rest.Part(0).Value), w.deref(rest.Part(1).Value)
	}
	items = append(items, rest)
	return &construct{open: label + "(", close: ")", count: len(items), part: func(i int) part {
		p := inner(items[i]).standing(sequenceItem)
		if i > 0 {
			p.gap = w.Forms[ast.Term].Separator
		}
		return p
	}}
}
