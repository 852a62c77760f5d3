package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineWaiting() {
	define("Value.wait", procedure(func(*Call) *fault { return nil }, determined), "Wait")
	define("Value.waitOr", waiting(waitOr, anything, anything), "WaitOr")
	define("Value.waitQuiet", waiting(waitQuiet, anything))
	define("Value.waitNeeded", waiting(waitNeeded, anything), "WaitNeeded")
	define("Value.isNeeded", predicate(anything, value.IsNeeded), "IsNeeded")
	define("Value.makeNeeded", effect(func(c *Call) { c.Need(c.Args[0]) }, anything))
	define("Value.byNeed", effect(func(c *Call) {
		c.Spawn(c.Args[1], c.Args[0], c.Args[1])
	}, anything, anything), "ByNeed")
	define("Value.byNeedFuture", byNeedFuture(), "ByNeedFuture")
	define("Value.byNeedDot", byNeedDot(), "ByNeedDot")
	define("Value.byNeedFail", pure(anything, failedValue))
	define("Value.!!", function(func(c *Call) *fault { return c.Return(c.ReadOnly(c.Args[0])) }, anything))
	define("Value.failed", pure(anything, failedValue))
}

func waiting(mustWait func(*Call) *fault, takes ...prim.Want) *Procedure {
	return &Procedure{Takes: takes, OnlyWaits: true, Run: mustWait}
}

func waitOr(c *Call) *fault {
	if c.Args[0].IsFree() && c.Args[1].IsFree() {
		return Fails(state.Undecided, c.Args[0], c.Args[1])
	}
	return nil
}

func waitQuiet(c *Call) *fault {
	if c.Args[0].IsFree() {
		return Fails(state.Unready, c.Args[0])
	}
	return nil
}

func waitNeeded(c *Call) *fault {
	if !c.Args[0].IsNeeded() {
		return Fails(state.Unneeded, c.Args[0])
	}
	return nil
}

func failedValue(exception value) value { return (&store.Failure{Exception: exception}).AsValue() }

// byNeedFuture returns a read-only view of a function's value, or of a failed value if the function raises an
// exception.
func byNeedFuture() *Procedure {
	const outcome = 2
	compute := procedure(func(c *Call) *fault {
		if c.Phase == 0 {
			c.Phase = 1
			return c.Apply(c.Args[0])
		}
		return c.Unify(c.Args[1], c.accumulated(outcome))
	}, anything, anything).withLocals(1)
	compute.Rescue = failedValue
	worker := routine("ByNeedFuture", compute).AsValue()
	return function(func(c *Call) *fault {
		result := c.NewVariable()
		c.Spawn(result, worker, c.Args[0], result)
		return c.Return(c.ReadOnly(result))
	}, anything)
}

// byNeedDot selects a field at once if it can, and otherwise when the field is needed.
func byNeedDot() *Procedure {
	selection := &Procedure{Yields: true, Run: func(c *Call) *fault {
		place, f := Field(c.Captured[0], c.Captured[1])
		return c.returnUnless(place.Value, f)
	}}
	return function(func(c *Call) *fault {
		if place, f := Field(c.Args[0], c.Args[1]); f == nil {
			return c.Return(place.Value)
		}
		later := routine("ByNeedDot", selection, c.Args[0], c.Args[1]).AsValue()
		return c.TailCall(members["Value.byNeedFuture"], later)
	}, anything, anything)
}
