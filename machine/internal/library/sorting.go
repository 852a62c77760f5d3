package library

import "paso/machine/internal/store"

func defineSorting() {
	define("List.merge", stream(merge, anything, anything, callback).withAnswer(), "Merge")
	define("List.sort",
		function(mergeSort, anything, callback).withLocals(sortLocals).afterWholeList(0, nil).withAnswer(), "Sort")
}

func merge(c *Call) *fault {
	for {
		left, f := c.next(c.Args[0])
		if left == nil {
			return c.returnUnless(c.Args[1], f)
		}
		right, f := c.next(c.Args[1])
		if right == nil {
			return c.returnUnless(c.Args[0], f)
		}
		leftIsFirst, isAnswered, f := c.ask(c.Args[2], left.Fields()[0], right.Fields()[0])
		if !isAnswered {
			return f
		}
		side, cell := 1, right
		if leftIsFirst {
			side, cell = 0, left
		}
		if f := c.checkLoop(c.Args[0], c.Args[1]); f != nil {
			return f
		}
		if f := c.Emit(cell.Fields()[0]); f != nil {
			return f
		}
		c.Args[side] = cell.Fields()[1]
		c.Phase++
	}
}

// The indexes in Args of a sort's local variables. Each pass merges the sorted runs two by two.
const (
	runsToMerge = iota + 2
	runsMerged  // in reverse order
	leftRun
	rightRun
	mergedSoFar // in reverse order

	sortLocals = iota
)

// The phases of a sort. An element b moves ahead of an earlier element a only if {Order a b} is false and {Order b a}
// is true. So the sort is stable for both < and =<.
const (
	sortStarting = iota
	sortPairing
	sortAskingForward
	sortAskingBackward
)

func mergeSort(c *Call) *fault {
	if c.Phase == sortStarting {
		runs := elements(c, c.Args[0])
		if f := c.reserve(int64(len(runs)), 2*cellBytes); f != nil || len(runs) == 0 {
			return c.returnUnless(store.Nil, f)
		}
		for i, element := range runs {
			runs[i] = c.List(element)
		}
		c.Args[runsToMerge], c.Args[runsMerged], c.Phase = c.List(runs...), store.Nil, sortPairing
	}
	for {
		if c.Phase == sortPairing {
			if sorted, isOver := pairRuns(c); isOver {
				return c.Return(sorted)
			}
		}
		if isAnswered, f := mergeOne(c); !isAnswered {
			return f
		}
	}
}

// pairRuns takes the next two runs to merge. If only one run remains in all, the sort is over.
func pairRuns(c *Call) (sorted value, isOver bool) {
	for {
		left, hasLeft := c.pop(runsToMerge)
		right, hasRight := c.pop(runsToMerge)
		switch {
		case hasRight:
			c.Args[leftRun], c.Args[rightRun], c.Args[mergedSoFar], c.Phase = left, right, store.Nil, sortAskingForward
			return store.None, false
		case hasLeft && c.Args[runsMerged] == store.Nil:
			return left, true
		case hasLeft:
			c.push(runsMerged, left)
		}
		c.Args[runsToMerge], c.Args[runsMerged] = c.reversedOnto(c.Args[runsMerged], store.Nil), store.Nil
	}
}

// mergeOne compares the heads of the two runs once, and takes the lesser head unless the opposite comparison is needed
// too.
func mergeOne(c *Call) (isAnswered bool, f *fault) {
	first, second := leftRun, rightRun
	if c.Phase == sortAskingBackward {
		first, second = second, first
	}
	holds, isAnswered, f := c.ask(c.Args[1], c.Args[first].Part(0).Value, c.Args[second].Part(0).Value)
	switch {
	case !isAnswered:
		return false, f
	case !holds && c.Phase == sortAskingForward:
		c.Phase = sortAskingBackward
		return true, nil
	case !holds:
		first, second = second, first
	}
	element, _ := c.pop(first)
	c.push(mergedSoFar, element)
	c.Phase = sortAskingForward
	if c.Args[first] == store.Nil {
		c.push(runsMerged, c.reversedOnto(c.Args[mergedSoFar], c.Args[second]))
		c.Phase = sortPairing
	}
	return true, nil
}

func (c *Call) reversedOnto(list, tail value) value {
	for _, element := range elements(c, list) {
		tail = c.Cons(element, tail)
	}
	return tail
}
