package machine

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// This file moves a thread out of the registers and back in.

const mostSpareParked = 16

// newParked returns a Parked with nothing in it, but perhaps with room.
func (m *machine) newParked() *state.Parked {
	last := len(m.spareParked) - 1
	if last < 0 {
		return new(state.Parked)
	}
	parked := m.spareParked[last]
	m.spareParked = m.spareParked[:last]
	return parked
}

// recycle keeps the room of a Parked that has been loaded, unless a checkpoint may have seen it.
func (m *machine) recycle(parked *state.Parked) {
	if !m.shortcuts.reusesParked || parked.Stopped <= m.fence || len(m.spareParked) == mostSpareParked {
		return
	}
	parked.Empty()
	m.spareParked = append(m.spareParked, parked)
}

// snapshot returns the current thread as a value that does not change while anything can see it.
func (m *machine) snapshot() *state.Parked {
	if copied := m.shortcuts.copiedFrames; len(m.Frames) > copied || len(m.Values) > 4*copied {
		m.Freeze()
	}
	parked := m.newParked()
	parked.Copy(&m.Thread)
	parked.Stopped = m.Steps
	return parked
}

// park stops the current thread.
func (m *machine) park(status store.Status) *state.Parked {
	parked := m.snapshot()
	m.write(&m.Current.State, value{Ref: parked, N: int64(status)})
	m.until = m.Steps
	return parked
}

// retire ends the current thread. One that has failed keeps its last state, to be looked at.
func (m *machine) retire(status store.Status, last *state.Parked) {
	ended := value{N: int64(status)}
	if last != nil {
		ended.Ref = last
	}
	m.write(&m.Current.State, ended)
	m.Alive--
	m.until = m.Steps
}

// load makes a thread the current one, and reports whether it has not run before.
func (m *machine) load(t *store.Thread) (isNew bool) {
	parked := state.ParkedOf(t)
	m.Current, m.Stopped = t, parked.Stopped
	m.Copy(&parked.Thread)
	m.recycle(parked)
	m.write(&t.State, value{N: int64(store.Running)})
	m.SliceEnd = m.Steps + m.drawSlice()
	m.Unifier.Outcome, m.Matcher.Outcome = state.NotStarted, state.NotStarted
	m.follow()
	return m.Stopped == 0
}
