package library

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Lists and records have the same higher-order procedures. Each also has a version whose name ends in Ind, which passes
// the index or the feature too.

func defineTraversals() {
	defineWalk("List.forAll", overList, forAll, "ForAll")
	defineWalk("List.all", overList, search(false), "All")
	defineWalk("List.some", overList, search(true), "Some")
	defineWalk("List.foldL", overList, foldLeft, "FoldL")
	defineWalk("List.foldR", overList, foldRight, "FoldR")
	defineWalk("List.map", overList, mapList, "Map")
	defineWalk("List.filter", overList, filterList, "Filter")
	defineWalk("List.partition", overList, partitionList)
	defineWalk("List.takeWhile", overList, takeWhile)
	defineWalk("List.dropWhile", overList, dropWhile)
	defineWalk("List.takeDropWhile", overList, takeDropWhile)

	defineWalk("List.forAllTail", overTails, forAll, "ForAllTail")
	defineWalk("List.allTail", overTails, search(false), "AllTail")
	defineWalk("List.foldLTail", overTails, foldLeft, "FoldLTail")
	defineWalk("List.foldRTail", overTails, foldRight, "FoldRTail")

	defineWalk("Record.forAll", overRecord, forAll)
	defineWalk("Record.all", overRecord, search(false))
	defineWalk("Record.some", overRecord, search(true))
	defineWalk("Record.foldL", overRecord, foldLeft)
	defineWalk("Record.foldR", overRecord, foldRight)
	defineWalk("Record.map", overRecord, mapRecord)
	bindEarly("Record.map", "Record.mapInd")
	defineWalk("Record.filter", overRecord, recordSplit{keeps: true}.procedure)
	defineWalk("Record.partition", overRecord, recordSplit{yieldsBoth: true}.procedure)
	defineWalk("Record.takeWhile", overRecord, recordSplit{stops: true, keeps: true}.procedure)
	defineWalk("Record.dropWhile", overRecord, recordSplit{stops: true}.procedure)
	defineWalk("Record.takeDropWhile", overRecord, recordSplit{stops: true, yieldsBoth: true}.procedure)
}

func forAll(w walk) *Procedure {
	return procedure(func(c *Call) *fault {
		element, f := w.peek(c)
		if element.IsNone() {
			return f
		}
		return w.visit(c, Perform, element)
	}, w.takes()...)
}

// search makes All or Some. The argument sought is the verdict that ends the search and becomes its result: false for
// All, true for Some.
func search(sought bool) func(walk) *Procedure {
	return func(w walk) *Procedure {
		return w.testUntil(function(nil, w.takes()...), func(c *Call, _ value, v verdict) (bool, *fault) {
			if v == exhausted {
				return false, c.Return(store.Bool(!sought))
			}
			if (v == passed) == sought {
				return false, c.Return(store.Bool(sought))
			}
			return true, nil
		})
	}
}

// accumulated returns the value of a fold so far, and keeps that value in Args[i].
func (c *Call) accumulated(i int) value {
	if !c.Returned.IsNone() {
		c.Args[i] = c.Returned
	}
	return c.Args[i]
}

func foldLeft(w walk) *Procedure {
	return function(func(c *Call) *fault {
		total := c.accumulated(2)
		element, f := w.peek(c)
		if element.IsNone() {
			return c.returnUnless(total, f)
		}
		return w.visit(c, Apply, total, element)
	}, w.takes(anything)...)
}

// foldRight pushes all the items on a stack, and then folds them as it pops them.
func foldRight(w walk) *Procedure {
	const stacked = 3
	return function(func(c *Call) *fault {
		total := c.accumulated(2)
		for element, f := w.peek(c); !element.IsNone() || f != nil; element, f = w.peek(c) {
			if f != nil || c.ShouldPause() {
				return f
			}
			if isSearchDue(c.Phase, firstSearch) && IsCyclic(c.Args[0], c.Phase/searchShare) && w.source != overRecord {
				if f := c.endless(state.Cyclic, c.Args[0]); f != nil {
					return f
				}
			}
			c.push(stacked, c.Cons(w.index(c), element))
			w.advance(c)
		}
		last, ok := c.pop(stacked)
		if !ok {
			return c.Return(total)
		}
		if w.isIndexed {
			return c.Apply(c.Args[1], last.Part(0).Value, last.Part(1).Value, total)
		}
		return c.Apply(c.Args[1], last.Part(1).Value, total)
	}, w.takes(anything)...).withLocals(1)
}

