package claims

import (
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Beside the values of the store, a Reader has stand-ins for the values that the code has yet to make.

type (
	// A local is a variable that has yet to be declared.
	local struct {
		store.Site
		value   value
		isBound bool
	}
	// A record is a record that has yet to be built.
	record struct {
		store.Site
		label            value
		features, fields []value
	}
	// A closure is a procedure that has yet to be made.
	closure struct {
		store.Site
		fn  *ast.Func
		env env
	}
	// A somePart is any one of the parts of some values, such as the result of Nth.
	somePart struct {
		store.Site
		of []value
	}
)

func (l *local) AsValue() value    { return l.ValueOf(l) }
func (r *record) AsValue() value   { return r.ValueOf(r) }
func (c *closure) AsValue() value  { return c.ValueOf(c) }
func (s *somePart) AsValue() value { return s.ValueOf(s) }

var (
	consLabel    = store.ListCell.LabelValue()
	consFeatures = []value{store.Int(1), store.Int(2)}
)

func cons(head, tail value) value {
	return (&record{label: consLabel, features: consFeatures, fields: []value{head, tail}}).AsValue()
}

// An env is an environment of the store, extended by scopes that have yet to be entered.
type env struct {
	scope *scope
	outer *store.Env
}

type scope struct {
	names  *ast.Scope
	slots  []value
	parent *scope
	room   [3]value
}

// extend adds a scope whose names have some values. Any other names of the scope are unknown.
func (r *Reader) extend(e env, names *ast.Scope, values ...value) env {
	if len(names.Names) == 0 {
		return e
	}
	if r.scopesUsed == len(r.scopes) {
		r.scopes = append(r.scopes, new(scope))
	}
	s := r.scopes[r.scopesUsed]
	r.scopesUsed++
	s.names, s.parent = names, e.scope
	s.slots = append(s.room[:0], values...)
	for len(s.slots) < len(names.Names) {
		s.slots = append(s.slots, unknown)
	}
	return env{s, e.outer}
}

func (r *Reader) declare(e env, names *ast.Scope) env {
	inner := r.extend(e, names)
	locals := make([]local, len(names.Names))
	for i := range locals {
		inner.scope.slots[i] = (&locals[i]).AsValue()
	}
	return inner
}

// nearScopes is how many scopes are searched by their identity, before a name is looked up by its text.
const nearScopes = 16

func (e env) lookup(name *ast.Name) value {
	for s := e.scope; s != nil; s = s.parent {
		if s.names == name.Scope {
			return s.slots[name.Slot]
		}
	}
	isGlobal := name.Scope != nil && name.Scope.Owner == nil
	for outer, i := e.outer, 0; outer != nil && i < nearScopes; outer, i = outer.Parent, i+1 {
		if outer.Scope == name.Scope || isGlobal && outer.Parent == nil && outer.Scope.Names[name.Slot] == name.Text {
			return outer.Slots[name.Slot].Value
		}
	}
	if holder, slot := e.outer.Find(name.Text); holder != nil {
		return holder.Slots[slot].Value
	}
	return unknown
}

// An assumption is the value that the code in hand has given to a variable of the store.
type assumption struct {
	variable *store.Variable
	value    value
}

// mostAssumed bounds the assumptions, which are searched in turn.
const mostAssumed = 64

func (r *Reader) assume(x *store.Variable, v value) {
	if isCompound(v) && len(r.assumed) < mostAssumed {
		r.assumed = append(r.assumed, assumption{x, v})
	} else if !isCompound(v) && len(r.valued) < mostAssumed {
		r.valued = append(r.valued, x)
	}
}

func (r *Reader) deref(v value) value {
	for {
		v = v.Deref()
		switch ref := v.Ref().(type) {
		case *local:
			if !ref.isBound {
				return v
			}
			v = ref.value
		case *store.Variable:
			i := slices.IndexFunc(r.assumed, func(a assumption) bool { return a.variable == ref })
			if i < 0 {
				return v
			}
			v = r.assumed[i].value
		default:
			return v
		}
	}
}

// isCompound reports whether a value may lead to a free variable.
func isCompound(v value) bool {
	switch v.Ref().(type) {
	case store.Entity, *store.Routine, *local, *record, *closure, *somePart:
		return true
	}
	return false
}

// isOpen reports whether a dereferenced value could turn out to be anything.
func isOpen(v value) bool {
	switch v.Ref().(type) {
	case *store.Variable, *local, *somePart:
		return true
	}
	return v.IsNone()
}

// fieldsOf returns the label and the fields of a dereferenced record. Any other value is its own label.
func fieldsOf(v value) (label value, fields []value) {
	switch ref := v.Ref().(type) {
	case *record:
		return ref.label, ref.fields
	case *store.Record:
		return ref.Shape.LabelValue(), ref.Fields()
	}
	return v, nil
}

func asCons(v value) (head, tail value, ok bool) {
	if cell, isCell := v.ListCell(); isCell {
		return cell.Fields()[0], cell.Fields()[1], true
	}
	if made, isMade := v.Ref().(*record); isMade && made.label == consLabel && len(made.fields) == 2 {
		return made.fields[0], made.fields[1], true
	}
	return unknown, unknown, false
}

func partOf(wholes ...value) value { return (&somePart{of: wholes}).AsValue() }

// field returns whole.feature, and whether it may exist. Both must be dereferenced.
func (r *Reader) field(whole, feature value) (value, bool) {
	if isOpen(feature) && isCompound(whole) {
		return partOf(whole), true
	}
	switch ref := whole.Ref().(type) {
	case *somePart:
		return whole, true
	case *record:
		if i := slices.Index(ref.features, feature); i >= 0 {
			return ref.fields[i], true
		}
	case *store.Record:
		if feature.IsFeature() {
			if i := ref.Shape.Position(feature, ref.Size()); i >= 0 {
				return ref.Fields()[i], true
			}
		}
	case *store.Chunk:
		return r.field(ref.Record, feature)
	case *store.Instance:
		if i := store.IndexOf(ref.Class.Features, feature); i >= 0 {
			return ref.Features[i], true
		}
	case *store.Array:
		if place := store.Element(whole, feature); place != nil {
			return place.Value, true
		}
	case *store.Dictionary:
		if entry := ref.Entries[store.KeyOf(feature)]; entry != nil {
			return entry.Item.Value, true
		}
	}
	return unknown, isOpen(whole)
}

// mostParts bounds one search through a value, which may be cyclic.
const mostParts = 2048

// parts visits the free variables and the procedures within a value. It stays out of the end of a list, which belongs
// to its producer, and out of containers that can change, unless the value may be any of their parts.
func (r *Reader) parts(v value, visit func(value)) {
	budget, entersContainers := mostParts, false
	var walk func(value)
	walk = func(v value) {
		if budget--; budget < 0 || !isCompound(v) || !r.hasFuel() {
			return
		}
		v = r.deref(v)
		if head, tail, ok := asCons(v); ok {
			if walk(head); !isOpen(r.deref(tail)) {
				walk(tail)
			}
			return
		}
		_, inner := fieldsOf(v)
		switch ref := v.Ref().(type) {
		case *store.Variable, *store.Closure, *closure:
			visit(v)
		case *somePart:
			inner, entersContainers = ref.of, true
		default:
			if entersContainers && inner == nil {
				inner = contentsOf(v, budget)
			}
		}
		for _, part := range inner[:min(len(inner), max(budget, 0))] {
			walk(part)
		}
	}
	walk(v)
}

// contentsOf returns at most count of the values in an array or a dictionary.
func contentsOf(v value, count int) (contents []value) {
	switch ref := v.Ref().(type) {
	case *store.Array:
		for _, slot := range ref.Slots[:min(len(ref.Slots), count)] {
			contents = append(contents, slot.Value)
		}
	case *store.Dictionary:
		for entry := range ref.All() {
			if contents = append(contents, entry.Item.Value); len(contents) >= count {
				break
			}
		}
	}
	return contents
}

// claimParts records a claim on each free variable within a value.
func (r *Reader) claimParts(v value, kind Kind, n ast.Node) {
	if isCompound(v) && (r.sought != nil || kind <= Sends) {
		r.parts(v, func(part value) { r.claim(part, kind, n) })
	}
}

// carries reports whether the sought variable is within a value.
func (r *Reader) carries(v value) (found bool) {
	if _, isVague := v.Ref().(*somePart); r.sought != nil && !isVague {
		r.parts(v, func(part value) { found = found || r.isSought(part) })
	}
	return found
}

// unify reads an equation. If both sides are free, it takes the left side for the one that gets its value.
func (r *Reader) unify(left, right value, n ast.Node) {
	left, right = r.deref(left), r.deref(right)
	if x, ok := left.AsVariable(); ok && right.IsFree() && slices.Contains(r.valued, x) {
		left, right = right, left // as in "U=1 U=R.a", which is the kernel's way to write "R.a=1"
	}
	if left == right || !r.hasFuel() || r.isSought(left) && r.isSought(right) {
		return
	}
	switch ref := left.Ref().(type) {
	case *local:
		ref.value, ref.isBound, r.locals = right, true, append(r.locals, ref)
	case *store.Variable:
		r.claim(left, Binds, n)
		if _, isLocal := right.Ref().(*local); isLocal {
			r.unify(right, left, n)
		} else {
			r.assume(ref, right)
		}
	case *somePart:
		r.claimParts(left, Passes, n)
	default:
		_, fields := fieldsOf(left)
		_, others := fieldsOf(right)
		if isOpen(right) && !left.IsNone() && !right.IsNone() {
			r.unify(right, left, n)
		} else if right.IsNone() {
			r.claimParts(left, Passes, n)
		} else if len(fields) == len(others) {
			for i := range fields {
				r.unify(fields[i], others[i], n)
			}
		}
	}
}
