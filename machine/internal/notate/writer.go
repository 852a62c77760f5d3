package notate

import (
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A writer writes one value in full, and stops soon after it passes its limit.
type writer struct {
	*survey
	out          strings.Builder
	limit, reach int
	brief        bool

	// defined holds the compounds that contain themselves and have been written with their labels.
	defined map[store.Ref]bool
	pending stack
	// operands counts the operands of operators that have been entered.
	operands int
}

// The type opened describes a compound whose parts are being visited. A stack may hold millions, so the type is small.
type opened struct {
	// ref is the compound. For a list, it is the cell whose head was written last.
	ref  store.Ref
	next int32
	as   opening
}

type opening uint8

const (
	fields opening = iota
	infix
	operation
	sequence
	prologList
	inBrackets
	barred
	barredTail    // the list's tail is being written, and nothing follows it
	parenthesised // only ")" is left to write
)

func (o *opened) isFinished() bool {
	_, size := o.ref.AsValue().Parts()
	return int(o.next) == size
}

func (o *opened) take(s Style) store.Value {
	compound := o.ref.AsValue()
	shape, _ := compound.Parts()
	o.next++
	return compound.Part(s.field(shape, int(o.next)-1)).Value
}

func (w *writer) write(v store.Value) string {
	w.open(v, ast.Loosest)
	for !w.pending.isEmpty() && w.out.Len() <= w.limit {
		switch top := w.pending.top(); top.as {
		case fields:
			w.continueFields(top)
		case infix:
			w.continueInfix(top)
		case sequence:
			w.continueSequence(top)
		case operation:
			w.continueOperation(top)
		case prologList:
			w.continuePrologList(top)
		case inBrackets, barred:
			w.continueList(top)
		case barredTail:
			w.close("")
		case parenthesised:
			w.close(")")
		}
	}
	return w.out.String()
}

// precedence returns the precedence of a dereferenced value's text.
func (w *writer) precedence(v store.Value) ast.Precedence {
	shape, _ := v.Parts()
	switch {
	case shape == nil:
		return w.leafPrecedence(v)
	case w.defined[v.Ref()]:
		return ast.Tightest
	case w.isCyclic(v.Ref()):
		return ast.Loosest
	case w.IsOperation(v):
		return w.Operators[shape.Label].Whole
	case shape == store.ListCell && !w.IsProlog() && !w.endsInNil(v):
		return ast.Barred
	case w.isInfix(v):
		return ast.Hashed
	}
	return ast.Tightest
}

// open writes a leaf, or the start of a compound.
func (w *writer) open(v store.Value, needs ast.Precedence) {
	v = w.deref(v)
	shape, _ := v.Parts()
	switch {
	case shape == nil:
		w.out.WriteString(w.leaf(v))
		return
	case w.defined[v.Ref()]:
		w.out.WriteString(w.label(v.Ref()))
		return
	case needs > ast.Loosest && w.precedence(v) < needs:
		w.out.WriteByte('(')
		w.pending.push(opened{as: parenthesised})
	}
	w.out.WriteString(w.define(v.Ref()))
	o := opened{ref: v.Ref()}
	switch {
	case w.isInfix(v):
		o.as = infix
	case w.IsOperation(v):
		o.as = operation
	case w.isSequence(v):
		w.out.WriteByte('(')
		o.as = sequence
	case shape != store.ListCell:
		w.out.WriteString(w.opener(shape))
	case w.IsProlog():
		w.out.WriteByte('[')
		o.as = prologList
	case w.endsInNil(v):
		w.out.WriteByte('[')
		o.as = inBrackets
	default:
		o.as = barred
	}
	w.pending.push(o)
}

// define returns the text that comes before a compound: "R1=" if the compound contains itself, or else "".
func (w *writer) define(compound store.Ref) string {
	if !w.isCyclic(compound) {
		return ""
	}
	if w.defined == nil {
		w.defined = map[store.Ref]bool{}
	}
	w.defined[compound] = true
	return w.label(compound) + "="
}

func (w *writer) opener(shape *store.Shape) string {
	if shape.Name != nil {
		return w.leaf(*shape.Name) + w.Forms[shape.Form].Open
	}
	if w.Functor != nil && len(shape.Label) <= w.limit {
		return w.Functor(shape.Label) + w.Forms[shape.Form].Open
	}
	if shape.Form == ast.Term {
		return w.atom(shape.Label) + w.Forms[shape.Form].Open
	}
	return w.Forms[shape.Form].Open
}

// plainCell returns v as a list cell, unless v is not a cell or needs a label.
func (w *writer) plainCell(v store.Value) (*store.Record, bool) {
	cell, ok := v.ListCell()
	return cell, ok && !w.isCyclic(cell)
}

func (w *writer) endsInNil(list store.Value) bool {
	cell, more := list.ListCell()
	for n := 0; more && n < w.reach; n++ {
		list = w.deref(cell.Fields()[1])
		cell, more = w.plainCell(list)
	}
	return list == store.Nil
}

func (w *writer) close(closer string) {
	w.out.WriteString(closer)
	w.pending.pop()
}

func (w *writer) continueList(o *opened) {
	cell := o.ref.(*store.Record)
	separator, needs := " ", ast.Loosest
	if o.as == barred {
		separator, needs = "|", ast.Hashed
	}
	if o.next == 0 {
		o.next++
		w.open(cell.Fields()[0], needs)
		return
	}
	tail := w.deref(cell.Fields()[1])
	switch following, more := w.plainCell(tail); {
	case more:
		w.out.WriteString(separator)
		o.ref, o.next = following, 0
	case o.as == barred:
		w.out.WriteString(separator)
		o.as = barredTail
		w.open(tail, ast.Loosest)
	default:
		w.close("]")
	}
}

func (w *writer) continueFields(o *opened) {
	shape, _ := o.ref.AsValue().Parts()
	brackets := w.Forms[shape.Form]
	if o.isFinished() {
		w.close(brackets.Close)
		return
	}
	if o.next > 0 {
		w.out.WriteString(brackets.Separator)
	}
	if !w.isBare(shape, w.field(shape, int(o.next))) {
		w.out.WriteString(w.leaf(shape.Features[w.field(shape, int(o.next))]) + brackets.Assign)
	}
	w.open(o.take(w.Style), ast.Loosest)
}

func (w *writer) continueInfix(o *opened) {
	if o.isFinished() {
		w.close("")
		return
	}
	if o.next > 0 {
		w.out.WriteString(w.Infix)
	}
	w.open(o.take(w.Style), ast.Signed)
}
