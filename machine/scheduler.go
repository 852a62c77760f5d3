package machine

import (
	"cmp"
	"math"
	"slices"
	"time"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// DefaultSlice is how many steps in a row a thread makes before it gives way.
const DefaultSlice = 10_000

// A Schedule chooses among the runs of a program with threads. The zero Schedule takes them in turn.
type Schedule struct {
	// Seed seeds the program's random numbers. If it is not 0, it also draws each slice's length, and the thread that runs next.
	Seed int64
	// Slice is the most steps that a thread makes in a row, or 0 for DefaultSlice.
	Slice int64
	// IsPatient makes a top-level block wait for the threads that sleep too, as an entry at a prompt does.
	IsPatient bool
}

// startThreads makes the first block the current thread, if there is one.
func (m *machine) startThreads() {
	if m.Steps == 0 { // or else it has carried on with those of an earlier run
		m.Lottery, m.Dice = state.Random(m.options.Schedule.Seed)*2+1, state.Random(m.options.Schedule.Seed)*2
	}
	m.TopEnv = m.Globals
	if first := m.nextBlock(); first != nil {
		m.load(first)
	} else {
		m.finish()
	}
}

// schedule makes the scheduler's step, if one is due. Otherwise it says how far the current thread may go.
// Slices are counted in steps, so where a Run happens to stop makes no difference.
func (m *machine) schedule() (stepped bool) {
	if m.Mode == state.Finished && m.Current.Status() == store.Running {
		m.retire(store.Done, nil)
	}
	isRunning, mustWake := m.Current.Status() == store.Running, m.hasWakings()
	switch isDue := mustWake || m.Steps >= m.SliceEnd; {
	case isRunning && !isDue:
		m.until = min(m.goal, m.SliceEnd)
		return false
	case isRunning && m.IsSolving():
		m.until = m.Steps + 1 // a unification or a match is never interleaved
		return false
	case isRunning && !mustWake && m.Queued == 0:
		m.SliceEnd = m.Steps + m.drawSlice()
		m.until = min(m.goal, m.SliceEnd)
		return false
	}
	m.Steps++
	m.until = m.Steps
	if mustWake {
		m.wake()
	} else {
		m.switchThread()
	}
	return true
}

// drawSlice returns the length of a slice. Under a seed most are a few steps, since that is where races show.
func (m *machine) drawSlice() int64 {
	slice := cmp.Or(m.options.Schedule.Slice, DefaultSlice)
	if m.options.Schedule.Seed == 0 {
		return slice
	}
	longest := [...]int64{4, 8, 16, 32, 64, 256, 1024, slice}[m.Lottery.Below(8)]
	if m.options.Schedule.Seed%2 == 0 {
		longest = 6 // with no long slice at all, short threads overlap too
	}
	return 1 + m.Lottery.Below(min(longest, slice))
}

func (m *machine) makeThread(c *code, start *state.Parked) *store.Thread {
	m.Made++
	m.Alive++
	t := &store.Thread{Number: m.Made, Born: m.Steps, Code: c}
	t.State = store.Place{Value: value{Ref: start, N: int64(store.Ready)}, At: m.Steps}
	t.Next.At, t.Comparison.At = m.Steps, m.Steps
	if m.options.Remember {
		t.Older, m.Newest = m.Newest, t
	}
	return t
}

// newThread makes a thread that joins the queue.
func (m *machine) newThread(c *code, start *state.Parked) *store.Thread {
	t := m.makeThread(c, start)
	t.Parent = m.Current.Number
	m.enqueue(t, start)
	m.track(t, !start.IsLazy)
	if m.Alive > m.limits.Threads {
		m.isOverrun = true
		m.stop()
	}
	m.raise(Spawns)
	if start.IsLazy && start.Awaits[0].IsFree() && isNeeded(start.Awaits[0]) {
		m.raiseNeed(t)
	}
	return t
}

// nextBlock returns a thread for the next top-level block, or nil.
func (m *machine) nextBlock() *store.Thread {
	if m.primitives.Tentative {
		return nil
	}
	blocks := m.Codes[len(m.Codes)-1].Parts
	if len(m.Blocks) == len(blocks) {
		return nil
	}
	c := blocks[len(m.Blocks)]
	t := m.makeThread(c, &state.Parked{Thread: state.Thread{Mode: state.Evaluating, Control: c, Env: m.TopEnv}})
	if room := m.Blocks[len(m.Blocks):cap(m.Blocks)]; len(room) > 0 && room[0] != nil {
		m.Blocks = slices.Clip(m.Blocks) // this is a replay, and a later checkpoint holds what follows
	}
	m.Blocks = append(m.Blocks, t)
	return t
}

func (m *machine) enqueue(t *store.Thread, parked *state.Parked) {
	if t.Status() == store.Waiting && parked.IsLazy {
		m.Alive++
	}
	m.write(&t.State, value{Ref: parked, N: int64(store.Ready)})
	if m.Queued == 0 {
		m.Front = t
	} else {
		m.write(&m.Back.Next, value{Ref: t})
	}
	m.Back = t
	m.Queued++
	if parked.IsLazy {
		m.QueuedLazy++
	}
}

// drawnFrom is how many threads at the front of the queue a seed draws the next from.
const drawnFrom = 64

// dequeue returns the next thread to run, or nil. A lazy one whose value nobody needs yet starts to wait instead.
func (m *machine) dequeue() *store.Thread {
	for m.Queued > 0 {
		var skipped int64
		if m.options.Schedule.Seed != 0 {
			skipped = m.Lottery.Below(int64(min(m.Queued, drawnFrom)))
		}
		t := m.unlink(skipped)
		parked := state.ParkedOf(t)
		if !parked.IsLazy {
			return t
		}
		m.QueuedLazy--
		if isUntried(t) && !parked.Awaits[0].IsFree() { // to bind a variable is to need it
			m.raiseNeed(t)
		}
		if parked.Mode == state.Raising || isNeeded(parked.Awaits[0]) {
			return t
		}
		m.write(&t.State, value{Ref: parked, N: int64(store.Waiting)})
		m.addWaiter(parked.Awaits[0], store.Waiter{Thread: t, Since: m.Steps, For: store.ItsNeed}, false)
		m.Alive-- // it may never be needed, and is then garbage
	}
	return nil
}

// unlink takes out of the queue the thread that has so many before it.
func (m *machine) unlink(skipped int64) *store.Thread {
	var before *store.Thread
	t := m.Front
	for range skipped {
		before, t = t, t.Next.Value.Ref.(*store.Thread)
	}
	if before == nil {
		m.Front, _ = t.Next.Value.Ref.(*store.Thread)
	} else {
		m.write(&before.Next, t.Next.Value)
	}
	if t == m.Back {
		m.Back = before
	} else {
		m.write(&t.Next, value{})
	}
	m.Queued--
	return t
}

// wakeSleepers moves the clock to the earliest time that a thread sleeps until, and wakes those that do.
func (m *machine) wakeSleepers() {
	before := m.Clock
	for s := m.Sleepers; s != nil && (m.Queued == 0 || s.Until <= m.Clock); s = m.Sleepers {
		m.Sleepers = s.Rest()
		if s.Thread.Status() == store.Asleep && s.Thread.State.At == s.Since {
			m.Clock = s.Until
			m.enqueue(s.Thread, state.ParkedOf(s.Thread))
		}
	}
	if m.Clock > before && m.options.Delay != nil {
		m.flush(false)
		m.options.Delay(time.Duration(min(m.Clock-before, math.MaxInt64/int64(time.Millisecond))) * time.Millisecond)
		m.stop() // the wait may have been interrupted
	}
}

// interrupt makes another thread raise an exception as soon as it runs.
func (m *machine) interrupt(t *store.Thread, exception value) {
	status := t.Status()
	// Only an expression evaluated aside can meet another thread that is running, and that thread never moves there.
	if status == store.Done || status == store.Failed || status == store.Running {
		return
	}
	parked := *state.ParkedOf(t)
	parked.Mode, parked.Result = state.Raising, exception
	if status == store.Ready {
		m.write(&t.State, value{Ref: &parked, N: int64(store.Ready)})
	} else {
		m.enqueue(t, &parked)
	}
}
