package core

import "math"

// A Signal is a set of things that a step can do and that a run can stop at.
type Signal uint16

// The signals.
const (
	Unifies Signal = 1 << iota // solves an equation, or matches a part of a pattern
	Binds
	Calls
	Sends
	Assigns
	Prints
	Poses   // leaves a new unification or match with its first equation in hand
	Solves  // ends a unification or a match, whether or not it succeeded
	Reaches // leaves a marked expression about to start
	Returns // delivers a value to Stops.Depth or below
	Leaves  // returns from a call
	Spawns
	Waits
	Wakes
	Needs  // is the first to need the value of a lazy thread
	Raises // raises an exception, or ends a thread with an error
)

// Stops says where a run should stop early: just after a step that raises one of the signals.
type Stops struct {
	On    Signal
	Depth int
	// Thread, unless it is 0, is the only thread whose Returns count.
	Thread int64
	// Undelivered makes a call return as soon as it is left, though its value has yet to be put in its place.
	Undelivered bool
	// AtSwitch also stops after a step that gives a thread its turn.
	// A step that ends a thread with an error always stops a run.
	AtSwitch bool
}

// Bounds says how far the machine may go before it returns to its caller.
type Bounds struct {
	// Goal is the last step that may be made.
	Goal int64
	// Until is the last step that may be made before the scheduler must look. It is never past the Goal.
	Until int64
	Stops Stops
	// Listening holds the signals that stop the run, and Raised those of them that have been raised.
	Listening, Raised Signal
	// Floor is the depth at which the current thread raises Returns, or NoFloor.
	Floor int
	// FusedDepth is the depth below which calls may be fused.
	FusedDepth int
}

const (
	// End is a step beyond any run.
	End = math.MaxInt64
	// NoFloor is the Floor of a thread whose returns nobody waits for.
	NoFloor = -1
	// HeavyWork is about a millisecond's worth of prim.Context.Work.
	HeavyWork = 1 << 20
)

// Raise notes what the current step does, and makes the step the last if the run is listening for that.
func (m *Machine) Raise(s Signal) {
	if s&m.Listening != 0 {
		m.Raised |= s & m.Listening
		m.Stop()
	}
}

// RaiseIfReturned raises Returns if the continuation has come down to the depth that the run waits for.
func (m *Machine) RaiseIfReturned() {
	if m.Depth() <= m.Floor {
		m.Raise(Returns)
	}
}

// SetFloor listens for Returns if the current thread is the one that the run waits for.
func (m *Machine) SetFloor() {
	m.Floor = NoFloor
	if m.Stops.On&Returns != 0 && (m.Stops.Thread == 0 || m.Stops.Thread == m.Current.Number) {
		m.Floor = m.Stops.Depth
	}
}

// Stop makes the current step the last before the machine returns to its caller.
func (m *Machine) Stop() { m.Goal, m.Until = m.Steps, m.Steps }

// CallScheduler makes the scheduler look as soon as the current step ends.
func (m *Machine) CallScheduler() { m.Until = m.Steps }

// Spend accounts for work that one step did, and stops the run if it has done its share.
func (m *Machine) Spend(work int) {
	m.Primitives.Work += work
	if m.Primitives.Work > HeavyWork {
		m.Stop()
	}
}
