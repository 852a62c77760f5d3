package core

import "paso/machine/internal/store"

// A Watcher hears of what a step touches in ways that cannot be told from the state before the step.
// The search of all schedules has one. Steps must not be fused while a Watcher is set.
type Watcher interface {
	// Equates is told of each equation that is about to be solved within a step.
	Equates(s, t value)
	// Compares is told of the two sides of each ==.
	Compares(a, b value)
	// Inspects is told of a value whose parts are looked at without waiting for them.
	Inspects(v value)
	// Gathers is told of the cell in which a loop gathers its result, when the loop ends.
	Gathers(cell value)
	// Runs is told of each step of a library procedure, with the procedure's arguments and locals.
	Runs(r *store.Routine, variables []value)
	// Reveals is told when the current thread becomes a value, by which other threads could reach it.
	Reveals(t *store.Thread)
}
