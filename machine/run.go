package machine

import "paso/machine/internal/core"

// Stops says where Run should stop early: just after a step that raises one of some signals.
type Stops = core.Stops

// A Signal is a set of things that a step can do and that a run can stop at.
type Signal = core.Signal

// The signals.
const (
	Unifies = core.Unifies // solves an equation, or matches a part of a pattern
	Binds   = core.Binds
	Calls   = core.Calls
	Sends   = core.Sends
	Assigns = core.Assigns
	Prints  = core.Prints
	Poses   = core.Poses   // leaves a new unification or match with its first equation in hand
	Solves  = core.Solves  // ends a unification or a match, whether or not it succeeded
	Reaches = core.Reaches // leaves a marked expression about to start
	Returns = core.Returns // delivers a value to Stops.Depth or below
	Leaves  = core.Leaves  // returns from a call
	Spawns  = core.Spawns
	Waits   = core.Waits
	Wakes   = core.Wakes
	Needs   = core.Needs  // is the first to need the value of a lazy thread
	Raises  = core.Raises // raises an exception, or ends a thread with an error
)

// End is a step beyond any run.
const End = core.End

// Steps returns the number of steps made.
func (m *Machine) Steps() int64 { return m.run.Steps }

// Done reports whether the state is final: the program has finished or failed.
func (m *Machine) Done() bool { return m.run.Done() }

// Run makes steps toward step until, and returns the signals that stopped it. It explains none of them.
// It also returns after about a millisecond's work, so callers loop until they have arrived or the machine is Done.
func (m *Machine) Run(until int64, stops Stops) Signal {
	m.showRun()
	return m.run.Advance(until, stops)
}

// Step makes exactly one step, if there is one to make, and records it as the Event.
func (m *Machine) Step(stops Stops) Signal {
	m.showRun()
	return m.run.Step(stops)
}

// Toil says how costly the last Run was beyond its count of steps, since one step may build or compare a huge value.
// It returns about how many plain steps would have taken as long as that extra work.
func (m *Machine) Toil() int64 { return m.run.ExtraSteps() }

// Flush writes all the output that is waiting behind a browsed value, as that value now stands.
// A run does so itself when it ends.
func (m *Machine) Flush() { m.run.Printer.WriteAll() }

// Rebrowse returns the browsed lines that have changed since this run, or a run before it, wrote them.
func (m *Machine) Rebrowse() (lines []string) { return m.run.Printer.Changed() }

// A Checkpoint is a state that can be returned to.
type Checkpoint = core.Checkpoint

// Checkpoint saves the current state.
func (m *Machine) Checkpoint() *Checkpoint { return m.run.Checkpoint() }

// Bulk returns about how many values a checkpoint made now would have to copy.
func (m *Machine) Bulk() int {
	return len(m.run.Values) + len(m.run.Unifier.Undo) + len(m.run.Matcher.Subjects)
}

// Restore returns to the checkpoint c. The store gets there by way of every checkpoint in between, given in order.
// Going back, those run from the latest that was made or restored, and leave out c.
// Going forward, they run from the checkpoint after that latest one, and include c.
func (m *Machine) Restore(c *Checkpoint, between ...*Checkpoint) {
	m.showRun()
	m.hangs.allowRetry()
	m.run.Restore(c, between)
	m.witness.Moved()
}
