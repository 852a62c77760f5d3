package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// This file holds the helpers with which procedures read their arguments and save their progress.

// Short names for the commonest entries of Procedure.Takes.
const (
	anything   = prim.Anything
	determined = prim.AnyValue
	callable   = prim.Callable
	callback   = prim.Callback
	integer    = prim.Integer
)

// Approximate sizes in bytes, to tell whether a result can fit in memory.
const (
	cellBytes     = 112
	fieldBytes    = 24
	variableBytes = 80
)

// reserve accounts for count items of a size, and fails if memory could not hold them.
func (c *Call) reserve(count int64, size int) *fault {
	if count > c.MemoryLimit()/int64(size) || !c.Spend(int(max(count, 0))*size) {
		return Fails(state.TooLarge)
	}
	return nil
}

// clamped returns an integer as an int64. An integer too large to count anything is clamped to ±2^60.
func clamped(v value) int64 {
	const bound = 1 << 60
	if n, ok := v.Ref().(store.Big); ok {
		return int64(n.Sign()) * bound
	}
	return min(max(v.N, -bound), bound)
}

// expect returns nil if v is of the wanted kind. Otherwise the fault waits for a free v, or raises a type error.
func expect(want prim.Want, v value) *fault {
	if want.Accepts(v.Deref()) {
		return nil
	}
	return Needs(want, v)
}

// returnUnless returns v from the function, unless f is a fault.
func (c *Call) returnUnless(v value, f *fault) *fault {
	if f != nil {
		return f
	}
	return c.Return(v)
}

// bindEarly lets some functions publish their results.
func bindEarly(names ...string) {
	for _, name := range names {
		members[name].Ref().(*store.Routine).BindsEarly = true
	}
}

// publish binds the result of a function before the function has finished, if the result has a place yet. The function
// must still Return the same value.
func (c *Call) publish(v value) *fault {
	if c.Hole.IsNone() {
		return nil
	}
	f := c.Unify(c.Hole, v)
	if f == nil {
		c.Hole = store.None
	}
	return f
}

// pure makes a function of one argument that cannot fail.
func pure(want prim.Want, of func(value) value) *Procedure {
	return function(func(c *Call) *fault { return c.Return(of(c.Args[0].Deref())) }, want)
}

func predicate(want prim.Want, holds func(value) bool) *Procedure {
	return pure(want, func(v value) value { return store.Bool(holds(v)) })
}

// typeTest makes a function such as IsInt, which waits until its argument has a value.
func typeTest(want prim.Want) *Procedure { return predicate(determined, want.Accepts) }

// addLocal gives the procedure one more local variable, and returns its index in Args.
func (p *Procedure) addLocal() int {
	p.Locals++
	return len(p.Takes) + p.Locals - 1
}

// afterWholeList makes a procedure wait until argument i is a complete list before it runs. Each element must pass
// check, unless check is nil.
func (p *Procedure) afterWholeList(i int, check func(value) *fault) *Procedure {
	cursor, isWhole, run := p.addLocal(), p.addLocal(), p.Run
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

// expecting returns a check that each element is of one kind, for afterWholeList.
func expecting(want prim.Want) func(value) *fault {
	return func(v value) *fault { return expect(want, v) }
}

// each visits the elements of the list in Args[i], and keeps the unvisited rest there. It counts the elements in Phase.
// If done is false, the procedure must return f, even a nil f, and repeat the call at its next step.
func (c *Call) each(i int, visit func(element value) *fault) (done bool, f *fault) {
	for !c.ShouldPause() {
		cell, f := c.next(c.Args[i])
		if cell == nil {
			return f == nil, f
		}
		if f := visit(cell.Fields()[0]); f != nil {
			return false, f
		}
		if f := c.advanceList(i, cell); f != nil {
			return false, f
		}
	}
	return false, nil
}

// elements returns the elements of a list that is known to be complete.
func elements(h Host, list value) (all []value) {
	for cell, ok := list.Deref().ListCell(); ok; cell, ok = cell.Fields()[1].Deref().ListCell() {
		all = append(all, cell.Fields()[0])
	}
	h.Spend(len(all) * fieldBytes)
	return all
}

// returnList returns a new list, if it fits in memory.
func (c *Call) returnList(items []value) *fault {
	if f := c.reserve(int64(len(items)), cellBytes); f != nil {
		return f
	}
	return c.Return(c.List(items...))
}

// push puts an element in front of the list in Args[i]. If Args[i] is None, it counts as the empty list.
func (c *Call) push(i int, element value) {
	if c.Args[i].IsNone() {
		c.Args[i] = store.Nil
	}
	c.Args[i] = c.Cons(element, c.Args[i])
}

// pop removes the first element of the list in Args[i], if there is one.
func (c *Call) pop(i int) (value, bool) {
	cell, ok := c.Args[i].Deref().ListCell()
	if !ok {
		return store.None, false
	}
	c.Args[i] = cell.Fields()[1]
	return cell.Fields()[0], true
}

// extend adds an element to the stream whose free end is in Args[i].
func (c *Call) extend(i int, element value) *fault {
	end := c.NewVariable()
	if f := c.Unify(c.Args[i], c.Cons(element, end)); f != nil {
		return f
	}
	c.Args[i] = end
	return nil
}

// withAnswer gives a procedure the local variable in which ask keeps its answer. ask uses the last local, so call
// withAnswer after any addLocal.
func (p *Procedure) withAnswer() *Procedure {
	p.addLocal()
	return p
}

// ask calls a boolean function of the program. While isAnswered is false, the procedure must return f, even a nil f,
// and ask the same question at its next step.
func (c *Call) ask(test value, args ...value) (truth, isAnswered bool, f *fault) {
	answer := &c.Args[len(c.Args)-1]
	if !c.Returned.IsNone() {
		*answer, c.Returned = c.Returned, store.None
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

// compare reports whether a comparison holds.
func compare(h Host, p *ast.Primitive, a, b value) (bool, *fault) {
	v, f := h.Compute(p, a, b)
	return f == nil && v == store.Bool(true), f
}
