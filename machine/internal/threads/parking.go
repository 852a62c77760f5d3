package threads

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// This file moves a thread out of the registers and back in.

const mostSpareParked = 16

// NewParked returns a Parked with nothing in it, but perhaps with room.
func NewParked(m *machine) *state.Parked {
	spare := m.Room.Parked
	if len(spare) == 0 {
		return new(state.Parked)
	}
	m.Room.Parked = spare[:len(spare)-1]
	return spare[len(spare)-1]
}

// recycle keeps the room of the Parked that a thread has been loaded from, unless something may still refer to it:
// a checkpoint, or the variable that the thread waited for, or a waking.
func recycle(m *machine, t *store.Thread, parked *state.Parked) {
	isSeen := !m.IsUnsaved(max(parked.Stopped, t.Born)) ||
		parked.Waiting.Waiters != nil && (parked.Awaits[0].IsFree() || len(m.Wakings) > 0)
	if m.Options.Shortcuts.ReusesParked && !isSeen && len(m.Room.Parked) < mostSpareParked {
		parked.Empty()
		m.Room.Parked = append(m.Room.Parked, parked)
	}
}

// snapshot returns the current thread as a value that does not change while anything can see it.
func snapshot(m *machine) *state.Parked {
	const valuesPerFrame = 4
	if copied := m.Options.Shortcuts.CopiedFrames; len(m.Frames) > copied || len(m.Values) > valuesPerFrame*copied {
		m.Freeze()
	}
	parked := NewParked(m)
	parked.Copy(&m.Thread)
	parked.Stopped, parked.Next.At = m.Steps, m.Steps
	return parked
}

// park stops the current thread.
func park(m *machine, status store.Status) *state.Parked {
	parked := snapshot(m)
	m.Write(&m.Current.State, parked.With(status))
	m.CallScheduler()
	return parked
}

// load makes a thread the current one, and reports whether it has not run before.
func load(m *machine, t *store.Thread) (isNew bool) {
	parked := state.ParkedOf(t)
	m.Current, m.Stopped = t, parked.Stopped
	m.Copy(&parked.Thread)
	recycle(m, t, parked)
	m.Write(&t.State, store.Running.Alone())
	m.SliceEnd = m.Steps + drawSlice(m)
	m.Unifier.Outcome, m.Matcher.Outcome = state.NotStarted, state.NotStarted
	m.SetFloor()
	return m.Stopped == 0
}

// RetireIfFinished ends the current thread if it has nothing left to do.
func RetireIfFinished(m *machine) {
	if m.Mode == state.Finished && m.Current.Status() == store.Running {
		retire(m, store.Done.Alone())
	}
}

// RetireFailed ends the current thread, which keeps its last state to be looked at.
func RetireFailed(m *machine) { retire(m, snapshot(m).With(store.Failed)) }

func retire(m *machine, ended value) {
	m.Write(&m.Current.State, ended)
	m.Alive--
	m.CallScheduler()
}
