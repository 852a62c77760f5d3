package library

import (
	"cmp"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func defineControl() {
	define("Procedure.is", predicate(determined, isProcedure), "IsProcedure")
	define("Procedure.arity", pure(callable, arityOf), "ProcedureArity")
	define("Procedure.apply", procedure(func(c *Call) *fault {
		return c.TailCall(c.Args[0], elements(c, c.Args[1])...)
	}, callable, anything).afterWholeList(1, nil))

	define("Loop.for", procedure(countedLoop(false), integer, integer, integer, callback), "For")
	define("Loop.forThread", function(countedLoop(true), integer, integer, integer, callback, anything), "ForThread")
	define("Loop.multiFor", nestedLoops(procedure(nil, anything, callback)))
	define("Loop.multiForThread", nestedLoops(function(nil, anything, callback, anything)))

	define("Exception.raise", procedure(func(c *Call) *fault { return Raise(c.Args[0]) }, anything), "Raise")
	define("Exception.raiseError", procedure(func(c *Call) *fault {
		return Raise(newException(c, "error", c.Args[0]))
	}, anything))
	for _, label := range []string{"error", "system"} {
		define("Exception."+label, function(func(c *Call) *fault {
			return c.Return(newException(c, label, c.Args[0]))
		}, anything))
	}
	define("Exception.failure", function(failureException, anything))
}

func isProcedure(v value) bool { return callable.Accepts(v) && !prim.Instance.Accepts(v) }

func arityOf(procedure value) value {
	arity := 1 // an object takes one message
	switch ref := procedure.Ref().(type) {
	case *store.Routine:
		arity = ref.Arity
	case *store.Closure:
		arity = len(ref.Func.Params.Names)
		if ref.Func.Kind == ast.Function {
			arity++
		}
	}
	return store.Int(int64(arity))
}

// countedLoop makes For or, if accumulates is set, ForThread, which passes a value from each turn to the next. The
// counter is in Args[0].
func countedLoop(accumulates bool) func(*Call) *fault {
	return func(c *Call) *fault {
		counter, total := c.Args[0], store.None
		if accumulates {
			total = c.accumulated(4)
		}
		if isPast(c, counter, c.Args[1], c.Args[2]) {
			return c.finishLoop(total)
		}
		next, f := c.Compute(plus, counter, c.Args[2])
		if f := cmp.Or(f, c.checkStride(c.Args[2])); f != nil {
			return f
		}
		c.Args[0] = next
		c.Phase++
		return c.callBody(c.Args[3], total, counter)
	}
}

// callBody calls a loop's body with the total so far and the counter, or with the counter alone if total is None.
func (c *Call) callBody(body, total, counter value) *fault {
	if total.IsNone() {
		return c.Perform(body, counter)
	}
	return c.Apply(body, total, counter)
}

func (c *Call) finishLoop(total value) *fault {
	if total.IsNone() {
		return nil
	}
	return c.Return(total)
}

// isRange checks for From#To#Step.
func isRange(v value) *fault {
	if shape, size := v.Deref().Parts(); size != 3 || !shape.IsHash() {
		return Needs(prim.Range, v)
	}
	parts := valuesOf(v.Deref())
	return cmp.Or(expect(integer, parts[0]), expect(integer, parts[1]), expect(integer, parts[2]))
}

// nestedLoops makes p call its body with each combination of counters, as a list. The last counter moves fastest.
func nestedLoops(p *Procedure) *Procedure {
	latest := p.addLocal()
	p.Run = func(c *Call) *fault {
		total := store.None
		if p.Yields {
			total = c.accumulated(2)
		}
		counters, ok, f := nextCounters(c, elements(c, c.Args[0]), c.Args[latest])
		if !ok {
			return cmp.Or(f, c.finishLoop(total))
		}
		c.Args[latest] = c.List(counters...)
		c.Phase++
		return c.callBody(c.Args[1], total, c.Args[latest])
	}
	return p.afterWholeList(0, isRange)
}

// nextCounters returns the combination after latest, or the first combination if latest is None.
func nextCounters(c *Call, ranges []value, latest value) (counters []value, ok bool, f *fault) {
	const from, to, step = 0, 1, 2
	part := func(i, which int) value { return ranges[i].Deref().Part(which).Value.Deref() }
	if latest.IsNone() {
		for i := range ranges {
			if isPast(c, part(i, from), part(i, to), part(i, step)) {
				return nil, false, nil
			}
			counters = append(counters, part(i, from))
		}
		return counters, true, nil
	}
	counters = elements(c, latest)
	for i := range slices.Backward(counters) {
		counters[i], f = c.Compute(plus, counters[i], part(i, step))
		f = cmp.Or(f, c.checkStride(part(i, step)))
		if f != nil || !isPast(c, counters[i], part(i, to), part(i, step)) {
			return counters, f == nil, f
		}
		counters[i] = part(i, from)
	}
	return nil, false, nil
}

// newException returns label(reason debug:unit).
func newException(h Host, label string, reason value) value {
	return newRecord(h, store.PlainAtom(label), []field{{store.Int(1), reason}, {store.PlainAtom("debug"), store.Unit}})
}

func failureException(c *Call) *fault {
	debug := newRecord(c, store.PlainAtom("failure"), []field{{store.PlainAtom("info"), c.List(c.Args[0])}})
	return c.Return(newRecord(c, store.PlainAtom("failure"), []field{{store.PlainAtom("debug"), debug}}))
}
