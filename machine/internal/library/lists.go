package library

import (
	"cmp"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineLists() {
	define("List.is", isListOf(anything), "IsList")
	define("List.make", stream(func(c *Call) *fault { return freshCells(c, store.Nil) }, prim.Natural), "MakeList")
	define("List.withTail", stream(func(c *Call) *fault { return freshCells(c, c.Args[1]) }, prim.Natural, anything))
	define("List.number", stream(numbers, integer, integer, integer))
	define("List.append", stream(appendLists, anything, anything), "Append")
	define("List.length", function(length, anything), "Length")
	define("List.nth", function(nth, anything, integer), "Nth")
	define("List.last", function(last, anything).withLocals(1))
	define("List.reverse", function(reverse, anything).withLocals(1), "Reverse")
	define("List.member", function(member, anything, anything), "Member")
	define("List.subtract", stream(subtractElement, anything, anything))
	define("List.sub", function(contains(true), anything, anything).withLocals(1))
	define("List.isPrefix", function(contains(false), anything, anything).withLocals(1))
	define("List.take", stream(take, anything, integer))
	define("List.drop", function(drop, anything, integer))
	define("List.takeDrop", procedure(takeDrop, anything, integer, anything, anything))
	define("List.flatten", stream(flatten, anything).withLocals(1), "Flatten")
	define("List.zip", stream(zipLists, anything, anything, callback))
}

// isListOf tests for a complete list whose elements are all of a kind. As in Mozart 1, a cyclic list is no string.
func isListOf(want prim.Want) *Procedure {
	return function(func(c *Call) *fault {
		done, f := c.each(0, expecting(want))
		if f != nil && f.Cause == state.Cyclic && want == prim.Character {
			return c.Return(store.Bool(false))
		}
		return c.returnValidity(done, f)
	}, anything)
}

// returnValidity ends a test such as IsList, given the outcome of reading the value. A type error means false.
func (c *Call) returnValidity(done bool, f *fault) *fault {
	switch {
	case done:
		return c.Return(store.Bool(true))
	case f != nil && f.Cause == state.Mismatch && determined.Accepts(f.Values[0].Deref()):
		return c.Return(store.Bool(false))
	}
	return f
}

func freshCells(c *Call, tail value) *fault {
	count := clamped(c.Args[0])
	if c.Phase == 0 {
		if f := c.reserve(count, cellBytes+variableBytes); f != nil {
			return f
		}
	}
	for ; c.Phase < count; c.Phase++ {
		if c.ShouldPause() {
			return nil
		}
		if f := c.Emit(c.NewVariable()); f != nil {
			return f
		}
	}
	return c.Return(tail)
}

// isPast reports whether a counter has gone beyond its limit, in the direction of its step.
func isPast(h Host, counter, limit, step value) bool {
	beyond := greater
	if clamped(step) < 0 {
		beyond = less
	}
	holds, _ := compare(h, beyond, counter, limit) // integers always compare
	return holds
}

// numbers is List.number. It reserves no memory, since its result may be consumed as it is made.
func numbers(c *Call) *fault {
	for !isPast(c, c.Args[0], c.Args[1], c.Args[2]) {
		if c.ShouldPause() {
			return nil
		}
		next, f := c.Compute(plus, c.Args[0], c.Args[2])
		if f != nil {
			return f
		}
		if f := c.Emit(c.Args[0]); f != nil {
			return f
		}
		c.Args[0] = next
		// A step of 0 is checked after Emit, because the new element may wake a thread that ends the program.
		if c.Args[2] == store.Int(0) {
			if f := c.endless(state.ZeroStride); f != nil {
				return f
			}
		}
	}
	return c.Return(store.Nil)
}

func appendLists(c *Call) *fault {
	if done, f := c.each(0, c.Emit); !done {
		return f
	}
	return c.Return(c.Args[1])
}

func length(c *Call) *fault {
	if done, f := c.each(0, ignore); !done {
		return f
	}
	return c.Return(store.Int(c.Phase))
}

// visitFirst is like each, but stops after count elements of Args[0] and does not look at what follows them.
func (c *Call) visitFirst(count int64, visit func(value) *fault) (done bool, f *fault) {
	for ; c.Phase < count; c.Phase++ {
		if c.ShouldPause() {
			return false, nil
		}
		cell, f := c.next(c.Args[0])
		if cell == nil {
			return f == nil, f
		}
		if f := visit(cell.Fields()[0]); f != nil {
			return false, f
		}
		c.Args[0] = cell.Fields()[1]
	}
	return true, nil
}

func ignore(value) *fault { return nil }

func nth(c *Call) *fault {
	position := clamped(c.Args[1])
	if position < 1 {
		return Fails(state.NoElement, c.Args[1])
	}
	if done, f := c.visitFirst(position-1, ignore); !done {
		return f
	}
	cell, f := c.next(c.Args[0])
	if cell == nil {
		return cmp.Or(f, Fails(state.NoElement, c.Args[1], store.Int(c.Phase)))
	}
	return c.Return(cell.Fields()[0])
}

func take(c *Call) *fault {
	if done, f := c.visitFirst(clamped(c.Args[1]), c.Emit); !done {
		return f
	}
	return c.Return(store.Nil)
}

func drop(c *Call) *fault {
	if done, f := c.visitFirst(clamped(c.Args[1]), ignore); !done {
		return f
	}
	return c.Return(c.Args[0])
}

func takeDrop(c *Call) *fault {
	if done, f := c.visitFirst(clamped(c.Args[1]), func(element value) *fault { return c.extend(2, element) }); !done {
		return f
	}
	return c.bindBoth(store.Nil, c.Args[0])
}

func last(c *Call) *fault {
	done, f := c.each(0, func(element value) *fault {
		c.Args[1] = element
		return nil
	})
	switch {
	case !done:
		return f
	case c.Args[1].IsNone():
		return Fails(state.NoElement, store.Int(1), store.Int(0))
	}
	return c.Return(c.Args[1])
}

func reverse(c *Call) *fault {
	if c.Args[1].IsNone() {
		c.Args[1] = store.Nil
	}
	done, f := c.each(0, func(element value) *fault {
		c.push(1, element)
		return nil
	})
	if !done {
		return f
	}
	return c.Return(c.Args[1])
}

// seek is like each, but stops at the first element that equals sought. It returns that element's cell, or nil at the
// end of the list.
func (c *Call) seek(i int, sought value, visit func(value) *fault) (found *store.Record, done bool, f *fault) {
	for !c.ShouldPause() {
		cell, f := c.next(c.Args[i])
		if cell == nil {
			return nil, f == nil, f
		}
		if isIt, f := compare(c, equal, sought, cell.Fields()[0]); isIt || f != nil {
			return cell, isIt, f
		}
		if f := visit(cell.Fields()[0]); f != nil {
			return nil, false, f
		}
		if f := c.advanceList(i, cell); f != nil {
			return nil, false, f
		}
	}
	return nil, false, nil
}

func member(c *Call) *fault {
	found, done, f := c.seek(1, c.Args[0], ignore)
	if !done {
		return f
	}
	return c.Return(store.Bool(found != nil))
}

func subtractElement(c *Call) *fault {
	switch found, done, f := c.seek(0, c.Args[1], c.Emit); {
	case !done:
		return f
	case found == nil:
		return c.Return(store.Nil)
	default:
		return c.Return(found.Fields()[1])
	}
}

// contains makes List.isPrefix or, with allowsGaps, List.sub: the second list must have the first list's elements in
// order.
func contains(allowsGaps bool) func(*Call) *fault {
	const matches = 2 // the local that counts matches; Phase counts the elements of the current gap
	return func(c *Call) *fault {
		if c.Args[matches].IsNone() {
			c.Args[matches] = store.Int(0)
		}
		for !c.ShouldPause() {
			part, f := c.next(c.Args[0])
			if part == nil {
				return c.returnUnless(store.Bool(true), f)
			}
			whole, f := c.next(c.Args[1])
			if whole == nil {
				return c.returnUnless(store.Bool(false), f)
			}
			switch isSame, f := compare(c, equal, part.Fields()[0], whole.Fields()[0]); {
			case isSame:
				c.Args[0], c.Phase = part.Fields()[1], 0
				if f := c.countTurn(&c.Args[matches].N, c.Args[0], c.Args[1]); f != nil {
					return f
				}
			case f != nil || !allowsGaps:
				return c.returnUnless(store.Bool(false), f)
			}
			if f := c.advanceList(1, whole); f != nil {
				return f
			}
		}
		return nil
	}
}

// flatten is List.flatten. It keeps a stack of the tails of the enclosing lists, and waits for each element, which
// might be a list.
func flatten(c *Call) *fault {
	const outer = 1
	for !c.ShouldPause() {
		cell, f := c.next(c.Args[0])
		if whole := c.Args[0].Deref(); f != nil && c.Phase == 0 {
			if determined.Accepts(whole) {
				return c.Return(whole)
			}
			return f // Phase stays 0, so the result does not depend on when the argument is bound
		}
		if f := cmp.Or(f, c.checkNesting(isListCell, c.Args[0], c.Args[outer])); f != nil {
			return f
		}
		if cell == nil {
			rest, ok := c.pop(outer)
			if !ok {
				return c.Return(store.Nil)
			}
			c.Args[0] = rest
			continue
		}
		element := cell.Fields()[0]
		if f := expect(determined, element); f != nil {
			return f
		}
		if prim.List.Accepts(element.Deref()) {
			c.push(outer, cell.Fields()[1])
			c.Args[0] = element
			continue
		}
		if f := c.Emit(element); f != nil {
			return f
		}
		c.Args[0] = cell.Fields()[1]
	}
	return nil
}

func zipLists(c *Call) *fault {
	left, leftFault := c.next(c.Args[0])
	right, rightFault := c.next(c.Args[1])
	switch f := cmp.Or(leftFault, rightFault); {
	case f != nil || left == nil && right == nil:
		return c.returnUnless(store.Nil, f)
	case left == nil || right == nil:
		return Fails(state.UnequalLengths, c.Tuple("#", c.Args[0], c.Args[1]))
	}
	if f := c.checkLoop(c.Args[0], c.Args[1]); f != nil {
		return f
	}
	result := c.NewVariable()
	if f := c.Emit(result); f != nil {
		return f
	}
	c.Phase++
	c.Args[0], c.Args[1] = left.Fields()[1], right.Fields()[1]
	return c.Perform(c.Args[2], left.Fields()[0], right.Fields()[0], result)
}
