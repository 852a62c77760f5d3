package streams

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// longestNamed bounds the cells of a list that are followed to word one step.
const longestNamed = 5_000

// NameByTail returns the name of a list that has a nameless variable, free or not, as one of its tails, or else "".
// Of several it prefers, as Ports does, one that the text gives a thread to make, and then the longest.
func NameByTail(o *view.Observer, tail store.Value) string { return NameWithin(o, tail, longestNamed) }

// NameWithin is StreamOf for lists of at most so many cells.
func NameWithin(o *view.Observer, tail store.Value, reach int) string {
	if x := view.Declared(tail); x == nil || x.Spelling != nil {
		return ""
	}
	var best view.Binding
	longest, budget := 0, streamCells
	for _, b := range append(o.InScope(o.Env(), view.Page), o.InScope(o.TopEnv(), view.Page)...) {
		length, found := CellsBefore(b.Place().Value, tail, min(budget, reach))
		budget -= length
		if !found || length == 0 {
			continue
		}
		if best.Env == nil || isGivenToThread(o, b) && !isGivenToThread(o, best) || isGivenToThread(o, b) == isGivenToThread(o, best) && length > longest {
			best, longest = b, length
		}
	}
	if best.Env == nil {
		return ""
	}
	return best.Name()
}

// CellsBefore follows at most so many cells of a list, in search of a variable among its tails.
func CellsBefore(list, tail store.Value, most int) (length int, found bool) {
	for sought := lastVariable(tail); length < most; length++ {
		if lastVariable(list) == sought {
			return length, true
		}
		cell, more := list.Deref().ListCell()
		if !more {
			break
		}
		list = cell.Fields()[1]
	}
	return length, false
}

// lastVariable returns the root of a variable, even once that is bound, or nil if v is none.
func lastVariable(v store.Value) (root *store.Variable) {
	for x, ok := v.Ref.(*store.Variable); ok; x, ok = x.Value.Ref.(*store.Variable) {
		root = x
	}
	return root
}
