package library

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A procedure that goes along a list counts its turns, and looks for a cycle each time that the count doubles. It
// looks only a share of as far as it has come, so a list that ends costs little more than it would without the search.

const (
	// firstSearch is the count of turns at the first search, and searchShare the turns for each record searched.
	firstSearch, searchShare = 256, 16
	// MostEndlessTurns is how often a loop that has no last item may run the program's own code, which could yet stop it.
	MostEndlessTurns = 1 << 20
)

func isSearchDue(turns, first int64) bool { return turns >= first && turns&(turns-1) == 0 }

// IsCyclic reports whether a list comes back to one of its cells within about so many. It is Brent's algorithm.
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

// countTurn counts a move along some lists, of which what is left is given. If they are all cyclic, the count turns
// negative and runs out with a fault, after enough turns to have met every element that could end the walk.
func countTurn(turns *int64, lists ...value) *fault {
	*turns++
	if *turns == -1 {
		return Fails(state.Cyclic, lists[0])
	}
	if !isSearchDue(*turns, firstSearch) {
		return nil
	}
	if !slices.ContainsFunc(lists, func(list value) bool { return !IsCyclic(list, *turns/searchShare) }) {
		*turns = -*turns
	}
	return nil
}

// pass moves the list in Args[i] on from its first cell, and counts the turn in Phase.
func (c *Call) pass(i int, cell *store.Record) *fault {
	c.Args[i] = cell.Fields()[1]
	return countTurn(&c.Phase, c.Args[i])
}

// IsLoopCheckDue reports whether a loop that runs the program's own code should ask, at a turn, if it can ever end.
func IsLoopCheckDue(turns int64) bool { return isSearchDue(turns, MostEndlessTurns) }

// checkLoop refuses to go on calling the program back for the elements of a cyclic list. Phase counts the turns.
func (c *Call) checkLoop(lists ...value) *fault {
	isFinite := func(list value) bool { return !IsCyclic(list, c.Phase) }
	if !IsLoopCheckDue(c.Phase) || slices.ContainsFunc(lists, isFinite) || c.MayEscape() {
		return nil
	}
	return Fails(state.Cyclic, lists[0])
}

// checkStride is checkLoop for a loop that counts.
func (c *Call) checkStride(stride value) *fault {
	if !IsLoopCheckDue(c.Phase) || stride != store.Int(0) || c.MayEscape() {
		return nil
	}
	return Fails(state.ZeroStride)
}

// checkNesting counts a turn in Phase, and refuses a term that is a part of itself. The walk that it checks goes
// into the fields of the records that it isEntered for.
func (c *Call) checkNesting(isEntered func(*store.Shape) bool, terms ...value) *fault {
	c.Phase++
	if !isSearchDue(c.Phase, firstSearch) {
		return nil
	}
	for _, term := range terms {
		if r := findCycle(term, isEntered, c.Phase/searchShare); r != nil {
			return Fails(state.Cyclic, value{Ref: r})
		}
	}
	return nil
}

// findCycle searches so many parts of a term, depth first, and returns a record that is a part of itself, or nil.
func findCycle(term value, isEntered func(*store.Shape) bool, within int64) *store.Record {
	type visit struct {
		record *store.Record
		unseen []value
	}
	isOnPath := map[*store.Record]bool{} // a record that has been left stays, as false
	for path := []visit{{unseen: []value{term}}}; len(path) > 0 && within > 0; {
		top := &path[len(path)-1]
		if len(top.unseen) == 0 {
			isOnPath[top.record], path = false, path[:len(path)-1]
			continue
		}
		r, ok := top.unseen[0].Deref().Ref.(*store.Record)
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
