package streams

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// longestNamed bounds the cells of a list that are followed to explain one step.
const longestNamed = 5_000

// NameByTail returns the name of a list that has tail as one of its tails, or "" if there is none. tail must be a
// nameless variable, free or bound. Like Rows, NameByTail prefers a list that the program makes in a new thread, and
// then the longest list.
func NameByTail(o *view.Observer, tail store.Value) string { return NameWithin(o, tail, longestNamed) }

// NameWithin is like NameByTail, but reach is the most cells of each list to follow.
func NameWithin(o *view.Observer, tail store.Value, reach int) string {
	if x := view.Declared(tail); x == nil || x.Spelling != nil {
		return ""
	}
	var best view.Binding
	longest, budget, isBestGiven := 0, streamCells, false
	for _, b := range append(o.InScope(o.Env(), view.Page), o.InScope(o.TopEnv(), view.Page)...) {
		length, found := CellsBefore(b.Place().Value, tail, min(budget, reach))
		budget -= length
		if !found || length == 0 {
			continue
		}
		isGiven := isGivenToThread(o, b)
		if best.Env == nil || isGiven && !isBestGiven || isGiven == isBestGiven && length > longest {
			best, longest, isBestGiven = b, length, isGiven
		}
	}
	if best.Env == nil {
		return ""
	}
	return best.Name()
}

// CellsBefore counts the cells of a list that come before a given tail. The argument most is how many cells to follow
// before giving up.
func CellsBefore(list, tail store.Value, most int) (length int, found bool) {
	for sought := view.Root(tail); length < most; length++ {
		if view.Root(list) == sought {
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
