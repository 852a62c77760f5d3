package view

import "paso/machine/internal/store"

// longestNamed bounds the cells of a list that are followed to word one step.
const longestNamed = 5_000

// StreamOf returns the name of a list that has a nameless variable, free or not, as one of its tails, or else "".
// Of several it prefers, as Ports does, one that the text gives a thread to make, and then the longest.
func (o *Observer) StreamOf(tail value) string { return o.streamWithin(tail, longestNamed) }

// streamWithin is StreamOf for lists of at most so many cells.
func (o *Observer) streamWithin(tail value, reach int) string {
	if x := declared(tail); x == nil || x.Spelling != nil {
		return ""
	}
	var best binding
	longest, budget := 0, streamCells
	for _, b := range append(o.inScope(o.Env, page), o.inScope(o.TopEnv, page)...) {
		length, found := cellsBefore(b.place().Value, tail, min(budget, reach))
		budget -= length
		if !found || length == 0 {
			continue
		}
		if best.env == nil || o.isGivenToThread(b) && !o.isGivenToThread(best) || o.isGivenToThread(b) == o.isGivenToThread(best) && length > longest {
			best, longest = b, length
		}
	}
	if best.env == nil {
		return ""
	}
	return best.name()
}

// cellsBefore follows at most so many cells of a list, in search of a variable among its tails.
func cellsBefore(list, tail value, most int) (length int, found bool) {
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
func lastVariable(v value) (root *store.Variable) {
	for x, ok := v.Ref.(*store.Variable); ok; x, ok = x.Value.Ref.(*store.Variable) {
		root = x
	}
	return root
}
