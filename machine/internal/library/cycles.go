package library

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A procedure that walks a list counts its turns, and searches for a cycle each time the count doubles. Each search
// covers only a fraction of the distance walked, so it adds little to the cost of a finite list.

const (
	// firstSearch is the turn of the first search. A search visits one record for every searchShare turns so far.
	firstSearch, searchShare = 256, 16
	// MostEndlessTurns is how many turns a loop that runs the program's own code takes before it is checked for being
	// endless. The number is large because that code could still stop the loop.
	MostEndlessTurns = 1 << 20
)

func isSearchDue(turns, first int64) bool { return turns >= first && turns&(turns-1) == 0 }

// IsCyclic reports whether a list returns to one of its cells, looking at no more cells than the argument within. It
// uses Brent's algorithm.
func IsCyclic(list value, within int64) bool {
	var anchor *store.Record
	for i := range within {
		cell, ok := list.Deref().ListCell()
		if !ok || cell == anchor {
			return ok
		}
		if i&(i+1) == 0 {
			anchor = cell
		}
		list = cell.Fields()[1]
	}
	return false
}

// endless returns the fault of a procedure that can never end by itself. It returns nil if another thread could still
// end this thread or the program.
func (c *Call) endless(cause state.Cause, values ...value) *fault {
	if c.MayBeInterrupted() {
		return nil
	}
	return Fails(cause, values...)
}

// countTurn counts one move along some lists, given the rest of each. If all the lists are found to be cyclic, it
// negates the count, and fails when the count has climbed back to -1. Those extra turns take the walk round the cycles,
// so it meets every element that could still end it.
func (c *Call) countTurn(turns *int64, lists ...value) *fault {
	*turns++
	if *turns == -1 {
		return c.endless(state.Cyclic, lists[0])
	}
	if !isSearchDue(*turns, firstSearch) {
		return nil
	}
	if !slices.ContainsFunc(lists, func(list value) bool { return !IsCyclic(list, *turns/searchShare) }) {
		*turns = -*turns
	}
	return nil
}

// advanceList moves the list in Args[i] past its first cell, and counts the turn in Phase.
func (c *Call) advanceList(i int, cell *store.Record) *fault {
	c.Args[i] = cell.Fields()[1]
	return c.countTurn(&c.Phase, c.Args[i])
}

// IsLoopCheckDue reports whether a loop that runs the program's own code should check at this turn that it can end.
func IsLoopCheckDue(turns int64) bool { return isSearchDue(turns, MostEndlessTurns) }

// checkLoop stops a procedure that keeps calling the program for the elements of cyclic lists. Phase counts the turns.
func (c *Call) checkLoop(lists ...value) *fault {
	isFinite := func(list value) bool { return !IsCyclic(list, c.Phase) }
	if !IsLoopCheckDue(c.Phase) || slices.ContainsFunc(lists, isFinite) || c.MayEscape() {
		return nil
	}
	return Fails(state.Cyclic, lists[0])
}

// checkStride is checkLoop for a loop that counts in steps of 0.
func (c *Call) checkStride(stride value) *fault {
	if !IsLoopCheckDue(c.Phase) || stride != store.Int(0) || c.MayEscape() {
		return nil
	}
	return Fails(state.ZeroStride)
}

// checkNesting counts a turn in Phase, and fails if a term contains itself. It looks only inside the records whose
// shape satisfies isEntered, as the caller's walk does.
func (c *Call) checkNesting(isEntered func(*store.Shape) bool, terms ...value) *fault {
	c.Phase++
	if !isSearchDue(c.Phase, firstSearch) {
		return nil
	}
	for _, term := range terms {
		if r := findCycle(term, isEntered, c.Phase/searchShare); r != nil {
			return c.endless(state.Cyclic, r.AsValue())
		}
	}
	return nil
}

// findCycle searches a term depth first, and returns a record that contains itself, or nil. The argument within is the
// most parts to visit.
func findCycle(term value, isEntered func(*store.Shape) bool, within int64) *store.Record {
	type visit struct {
		record *store.Record
		unseen []value
	}
	isOnPath := map[*store.Record]bool{} // false for a record whose search is complete
	for path := []visit{{unseen: []value{term}}}; len(path) > 0 && within > 0; {
		top := &path[len(path)-1]
		if len(top.unseen) == 0 {
			isOnPath[top.record], path = false, path[:len(path)-1]
			continue
		}
		r, ok := top.unseen[0].Deref().AsRecord()
		top.unseen = top.unseen[1:]
		within--
		if !ok || !isEntered(r.Shape) {
			continue
		}
		if isOpen, isMet := isOnPath[r]; isOpen {
			return r
		} else if !isMet {
			isOnPath[r], path = true, append(path, visit{r, r.Fields()})
		}
	}
	return nil
}

func isListCell(shape *store.Shape) bool { return shape == store.ListCell }
