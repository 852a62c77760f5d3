package notate

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// This file writes what Prolog's notation has and the others lack: operators, and a list's tail within its brackets.

// IsOperation reports whether a value is written with an operator between its two fields.
func (s Style) IsOperation(v store.Value) (found bool) {
	if shape, size := v.Parts(); size == 2 && s.IsProlog() {
		_, found = s.Operators[shape.Label]
	}
	return found
}

func spaced(operator string) string { return " " + operator + " " }

func (w *writer) continueOperation(o *opened) {
	if o.isFinished() {
		w.close("")
		return
	}
	shape, _ := o.ref.AsValue().Parts()
	needs := w.Operators[shape.Label].Operands[o.next]
	if o.next > 0 {
		w.out.WriteString(spaced(shape.Label))
	}
	// Entering a left operand writes nothing, so the limit on the text would never stop a cycle through left operands
	// that the survey missed. Counting the operands does.
	w.operands++
	if operand := o.take(w.Style); w.brief && w.operands > w.limit {
		w.out.WriteString(ellipsis)
	} else {
		w.open(operand, needs)
	}
}

func (t term) operationConstruct(label string, operation store.Value, inner func(store.Value) term) *construct {
	shape, size := operation.Parts()
	return &construct{open: label, count: size, part: func(i int) part {
		operand := inner(operation.Part(i).Value)
		p := part{phrase: operand}
		if _, size := t.deref(operand.value).Parts(); size > 0 {
			p = operand.standing(t.Operators[shape.Label].Operands[i])
		}
		if i > 0 {
			p.gap = spaced(shape.Label)
		}
		return p
	}}
}

func (w *writer) continuePrologList(o *opened) {
	cell := o.ref.AsValue()
	if o.next == 0 {
		o.next++
		w.open(cell.Part(0).Value, ast.Loosest)
		return
	}
	tail := w.deref(cell.Part(1).Value)
	switch following, more := w.plainCell(tail); {
	case o.isFinished() || tail == store.Nil:
		w.close("]")
	case more:
		w.out.WriteString(w.Forms[ast.Term].Separator)
		o.ref, o.next = following, 0
	default:
		w.out.WriteByte('|')
		o.next++
		w.open(tail, ast.Loosest)
	}
}

func (w *writer) prologListConstruct(heads []store.Value, tail store.Value, inner func(store.Value) term) *construct {
	c := &construct{open: "[", close: "]", count: len(heads)}
	if tail != store.Nil {
		c.count++
	}
	c.part = func(i int) part {
		switch i {
		case len(heads):
			return part{gap: "|", phrase: inner(tail)}
		case 0:
			return part{phrase: inner(heads[i])}
		}
		return part{gap: w.Forms[ast.Term].Separator, phrase: inner(heads[i])}
	}
	return c
}
