package notate

import (
	"strconv"
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A writer writes one value, and stops soon after it passes its limit.
type writer struct {
	strings.Builder
	Style
	limit, reach int
	brief        bool

	// cyclic holds each compound that contains itself, with its label's number once it has one.
	cyclic  map[store.Ref]int
	labels  int
	pending []opened
}

// An opened is a compound whose parts are being written.
type opened struct {
	value store.Value
	next  int
	// For a list, value is the cell or tail that comes next.
	list, bars bool
	closer     string
}

// String settles which of the embedded Strings is meant.
func (w *writer) String() string { return w.Builder.String() }

func (w *writer) deref(v store.Value) store.Value {
	if w.Deref != nil {
		return w.Deref(v)
	}
	return v.Deref()
}

func (w *writer) write(v store.Value) {
	w.findCycles(w.deref(v))
	w.open(v, false)
	for len(w.pending) > 0 && w.Len() <= w.limit {
		if top := &w.pending[len(w.pending)-1]; top.list {
			w.continueList(top)
		} else {
			w.continueFields(top)
		}
	}
}

// findCycles walks the value in writing order, as far as the limit could show.
func (w *writer) findCycles(root store.Value) {
	if shape, _ := root.Parts(); shape == nil {
		return
	}
	onPath := map[store.Ref]bool{root.Ref: true}
	path := []opened{{value: root}}
	for budget := w.limit; len(path) > 0 && budget > 0; {
		top := &path[len(path)-1]
		if _, size := top.value.Parts(); top.next == size {
			onPath[top.value.Ref] = false
			path = path[:len(path)-1]
			continue
		}
		part := w.deref(top.value.Part(top.next).Value)
		top.next++
		budget--
		if shape, _ := part.Parts(); shape == nil {
			continue
		}
		if inside, met := onPath[part.Ref]; !met {
			onPath[part.Ref] = true
			path = append(path, opened{value: part})
		} else if inside {
			if w.cyclic == nil {
				w.cyclic = map[store.Ref]int{}
			}
			w.cyclic[part.Ref] = 0
		}
	}
}

// open writes a leaf, or the start of a compound. The head of a bar needs parentheses if it has bars itself.
func (w *writer) open(v store.Value, beforeBar bool) {
	v = w.deref(v)
	shape, _ := v.Parts()
	if shape == nil {
		w.WriteString(w.leaf(v))
		return
	}
	label, isCyclic := w.cyclic[v.Ref]
	if label > 0 {
		w.WriteString("R" + strconv.Itoa(label))
		return
	}
	o := opened{value: v, list: shape == store.ListCell}
	if o.bars = o.list && !w.endsInNil(v); o.bars && beforeBar {
		w.WriteByte('(')
		o.closer = ")"
	}
	if isCyclic {
		w.labels++
		w.cyclic[v.Ref] = w.labels
		w.WriteString("R" + strconv.Itoa(w.labels) + "=")
	}
	switch {
	case !o.list:
		if shape.Form == ast.Term {
			w.WriteString(w.atom(shape.Label))
		}
		w.WriteString(w.Forms[shape.Form].Open)
		o.closer = w.Forms[shape.Form].Close
	case !o.bars:
		w.WriteByte('[')
		o.closer = "]"
	}
	w.pending = append(w.pending, o)
}

// plainCell returns the list cell that v is, unless it needs a label.
func (w *writer) plainCell(v store.Value) (*store.Record, bool) {
	cell, ok := v.ListCell()
	if ok {
		_, isCyclic := w.cyclic[cell]
		ok = !isCyclic
	}
	return cell, ok
}

func (w *writer) endsInNil(list store.Value) bool {
	cell, more := list.ListCell()
	for n := 0; more && n < w.reach; n++ {
		list = w.deref(cell.Fields[1])
		cell, more = w.plainCell(list)
	}
	return list == store.Nil
}

func (w *writer) close() {
	w.WriteString(w.pending[len(w.pending)-1].closer)
	w.pending = w.pending[:len(w.pending)-1]
}

func (w *writer) continueList(o *opened) {
	cell, more := o.value.ListCell()
	if o.next > 0 {
		cell, more = w.plainCell(o.value)
	}
	if o.value.IsNone() || !more && !o.bars {
		w.close()
		return
	}
	if o.next > 0 && o.bars {
		w.WriteByte('|')
	} else if o.next > 0 {
		w.WriteByte(' ')
	}
	o.next++
	if !more {
		tail := o.value
		o.value = store.None
		w.open(tail, false)
		return
	}
	o.value = w.deref(cell.Fields[1])
	w.open(cell.Fields[0], o.bars)
}

func (w *writer) continueFields(o *opened) {
	shape, size := o.value.Parts()
	if o.next == size {
		w.close()
		return
	}
	brackets := w.Forms[shape.Form]
	if o.next > 0 {
		w.WriteString(brackets.Separator)
	}
	if shape.Features != nil {
		w.WriteString(w.leaf(shape.Features[o.next]) + brackets.Assign)
	}
	o.next++
	w.open(o.value.Part(o.next-1).Value, false)
}
