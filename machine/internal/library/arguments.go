package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// This file holds what procedures share to read their arguments and to keep their progress.

// Short names for the commonest of Procedure.Takes.
const (
	anything = prim.Anything
	known    = prim.AnyValue
	callable = prim.Callable
	integer  = prim.Integer
)

// The sizes of things, in bytes, to tell whether a result can fit in memory.
const (
	cellBytes     = 112
	fieldBytes    = 24
	variableBytes = 80
)

// reserve accounts for count things of a size, and refuses them if memory could not hold them.
func (c *Call) reserve(count int64, size int) *fault {
	if count > c.Room()/int64(size) || !c.Spend(int(max(count, 0))*size) {
		return Fails(state.TooLarge)
	}
	return nil
}

// clamped returns an integer, or for one too large to count anything, a smaller one with its sign.
func clamped(v value) int64 {
	const bound = 1 << 60
	if n, ok := v.Ref.(store.Big); ok {
		return int64(n.Sign()) * bound
	}
	return min(max(v.N, -bound), bound)
}

// expect waits for a value, or refuses it, unless it is what is wanted.
func expect(want prim.Want, v value) *fault {
	if want.Accepts(v.Deref()) {
		return nil
	}
	return Needs(want, v)
}

// returns is Return for a value that may have come with a fault.
func (c *Call) returns(v value, f *fault) *fault {
	if f != nil {
		return f
	}
	return c.Return(v)
}

// pure makes a function of one argument that cannot fail.
func pure(want prim.Want, of func(value) value) *Procedure {
	return function(func(c *Call) *fault { return c.Return(of(c.Args[0].Deref())) }, want)
}

func predicate(want prim.Want, holds func(value) bool) *Procedure {
	return pure(want, func(v value) value { return store.Bool(holds(v)) })
}

// is makes the test of a type, which waits for a value.
func is(want prim.Want) *Procedure { return predicate(known, want.Accepts) }

// local returns the index in Args of a new variable of the procedure's own.
func (p *Procedure) local() int {
	p.Locals++
	return len(p.Takes) + p.Locals - 1
}

// whole makes a procedure wait until argument i is a complete list. Each element must pass check, unless that is nil.
func (p *Procedure) whole(i int, check func(value) *fault) *Procedure {
	cursor, isWhole, run := p.local(), p.local(), p.Run
	p.Run = func(c *Call) *fault {
		if !c.Args[isWhole].IsNone() {
			return run(c)
		}
		if c.Args[cursor].IsNone() {
			c.Args[cursor] = c.Args[i]
		}
		done, f := c.each(cursor, func(element value) *fault {
			if check == nil {
				return nil
			}
			return check(element)
		})
		if !done {
			return f
		}
		c.Args[isWhole], c.Phase = store.Bool(true), 0
		return run(c)
	}
	return p
}

// of returns a check for whole.
func of(want prim.Want) func(value) *fault {
	return func(v value) *fault { return expect(want, v) }
}

// each visits the list in Args[i], and leaves there what is yet to be visited.
// It counts the elements in Phase. Unless it is done, return the fault, which may be nil.
func (c *Call) each(i int, visit func(element value) *fault) (done bool, f *fault) {
	for !c.IsTired() {
		cell, f := Next(c.Args[i])
		if cell == nil {
			return f == nil, f
		}
		if f := visit(cell.Fields()[0]); f != nil {
			return false, f
		}
		if f := c.pass(i, cell); f != nil {
			return false, f
		}
	}
	return false, nil
}

// elements returns those of a list that is known to be complete.
func (c *Call) elements(list value) (all []value) {
	for cell, ok := list.Deref().ListCell(); ok; cell, ok = cell.Fields()[1].Deref().ListCell() {
		all = append(all, cell.Fields()[0])
	}
	c.Spend(len(all) * fieldBytes)
	return all
}

// returnList returns a new list, if it fits in memory.
func (c *Call) returnList(items []value) *fault {
	if f := c.reserve(int64(len(items)), cellBytes); f != nil {
		return f
	}
	return c.Return(c.List(items...))
}

// push puts an element in front of the list in Args[i], which may be None for an empty one.
func (c *Call) push(i int, element value) {
	if c.Args[i].IsNone() {
		c.Args[i] = store.Nil
	}
	c.Args[i] = c.Cons(element, c.Args[i])
}

// pop takes back the last element that was pushed, if there is one.
func (c *Call) pop(i int) (value, bool) {
	cell, ok := c.Args[i].Deref().ListCell()
	if !ok {
		return store.None, false
	}
	c.Args[i] = cell.Fields()[1]
	return cell.Fields()[0], true
}

// extend adds an element to the stream whose end is in Args[i].
func (c *Call) extend(i int, element value) *fault {
	end := c.NewVariable()
	if f := c.Unify(c.Args[i], c.Cons(element, end)); f != nil {
		return f
	}
	c.Args[i] = end
	return nil
}

// asking gives a procedure the variable that ask needs, which must be its last.
func (p *Procedure) asking() *Procedure {
	p.local()
	return p
}

// ask calls a boolean function. Until it is answered, return the fault, which may be nil, and ask the same at the next step.
func (c *Call) ask(test value, args ...value) (truth, isAnswered bool, f *fault) {
	answer := &c.Args[len(c.Args)-1]
	if !c.Got.IsNone() {
		*answer, c.Got = c.Got, store.None
	}
	if answer.IsNone() {
		return false, false, c.Apply(test, args...)
	}
	truth, ok := answer.Deref().Bool()
	if !ok {
		return false, false, Needs(prim.Boolean, *answer)
	}
	*answer = store.None
	return truth, true, nil
}

// compare applies a comparison.
func (c *Call) compare(p *ast.Primitive, a, b value) (bool, *fault) {
	v, f := c.Compute(p, a, b)
	return f == nil && v == store.Bool(true), f
}