// mapList adds each cell before it calls the function, as `{F X}|{Map Xr F}` would.
func mapList(w walk) *Procedure {
	return stream(func(c *Call) *fault {
		element, f := w.peek(c)
		if element.IsNone() {
			return c.returnUnless(store.Nil, f)
		}
		result := c.NewVariable()
		if f := c.Emit(result); f != nil {
			return f
		}
		return w.visit(c, Perform, element, result)
	}, w.takes()...)
}

func filterList(w walk) *Procedure {
	return w.testEach(stream(nil, w.takes()...), func(c *Call, element value, v verdict) (bool, *fault) {
		switch v {
		case exhausted:
			return false, c.Return(store.Nil)
		case passed:
			return true, c.Emit(element)
		default:
			return true, nil
		}
	})
}

// bindBoth binds the two results of a procedure, which are Args[2] and Args[3].
func (c *Call) bindBoth(first, second value) *fault {
	if f := c.Unify(c.Args[2], first); f != nil {
		return f
	}
	return c.Unify(c.Args[3], second)
}

func partitionList(w walk) *Procedure {
	p := procedure(nil, w.takes(anything, anything)...)
	return w.testEach(p, func(c *Call, element value, v verdict) (bool, *fault) {
		switch v {
		case exhausted:
			return false, c.bindBoth(store.Nil, store.Nil)
		case passed:
			return true, c.extend(2, element)
		default:
			return true, c.extend(3, element)
		}
	})
}

func takeWhile(w walk) *Procedure {
	return w.testUntil(stream(nil, w.takes()...), func(c *Call, element value, v verdict) (bool, *fault) {
		if v == passed {
			return true, c.Emit(element)
		}
		return false, c.Return(store.Nil)
	})
}

func dropWhile(w walk) *Procedure {
	return w.testUntil(function(nil, w.takes()...), func(c *Call, _ value, v verdict) (bool, *fault) {
		if v == passed {
			return true, nil
		}
		return false, c.Return(c.Args[0])
	})
}

func takeDropWhile(w walk) *Procedure {
	p := procedure(nil, w.takes(anything, anything)...)
	return w.testUntil(p, func(c *Call, element value, v verdict) (bool, *fault) {
		if v == passed {
			return true, c.extend(2, element)
		}
		return false, c.bindBoth(store.Nil, c.Args[0])
	})
}

func mapRecord(w walk) *Procedure {
	const result = 2
	return function(func(c *Call) *fault {
		if c.Args[result].IsNone() {
			c.Args[result] = blankCopy(c, c.Args[0])
		}
		if f := c.publish(c.Args[result]); f != nil {
			return f
		}
		element, _ := w.peek(c)
		if element.IsNone() {
			return c.Return(c.Args[result])
		}
		return w.visit(c, Perform, element, c.Args[result].Part(int(c.Phase)).Value)
	}, w.takes()...).withLocals(1)
}

// A recordSplit divides a record in two: the fields that pass a test, and the others.
type recordSplit struct {
	stops      bool // testing stops at the first field that fails
	keeps      bool // the result is the fields that pass, and not the others
	yieldsBoth bool
}

func (s recordSplit) procedure(w walk) *Procedure {
	p := function(nil, w.takes()...)
	if s.yieldsBoth {
		p = procedure(nil, w.takes(anything, anything)...)
	}
	positions := p.addLocal()
	return w.testEach(p, func(c *Call, _ value, v verdict) (bool, *fault) {
		if v == passed {
			c.push(positions, store.Int(c.Phase))
		}
		if v == passed || v == failed && !s.stops {
			return true, nil
		}
		others := fieldsOf(c.Args[0])
		var chosen []field
		for _, position := range elements(c, c.Args[positions]) {
			chosen = append(chosen, others[position.N])
			others[position.N].feature = store.None
		}
		others = slices.DeleteFunc(others, func(f field) bool { return f.feature.IsNone() })
		switch label := labelOf(c.Args[0]); {
		case s.yieldsBoth:
			return false, c.bindBoth(newRecord(c, label, chosen), newRecord(c, label, others))
		case s.keeps:
			return false, c.Return(newRecord(c, label, chosen))
		default:
			return false, c.Return(newRecord(c, label, others))
		}
	})
}
