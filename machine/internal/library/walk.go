package library

import (
	"slices"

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

// peek returns the next element. It returns None if the walk is over or there is a fault.
func (w walk) peek(c *Call) (value, *fault) {
	if w.source == overRecord {
		if _, size := c.Args[0].Parts(); int(c.Phase) == size {
			return store.None, nil
		}
		return c.Args[0].Part(int(c.Phase)).Value, nil
	}
	cell, f := c.next(c.Args[0])
	if cell != nil && IsLoopCheckDue(c.Phase) && !w.endsByTest {
		f = c.checkLoop(c.Args[0])
	}
	switch {
	case cell == nil || f != nil:
		return store.None, f
	case w.source == overTails:
		return c.Args[0], nil
	}
	return cell.Head(), nil
}

// index returns the position or the feature of the next element.
func (w walk) index(c *Call) value {
	if shape, _ := c.Args[0].Parts(); w.source == overRecord {
		return shape.Feature(int(c.Phase))
	}
	return store.Int(c.Phase + 1)
}

func (w walk) advance(c *Call) {
	c.Phase++
	if w.source != overRecord {
		cell, _ := c.Args[0].Deref().AsRecord()
		c.Args[0] = cell.Tail()
	}
}

// visit calls the program's procedure for the next element, and advances. An indexed walk passes the index first.
func (w walk) visit(c *Call, action Action, args ...value) *fault {
	c.then(action, c.Args[1], args)
	if w.isIndexed {
		c.CalleeArgs = slices.Insert(c.CalleeArgs, 0, w.index(c))
	}
	w.advance(c)
	return nil
}

// A verdict is the outcome of testing the next item.
type verdict uint8

const (
	pending verdict = iota // no answer yet: the procedure must return the fault, even a nil one
	passed
	failed
	exhausted
)

// test applies the program's test to the next element, without advancing.
func (w walk) test(c *Call) (value, verdict, *fault) {
	element, f := w.peek(c)
	if f != nil {
		return store.None, pending, f
	}
	if element.IsNone() {
		return store.None, exhausted, nil
	}
	args := []value{element}
	if w.isIndexed {
		args = []value{w.index(c), element}
	}
	switch truth, isAnswered, f := c.ask(c.Args[1], args...); {
	case !isAnswered:
		return store.None, pending, f
	case truth:
		return element, passed, nil
	}
	return element, failed, nil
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
