package why

import (
	"slices"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// A Change is a value that something took at a step.
type Change struct {
	Step int64
	// Node is what the step worked on.
	Node  ast.Node
	Value string
}

// History returns the latest count values that a subject has had, oldest first, and whether there were earlier values.
// It calls visit to move the machine to other steps, and leaves the machine at one of them.
func History(o *view.Observer, s Subject, count, width int, visit func(step int64)) (changes []Change, more bool) {
	q, path, here := &inquiry{Observer: o, visit: visit}, s.path(), o.Steps()
	if p := s.printed; p != nil && !p.isLive {
		return []Change{{p.step, q.nodeAt(p.step), p.text}}, false
	}
	if cell, ok := s.place.Value.Deref().AsCell(); ok && !s.isMutable {
		path = PathToValue(cell.AsValue(), 0).Part(nil)
	} else if s.operand != nil {
		path.since = q.deliveryOf(s).step
		visit(here)
	}
	return q.changes(path, count, width)
}

const (
	// maxIdle is how many steps a history may visit that turn out to have changed nothing visible.
	maxIdle = 200
	// comparedText bounds the texts that are compared. A write to a longer value counts as a change.
	comparedText = 1 << 14
)

// changes returns the latest count changes in the value at a path, oldest first, and whether there were earlier
// changes. Each place records the step that last wrote it, so the newest such step on the path or within the value is
// the one to visit next.
func (q *inquiry) changes(path *Path, count, width int) (changes []Change, more bool) {
	for idle := 0; path != nil; {
		r := readPath(q.Observer, path)
		if !r.value.IsNone() && len(changes) == count {
			more = true
			break
		}
		step := max(r.settled, lastWriteIn(r.value))
		change := Change{Step: step, Node: q.nodeAt(step)}
		r = readPath(q.Observer, path)
		text, isCompared := q.Exact().Whole(r.value, comparedText)
		change.Value = asPrinted(q.Observer, r.value, width)
		isIdle := r.value.IsNone()
		if step == 0 {
			path = nil
		} else if path = q.before(path); path != nil && r.assigned < step && isCompared {
			// A variable is also written when a thread waits for it, or when it gains an alias.
			earlier, _ := q.Exact().Whole(readPath(q.Observer, path).value, comparedText)
			isIdle = isIdle || earlier == text
		}
		if !isIdle || idle == maxIdle && !r.value.IsNone() {
			changes = append(changes, change)
		}
		if isIdle {
			idle++
		}
		if idle > maxIdle {
			more = true
			break
		}
	}
	slices.Reverse(changes)
	return changes, more
}

// nodeAt visits a step, and returns the node that the step worked on.
func (q *inquiry) nodeAt(step int64) ast.Node {
	q.visit(step)
	if step == 0 {
		return q.Program().Body
	}
	return q.Last().Node
}

// lastWriteIn returns the last step that wrote a logic variable or an object's field within a value, or 0.
func lastWriteIn(v store.Value) (step int64) {
	var met view.Visited
	for pending := []store.Value{v}; len(pending) > 0; {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if _, isEntity := v.Ref().(store.Entity); !isEntity || !met.Add(v.Ref()) {
			continue
		}
		if x, ok := v.AsVariable(); ok {
			step, pending = max(step, x.At), append(pending, x.Value)
		}
		for i := view.SizeOf(v) - 1; i >= 0; i-- {
			part := v.Part(i)
			step, pending = max(step, part.At), append(pending, part.Value)
		}
	}
	return step
}

// asPrinted writes a value as print does, within a width.
// A free variable is "_", and a long stream keeps its growing end.
func asPrinted(o *view.Observer, v store.Value, width int) string {
	if v.IsNone() {
		return ""
	} else if v.IsFree() {
		return "_"
	}
	style := o.Style
	style.AsWritten = false
	text := style.Brief(v, width)
	if _, fits := style.Whole(v, width); fits {
		return text
	}
	end, before := streamEnd(v)
	if before < 2 {
		return text
	}
	start, last := "", "…|"+style.Brief(end, width/2)
	for ; before > 1; before-- {
		cell, _ := v.Deref().ListCell()
		item := style.Head(cell.Fields()[0], width/3) + "|"
		if utf8.RuneCountInString(start+item+last) > width {
			break
		}
		start, v = start+item, cell.Fields()[1]
	}
	return start + last
}

// streamEnd returns the last two cells of a list whose tail is free, and the number of cells before them.
// The number is 0 for any other value.
func streamEnd(v store.Value) (end store.Value, before int) {
	var previous, last, landmark store.Value
	for length := 0; ; length++ {
		v = v.Deref()
		cell, ok := v.ListCell()
		switch {
		case v.IsFree():
			return previous, max(length-2, 0)
		case !ok || v == landmark:
			return store.None, 0
		case length&(length-1) == 0:
			landmark = v // which a cycle comes back to, once the powers of two are far enough apart
		}
		previous, last, v = last, v, cell.Fields()[1]
	}
}
