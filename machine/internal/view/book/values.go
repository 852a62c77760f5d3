package book

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// declared passes over the nameless variables that the library makes, to a variable of the store if one has joined
// them, and otherwise to their value.
func (s *State) declared(v store.Value) store.Value {
	for x, ok := v.AsVariable(); ok && x.Spelling == nil; x, ok = v.Ref().(*store.Variable) {
		if _, isAlias := x.Value.AsVariable(); isAlias {
			v = x.Value
		} else if g := s.groups().of(x); g.members != nil {
			return g.members[0].AsValue()
		} else {
			return v.Deref()
		}
	}
	return v
}

// field writes what a record, a cell or an environment holds: a variable by its name, and anything else in full.
func (s *State) field(v store.Value, width int) string {
	v = s.declared(v)
	if x, ok := v.AsVariable(); ok && x.Spelling != nil {
		return s.name(x)
	}
	return s.value(v, width)
}

// value writes a value that has been dereferenced, as far down as the variables of the store.
func (s *State) value(v store.Value, width int) string {
	switch ref := v.Ref().(type) {
	case *store.Closure:
		return s.closure(ref, width)
	case *store.Cell:
		return s.mutableName(ref.ID)
	case *store.Port:
		return s.mutableName(ref.ID)
	}
	style := s.observer.Style
	style.Deref, style.NameOf, style.Labelled = s.declared, s.name, true
	return style.Brief(v, max(width, 1))
}

// closure writes a procedure's code with its contextual environment. Only the code gives way to the width.
func (s *State) closure(c *store.Closure, width int) string {
	context := ", " + s.contextOf(c) + ")"
	if text := "(" + s.procedure(c.Func) + context; utf8.RuneCountInString(text) <= width {
		return text
	}
	return "(" + heading(c.Func) + s.lines(c.Func.Body) + " end" + context
}

// mutableName returns the name that a cell or a port is: ξ for the first, and then ξ2, ξ3 and so on.
func (s *State) mutableName(id int64) string {
	if index, found := s.findMutable(id); found && index > 0 {
		return "ξ" + strconv.Itoa(index+1)
	}
	return "ξ"
}

func (s *State) findMutable(id int64) (index int, found bool) {
	return slices.BinarySearchFunc(s.observer.BookStore().Mutable, id, func(m state.Mutable, id int64) int {
		return cmp.Compare(m.Entity.Ref().(store.Entity).Identify().ID, id)
	})
}
