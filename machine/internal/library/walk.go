package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

// A source says what a walk visits.
type source uint8

const (
	overList source = iota
	overTails
	overRecord
)

// A walk goes through the list or the record in Args[0], for the procedure in Args[1]. Phase counts the items passed,
// and a list in Args[0] is replaced by its tail at each item.
type walk struct {
	source
	isIndexed bool
	// endsByTest means that the program's test may end the walk, so a cyclic list need not make it endless.
	endsByTest bool
}

func defineWalk(name string, over source, build func(walk) *Procedure, alias ...string) {
	define(name, build(walk{source: over}), alias...)
	define(name+"Ind", build(walk{source: over, isIndexed: true}))
}

func (w walk) takes(others ...prim.Want) []prim.Want {
	subject := anything
	if w.source == overRecord {
		subject = prim.Record
	}
	return append([]prim.Want{subject, callback}, others...)
}

// An item is an element, with its index or feature.
type item struct{ index, element value }

// peek returns the next item. ok is false if the walk is over or there is a fault.
func (w walk) peek(c *Call) (next item, ok bool, f *fault) {
	if w.source == overRecord {
		shape, size := c.Args[0].Parts()
		if int(c.Phase) == size {
			return item{}, false, nil
		}
		return item{shape.Feature(int(c.Phase)), c.Args[0].Part(int(c.Phase)).Value}, true, nil
	}
	cell, f := c.next(c.Args[0])
	if cell != nil && !w.endsByTest {
		f = c.checkLoop(c.Args[0])
	}
	switch {
	case cell == nil || f != nil:
		return item{}, false, f
	case w.source == overTails:
		return item{store.Int(c.Phase + 1), c.Args[0]}, true, nil
	}
	return item{store.Int(c.Phase + 1), cell.Fields()[0]}, true, nil
}

func (w walk) advance(c *Call) {
	c.Phase++
	if w.source != overRecord {
		c.Args[0] = c.Args[0].Deref().Part(1).Value
	}
}

// arguments returns the arguments for the program's procedure. The first is the index, and is dropped unless
// w.isIndexed is set.
func (w walk) arguments(all ...value) []value {
	if w.isIndexed {
		return all
	}
	return all[1:]
}

// A verdict is the outcome of testing the next item.
type verdict uint8

const (
	pending verdict = iota // no answer yet: the procedure must return the fault, even a nil one
	passed
	failed
	exhausted
)

// test applies the program's test to the next item, without advancing.
func (w walk) test(c *Call) (value, verdict, *fault) {
	next, ok, f := w.peek(c)
	if f != nil {
		return store.None, pending, f
	}
	if !ok {
		return store.None, exhausted, nil
	}
	switch truth, isAnswered, f := c.ask(c.Args[1], w.arguments(next.index, next.element)...); {
	case !isAnswered:
		return store.None, pending, f
	case truth:
		return next.element, passed, nil
	}
	return next.element, failed, nil
}

// testEach makes p test each item in turn and pass the verdict to decide, which says whether to go on.
func (w walk) testEach(
	p *Procedure, decide func(c *Call, element value, v verdict) (goesOn bool, f *fault),
) *Procedure {
	p.Run = func(c *Call) *fault {
		for {
			element, v, f := w.test(c)
			if v == pending {
				return f
			}
			if goesOn, f := decide(c, element, v); !goesOn || f != nil {
				return f
			}
			w.advance(c)
		}
	}
	return p.withAnswer()
}

// testUntil is testEach for a walk that a verdict may end.
func (w walk) testUntil(
	p *Procedure, decide func(c *Call, element value, v verdict) (goesOn bool, f *fault),
) *Procedure {
	w.endsByTest = true
	return w.testEach(p, decide)
}
