package core

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A free variable keeps the threads that wait for it. Binding the variable, or needing it, only notes a waking.
// The scheduler wakes those threads by a step of its own, once the unification under way has ended.

// AddWaiter makes a thread or a view wait for a free variable. With needs, the variable also becomes needed.
func (m *Machine) AddWaiter(v value, w store.Waiter, needs bool) {
	m.AddWaiterIn(&store.DemandWithWaiter{Newest: w}, v, needs)
}

// AddWaiterIn is AddWaiter for a waiter that lies in the room for the variable's new Demand, which must be zero.
func (m *Machine) AddWaiterIn(room *store.DemandWithWaiter, v value, needs bool) {
	x, _ := v.Deref().AsVariable()
	d, w := &room.Demand, &room.Newest
	if x.IsPlain() {
		d.Class, _ = x.Class()
	} else {
		*d = x.Demand()
		for w.Older = d.Waiters; w.Older != nil && !w.Older.IsLive(); {
			w.Older = w.Older.Older
		}
	}
	d.Waiters, d.Unannounced[w.For] = w, true
	if !needs || d.Needed {
		m.Write(&x.Place, d.AsValue().With(x.Aliases()))
	} else if source := m.makeNeeded(v, x, d); !source.IsNone() {
		m.Need(source)
	}
}

// Need makes a free variable needed. If it is a read-only view, the variable that it shows is needed too.
func (m *Machine) Need(v value) {
	for !v.IsNeeded() {
		x, _ := v.Deref().AsVariable()
		v = m.makeNeeded(v, x, new(x.Demand()))
	}
}

// makeNeeded gives x, the root of v, the new Demand d, made needed. It returns the variable that x shows, or None.
func (m *Machine) makeNeeded(v value, x *store.Variable, d *store.Demand) (source value) {
	d.Needed = true
	m.announceEvent(v, d, store.ItsNeed)
	m.Write(&x.Place, d.AsValue().With(x.Aliases()))
	if m.Listening&Needs != 0 && m.QueuedLazy > 0 {
		m.raiseQueuedNeeds(x)
	}
	if d.Source == nil {
		return store.None
	}
	return d.Source.AsValue()
}

// raiseQueuedNeeds signals the need of the lazy threads of x that are still in the queue, and so take no step to wake.
func (m *Machine) raiseQueuedNeeds(x *store.Variable) {
	t := m.Front
	for range m.Queued {
		if parked := state.ParkedOf(t); parked.IsLazy && IsUntried(t) && parked.Awaits[0].Deref().Ref() == x {
			m.RaiseNeed(t)
		}
		t = state.Following(t)
	}
}

// IsUntried reports whether a thread has been in the queue ever since it was made.
func IsUntried(t *store.Thread) bool { return t.State.At == t.Born }

// RaiseNeed signals that a lazy thread is needed before it has begun to wait for that.
func (m *Machine) RaiseNeed(t *store.Thread) {
	if m.Listening&Needs == 0 {
		return
	}
	if m.Raised&Needs == 0 {
		m.Woken = m.Woken[:0]
	}
	m.Woken = append(m.Woken, t.AsValue())
	m.Raise(Needs)
}

// announceEvent notes a waking for the threads that wait for an event of v. Its Demand d must not be stored yet.
func (m *Machine) announceEvent(v value, d *store.Demand, event store.Awaited) {
	if d.Unannounced[event] {
		d.Unannounced[event] = false
		m.noteWaking(state.Waking{Variable: v, Event: event, Waiters: d.Waiters})
	}
}

// noteWaking leaves a waking for the scheduler's next step, if it concerns any thread.
func (m *Machine) noteWaking(waking state.Waking) {
	if waking.IsDue() {
		m.Wakings = append(m.Wakings, waking)
		m.CallScheduler()
	}
}

// AttributeWakings names c, which has just bound variables, as the cause of the wakings that those bindings left.
func (m *Machine) AttributeWakings(c *code) {
	for i := len(m.Wakings) - 1; i >= 0 && m.Wakings[i].By == nil; i-- {
		m.Wakings[i].By = c
	}
}
