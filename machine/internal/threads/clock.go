package threads

import (
	"math"
	"time"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Sleep stops the thread until the clock has moved on. If the time is not positive, the thread only gives way.
//
//	{Delay n}, at time t ⟶ T sleeps until t + n
func Sleep(m *machine, milliseconds int64) {
	if milliseconds <= 0 {
		m.SliceEnd = m.Steps
		m.CallScheduler()
		return
	}
	until := m.Clock + min(milliseconds, math.MaxInt64-m.Clock)
	park(m, store.Asleep).Until = until
	m.Sleepers = m.Sleepers.Merge(&state.Sleeper{Thread: m.Current, Until: until, Since: m.Steps})
}

// wakeSleepers moves the clock to the earliest time that a thread sleeps until, and wakes the threads that are due.
func wakeSleepers(m *machine) {
	before := m.Clock
	for s := m.Sleepers; s != nil && (m.Queued == 0 || s.Until <= m.Clock); s = m.Sleepers {
		m.Sleepers = s.Rest()
		if s.Thread.Status() == store.Asleep && s.Thread.State.At == s.Since { // it may have been interrupted
			m.Clock = s.Until
			enqueue(m, s.Thread, state.ParkedOf(s.Thread))
		}
	}
	if m.Clock > before && m.Options.Delay != nil {
		const longest = math.MaxInt64 / int64(time.Millisecond)
		m.Printer.WriteReady()
		m.Options.Delay(time.Duration(min(m.Clock-before, longest)) * time.Millisecond)
		m.Stop() // the user may have interrupted the wait
	}
}
