package claims

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A fit says whether a pattern matches a value.
type fit uint8

const (
	fails fit = iota
	mayFit
	fits
)

// A matching is one arm's pattern being laid over a subject.
type matching struct {
	*Reader
	env env
	fit fit
	// waits means that the pattern tests the sought variable.
	waits bool
	// taker is the part of the pattern that takes the sought variable, or a value with the variable in it.
	// isField means that it takes the variable itself, out of a record such as a message.
	taker   ast.Node
	isField bool
}

// match reads every arm, even one that does not fit: such an arm shows that the variable was meant to be bound here.
func (r *Reader) match(n ast.Node, subject value, arms []*ast.Arm, otherwise ast.Node, e env) value {
	subject = r.deref(subject)
	if len(arms) > 0 && !isCatchAll(arms[0].Pattern) {
		r.needs(subject, n)
	}
	result, best, waits := unknown, fails, false
	for _, arm := range arms {
		m := matching{Reader: r, env: r.extend(e, &arm.Scope), fit: fits}
		m.lay(arm.Pattern, subject, false)
		before, start := r.watch(), r.fork()
		if m.waits && m.fit != fails {
			waits = true
			r.record(Waits, n)
		}
		if arm.Guard != nil {
			r.branch(arm.Guard, m.env, unknown)
			m.fit = min(m.fit, mayFit)
		}
		result = r.branch(arm.Body, m.env, result)
		r.backTo(start)
		uses := r.watched(before)
		if m.isField {
			uses &^= Shows | Reports
		}
		if m.taker != nil && uses == 0 && m.fit != fails && best != fits && !waits {
			r.record(Ignores, m.taker)
		}
		best = max(best, m.fit)
	}
	before := r.watch()
	result = r.branch(otherwise, e, result)
	if uses := r.watched(before); uses == 0 && best != fits && !waits && !isOpen(subject) && r.carries(subject) {
		if _, _, isList := asCons(subject); !isList {
			r.record(Ignores, n)
		}
	}
	return result
}

func isCatchAll(pattern ast.Node) bool {
	switch pattern.(type) {
	case *ast.Name, *ast.Fresh:
		return true
	}
	return false
}

// lay gives the names of a pattern their parts of a value. isField says that the value is a field of a record.
func (m *matching) lay(pattern ast.Node, v value, isField bool) {
	v = m.deref(v)
	if isCatchAll(pattern) && m.taker == nil && m.carries(v) {
		m.taker, m.isField = pattern, isField && m.isSought(v)
	}
	switch n := pattern.(type) {
	case *ast.Fresh:
	case *ast.Name:
		if s := m.env.scope; s != nil && s.names == n.Scope {
			s.slots[n.Slot] = v
		}
	case *ast.As:
		m.lay(n.Pattern, v, isField)
		m.lay(n.Name, v, isField)
	case *ast.Equation:
		m.lay(n.Left, v, isField)
		m.lay(n.Right, v, isField)
	case *ast.Literal:
		m.test(v, func() bool { return store.Same(v, store.Constant(n.Value)) })
	case *ast.List:
		m.layList(n, v)
	case *ast.Record:
		m.layRecord(n, v)
	default:
		m.fit = min(m.fit, mayFit)
	}
}

// test notes the outcome of a test, which can only be made of a value that is known.
func (m *matching) test(v value, passes func() bool) {
	if isOpen(v) {
		m.fit, m.waits = min(m.fit, mayFit), m.waits || m.isSought(v)
	} else if !passes() {
		m.fit = fails
	}
}

func (m *matching) layRecord(n *ast.Record, v value) {
	label, fields := fieldsOf(v)
	hasShape := func() bool { return label == store.PlainAtom(n.Label) && (n.Open || len(fields) == len(n.Fields)) }
	m.test(v, hasShape)
	if _, isVague := v.Ref().(*somePart); !isVague && (isOpen(v) || !hasShape()) {
		return
	}
	_, _, isList := asCons(v)
	for i, field := range n.Fields {
		part, exists := m.field(v, store.Constant(field.Feature))
		switch {
		case !exists:
			m.fit = fails
		case isList && i == 1:
			m.layTail(field.Value, part)
		default:
			m.lay(field.Value, part, !isList)
		}
	}
}

func (m *matching) layList(n *ast.List, v value) {
	for _, item := range n.Items {
		head, tail, ok := asCons(v)
		m.test(v, func() bool { return ok })
		if _, isVague := v.Ref().(*somePart); isVague {
			head, tail = v, v
		}
		m.lay(item, head, false)
		v = m.deref(tail)
	}
	if n.Tail != nil {
		m.layTail(n.Tail, v)
	} else {
		m.test(v, func() bool { return v == store.Nil })
	}
}

// layTail is lay for the rest of a list. To leave the rest unread is not to ignore what is in it.
func (m *matching) layTail(pattern ast.Node, v value) {
	taker, isField := m.taker, m.isField
	m.lay(pattern, v, false)
	if isCatchAll(pattern) {
		m.taker, m.isField = taker, isField
	}
}
