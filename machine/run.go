package machine

import (
	"math"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Stops says where Run should stop early: just after a step that raises one of the signals.
type Stops struct {
	On    Signal
	Depth int
	// Thread, unless it is 0, is the one whose Returns count.
	Thread int64
	// Undelivered makes a call return as soon as it is left, though its value has yet to be put in its place.
	Undelivered bool
	// AtSwitch also stops after a step that gives a thread its turn. One that ends a thread with an error always stops a Run.
	AtSwitch bool
}

// bounds holds what the current Run is waiting for.
type bounds struct {
	// goal is the last step that may be made, and until the last before the scheduler must look.
	goal, until       int64
	stops             Stops
	listening, raised Signal
	floor             int // the Depth of a Returns stop
	fusedDepth        int // below which calls may be made in place
}

const (
	noFloor = -1
	// stride is the most steps that one Run makes, so that its caller can look up.
	stride = 1 << 16
	// End is a step beyond any run.
	End = math.MaxInt64
)

// Steps returns the number of transitions made.
func (m *Machine) Steps() int64 { return m.run.Steps }

// Done reports whether the state is final: the program has finished or failed.
func (m *Machine) Done() bool { return m.run.Done() }

// Run makes transitions toward step until, fusing them where that cannot be observed,
// and returns the signals that stopped it. It also returns after about a
// millisecond's work, so callers loop until they have arrived or the machine is Done.
func (m *Machine) Run(until int64, stops Stops) Signal {
	m.showRun()
	return m.run.advance(until, stops)
}

func (m *machine) advance(until int64, stops Stops) Signal {
	if m.Done() {
		return 0
	}
	m.bounds = bounds{goal: min(until, m.Steps+stride, m.lastStep), stops: stops, listening: stops.On}
	if m.isQuiet() && m.listening&Calls == 0 {
		m.fusedDepth = m.watchedDepth()
	}
	m.follow()
	m.primitives.Work = 0
	for m.Steps < m.goal && !m.Done() {
		m.until = m.goal
		if m.Current != nil && m.schedule() {
			continue
		}
		if !m.shortcuts.fuses {
			m.until = min(m.until, m.Steps+1)
		}
		for m.Steps < m.until {
			m.transition()
		}
	}
	if m.Current != nil && m.Mode == state.Finished && m.Current.Status() == store.Running {
		m.retire(store.Done, nil)
	}
	m.unskip()
	m.witness.Moved()
	m.enforceLimits()
	if len(m.held) > 0 {
		m.flush(m.Done())
	}
	return m.raised
}

// stop makes the current step the last of this Run.
func (m *machine) stop() { m.goal, m.until = m.Steps, m.Steps }

// follow listens for Returns if the current thread is the one that the Run waits for.
func (m *machine) follow() {
	m.floor = noFloor
	if m.stops.On&Returns != 0 && (m.stops.Thread == 0 || m.stops.Thread == m.Current.Number) {
		m.floor = m.stops.Depth
	}
}

// Step makes exactly one transition, if there is one to make, and records it as the Event.
func (m *Machine) Step(stops Stops) Signal {
	m.showRun()
	return m.run.step(stops)
}

func (m *machine) step(stops Stops) Signal {
	if m.Done() {
		return 0
	}
	m.Last = state.Transition{Step: m.Steps + 1, Node: m.Focus(), Began: m.Steps + 1}
	m.narrating = true
	raised := m.advance(m.Steps+1, stops)
	m.narrating, m.Last.Thread = false, numberOf(m.Current)
	return raised
}
