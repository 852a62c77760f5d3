package threads

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func newThread(m *machine, c *code, initial value) *store.Thread {
	m.Made++
	m.Alive++
	t := &store.Thread{Number: m.Made, Born: m.Steps, Code: c}
	t.State = store.Place{Value: initial, At: m.Steps}
	if m.Options.Remember {
		t.Older, m.Newest = m.Newest, t
	}
	return t
}

// Spawn makes a thread, which joins the queue. The code c is what made it, and start is its first state.
func Spawn(m *machine, c *code, start *state.Parked) *store.Thread {
	t := newThread(m, c, start.With(store.Ready))
	t.Parent, start.Next.At = m.Current.Number, m.Steps // the link is new, so the trail need not save it
	m.Namer.Thread(t, c, start)
	enqueue(m, t, start)
	if !m.Options.Remember {
		m.Recent.Add(t)
	}
	if !start.IsLazy && m.Hooks.OnSpawn != nil {
		m.Hooks.OnSpawn(t)
	}
	if m.Alive > m.Options.Limits.Threads {
		m.HasTooManyThreads = true
		m.Stop()
	}
	m.Raise(core.Spawns)
	if start.IsLazy && start.Awaits[0].IsFree() && start.Awaits[0].IsNeeded() {
		m.RaiseNeed(t)
	}
	return t
}

// MakeLazy makes a thread that is about to be spawned wait until a variable is needed.
func MakeLazy(start *state.Parked, needed value) {
	start.IsLazy, start.Awaits, start.For = true, append(start.Awaits, needed), store.ItsNeed
}

// enqueue puts a thread at the back of the queue.
func enqueue(m *machine, t *store.Thread, parked *state.Parked) {
	if t.Status() == store.Waiting && parked.IsLazy {
		m.Alive++
		m.Unneeded--
	}
	m.Write(&t.State, parked.With(store.Ready))
	if m.Queued == 0 {
		m.Front = t
	} else {
		m.Write(&state.ParkedOf(m.Back).Next, t.AsValue())
	}
	m.Back = t
	m.Queued++
	if parked.IsLazy {
		m.QueuedLazy++
	}
}

// drawnFrom is how many threads at the front of the queue a seed draws the next from.
const drawnFrom = 64

// dequeue returns the next thread to run, or nil. A lazy thread whose value nobody needs yet starts to wait instead.
func dequeue(m *machine) *store.Thread {
	for m.Queued > 0 {
		var skipped int64
		if m.Options.Schedule.Seed != 0 {
			skipped = m.ScheduleRandom.Below(int64(min(m.Queued, drawnFrom)))
		}
		t := unlink(m, skipped)
		parked := state.ParkedOf(t)
		if !parked.IsLazy {
			return t
		}
		m.QueuedLazy--
		if core.IsUntried(t) && !parked.Awaits[0].IsFree() { // to bind a variable is to need it
			m.RaiseNeed(t)
		}
		if isWanted(parked) {
			return t
		}
		m.Write(&t.State, parked.With(store.Waiting))
		m.AddWaiter(parked.Awaits[0], store.Waiter{Thread: t, Since: m.Steps, For: store.ItsNeed}, false)
		m.Alive-- // the thread may never be needed, and is then garbage
		m.Unneeded++
	}
	return nil
}

// unlink removes a thread from the queue, after passing over skipped threads at the front.
func unlink(m *machine, skipped int64) *store.Thread {
	var before *store.Thread
	t := m.Front
	for range skipped {
		before, t = t, state.Following(t)
	}
	link := &state.ParkedOf(t).Next
	if before == nil {
		m.Front, _ = link.Value.AsThread()
	} else {
		m.Write(&state.ParkedOf(before).Next, link.Value)
	}
	if t == m.Back {
		m.Back = before
	} else {
		m.Write(link, value{})
	}
	m.Queued--
	return t
}

// Interrupt makes another thread raise an exception as soon as it runs.
func Interrupt(m *machine, t *store.Thread, exception value) {
	status := t.Status()
	// Only an expression evaluated aside can meet another thread that is running, and that thread never moves there.
	if status == store.Done || status == store.Failed || status == store.Running {
		return
	}
	parked := *state.ParkedOf(t)
	parked.Site, parked.Mode, parked.Result = store.Site{}, state.Raising, exception
	if status == store.Ready {
		m.Write(&t.State, parked.With(store.Ready))
	} else {
		enqueue(m, t, &parked)
	}
}
