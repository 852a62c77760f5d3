package threads

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Wait stops the thread until an event happens to one of some variables. The thread will then make this step again.
// With needs, the variables become needed.
//
//	T needs x, σ[x free] ⟶ T waits for x, σ[x needed]
func Wait(m *machine, event store.Awaited, needs bool, variables ...value) core.Next {
	m.NoteResult(state.RuleWait, nil, store.Int(int64(event)), variables)
	parked := park(m, store.Waiting)
	parked.For = event
	for _, x := range variables {
		room := &parked.Waiting
		if len(variables) > 1 || event != store.ItsValue { // the variable may keep the waiter after the wait
			room = new(store.DemandWithWaiter)
		}
		room.Newest.Thread, room.Newest.Since, room.Newest.For = m.Current, m.Steps, event
		parked.Awaits = append(parked.Awaits, x)
		m.AddWaiterIn(room, x, needs)
	}
	m.Raise(core.Waits)
	return core.Stay()
}

// wake puts in the queue the threads that waited for a variable to be bound, or to be needed.
//
//	T′ waits for x, Q, σ[x ↦ v] ⟶ Q · T′        T′ waits for need of x, Q, σ[x needed] ⟶ Q · T′
func wake(m *machine) {
	waking := takeWaking(m)
	m.Woken, m.LastStandstill = m.Woken[:0], m.Steps
	var room [4]*store.Waiter
	for _, w := range waking.InOrder(room[:0]) {
		if w.IsLive() { // a thread may be there twice
			enqueue(m, w.Thread, state.ParkedOf(w.Thread))
			m.Woken = append(m.Woken, w.Thread.AsValue())
			if w.For == store.ItsNeed { // binding a variable needs it too
				m.Raise(core.Needs)
			}
		}
	}
	if waking.Event == store.ItsNeed {
		m.NoteResult(state.RuleNeed, nil, waking.Variable, m.Woken)
	} else {
		m.NoteResult(state.RuleWake, waking.By, waking.Variable, m.Woken)
	}
	m.Raise(core.Wakes)
}

// hasWakings reports whether a thread is yet to be woken.
// A waking may have nothing left to do, if its threads also waited for other variables.
func hasWakings(m *machine) bool {
	for m.WakingsDone < len(m.Wakings) {
		if m.Wakings[m.WakingsDone].IsDue() {
			return true
		}
		takeWaking(m)
	}
	return false
}

func takeWaking(m *machine) state.Waking {
	waking := m.Wakings[m.WakingsDone]
	m.WakingsDone++
	if m.WakingsDone == len(m.Wakings) {
		clear(m.Wakings)
		m.Wakings, m.WakingsDone = m.Wakings[:0], 0
	}
	return waking
}
