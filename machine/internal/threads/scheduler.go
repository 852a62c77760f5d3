// Package threads says which thread runs: it has the queue, the clock, and waiting and waking.
//
// One thread is in the machine's registers. The others are parked in places of the store, so going back needs nothing
// more. In the transitions here, "T" is the thread that runs, and "Q" the queue of those that can.
package threads

import (
	"cmp"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
)

// DefaultSlice is how many steps in a row a thread makes before it gives way.
const DefaultSlice = 10_000

// Start makes the first top-level block the current thread, if the program has one.
func Start(m *machine) {
	if m.Steps == 0 { // otherwise the run carries on from an earlier run, with the same generators
		seed := state.Random(m.Options.Schedule.Seed)
		m.ScheduleRandom, m.ProgramRandom = 2*seed+1, 2*seed
	}
	m.TopEnv = m.Globals
	if first := nextBlock(m); first != nil {
		load(m, first)
	} else {
		Finish(m)
	}
}

// StartAside gives an expression that is evaluated beside a run a thread of its own, and returns that thread.
// The expression can wake the run's waiting threads, but the run's ready threads stay out of it.
func StartAside(m, run *machine, c *code) *store.Thread {
	m.Scheduler = state.Scheduler{
		Made: run.Made, Clock: run.Clock, ProgramRandom: run.ProgramRandom,
		TopEnv: m.Env, SliceEnd: m.Steps + DefaultSlice,
	}
	m.Current = newThread(m, c, store.Running.Alone())
	return m.Current
}

// Schedule makes the scheduler's step, if one is due, and then sets how far the current thread may go.
// Slices are counted in steps, so it makes no difference where a run happens to stop.
func Schedule(m *machine) core.Next {
	RetireIfFinished(m)
	next := core.Stay()
	switch isRunning, mustWake := m.Current.Status() == store.Running, hasWakings(m); {
	case isRunning && !mustWake && m.Steps < m.SliceEnd:
	case isRunning && m.IsSolving():
		m.Until = m.Steps + 1 // a unification or a match is never interleaved
		return next
	case mustWake:
		m.Steps++
		wake(m)
	case isRunning && m.Queued == 0:
		m.SliceEnd = m.Steps + drawSlice(m)
	default:
		m.Steps++
		next = switchThread(m)
	}
	if m.Until = min(m.Goal, m.SliceEnd); m.Current.Status() != store.Running || len(m.Wakings) > 0 {
		m.CallScheduler()
	}
	return next
}

// Reschedule is Schedule for a machine whose scheduler takes no steps. It wakes all the threads that are due, and
// leaves current a thread that can run. If there is none, it ends the run, or returns the fault of a blocked run.
func Reschedule(m *machine) *state.Fault {
	RetireIfFinished(m)
	for hasWakings(m) {
		wake(m)
	}
	m.LastStandstill = 0 // there was no step that left the control where it was
	if m.Current.Status() == store.Running {
		if m.Steps < m.SliceEnd {
			return nil
		} else if m.Queued == 0 {
			m.SliceEnd = m.Steps + drawSlice(m)
			return nil
		}
	}
	displace(m, m.Steps)
	next := nextToRun(m)
	if next == nil {
		return end(m).Fault()
	}
	load(m, next)
	noteSwitch(m)
	return nil
}

func noteSwitch(m *machine) {
	m.SwitchedAt = m.Steps
	if m.Stops.AtSwitch {
		m.Stop()
	}
}

// drawSlice returns the length of a slice. Under a seed most are a few steps, since that is where races show.
func drawSlice(m *machine) int64 {
	schedule := &m.Options.Schedule
	slice := cmp.Or(schedule.Slice, DefaultSlice)
	if schedule.Seed == 0 {
		return slice
	}
	longest := [...]int64{4, 8, 16, 32, 64, 256, 1024, slice}[m.ScheduleRandom.Below(8)]
	if schedule.Seed%2 == 0 {
		longest = 6 // with no long slice at all, short threads overlap too
	}
	return 1 + m.ScheduleRandom.Below(min(longest, slice))
}

// switchThread gives the processor to the next thread that can run.
//
//	T stopped, T′ · Q ⟶ T′, Q        T at the end of its slice, T′ · Q ⟶ T′, Q · T
func switchThread(m *machine) core.Next {
	before, clock := m.Current, m.Clock
	displace(m, m.Steps-1)
	next := nextToRun(m)
	if next == nil {
		return end(m)
	}
	return enter(m, before, next, m.Clock-clock)
}

// displace puts the current thread at the back of the queue, if it could go on. Its turn ended at the step
// lastOwn, which is the previous step if the current one is the scheduler's.
func displace(m *machine, lastOwn int64) {
	if m.Current.Status() == store.Running {
		preempted := snapshot(m)
		preempted.Stopped = lastOwn
		enqueue(m, m.Current, preempted)
	}
	m.Displaced = m.Current.Status()
}

// enter ends a step that switches from one thread to the next, and that has moved the clock by some milliseconds.
func enter(m *machine, before, next *store.Thread, elapsed int64) core.Next {
	hasSlept := state.ParkedOf(next).Until > 0
	isNew := load(m, next)
	noteSwitch(m)
	if m.Rule = state.RuleSwitch; m.IsNarrating {
		m.Note(m.Rule, nil, before.AsValue(), store.Int(elapsed), store.Bool(isChosen(m)))
	}
	switch {
	case m.Mode == state.Starting:
		return begin(m)
	case !isNew && !hasSlept:
		m.LastStandstill = m.Steps
	case m.Mode == state.Evaluating && m.Control.Marked:
		m.Raise(core.Reaches)
	}
	return core.Stay()
}

// nextToRun takes a thread from the queue. If the queue is empty, the next top-level block starts, or else the clock
// moves. It returns nil if neither can happen.
func nextToRun(m *machine) *store.Thread {
	next := dequeue(m)
	if next == nil && m.Options.Schedule.IsPatient {
		wakeSleepers(m)
		next = dequeue(m)
	}
	if next == nil {
		next = nextBlock(m)
	}
	if next == nil {
		wakeSleepers(m)
		next = dequeue(m)
	}
	return next
}

// begin goes into the body of a thread that runs for the first time.
func begin(m *machine) core.Next {
	c := m.Control
	if !m.Result.IsNone() {
		m.Aim(c, m.Result)
		m.Result = store.None
	}
	return core.Evaluate(c.Parts[0])
}

// nextBlock returns a thread for the next top-level block, or nil.
func nextBlock(m *machine) *store.Thread {
	if m.IsTrial() {
		return nil
	}
	blocks := m.Codes[len(m.Codes)-1].Parts
	if len(m.Blocks) == len(blocks) {
		return nil
	}
	c := blocks[len(m.Blocks)]
	start := &state.Parked{Thread: state.Thread{Mode: state.Evaluating, Control: c, Env: m.TopEnv}}
	t := newThread(m, c, start.With(store.Ready))
	m.Blocks = state.AppendShared(m.Blocks, t)
	return t
}

// end ends the run, with an error if a top-level block is still waiting, or if modules wait for each other.
//
//	no thread can run, and none sleeps ⟶ done
func end(m *machine) core.Next {
	if cycle := m.Project.Cycle(); cycle != nil && !m.IsTrial() {
		return core.Fail(failCycle(m, cycle))
	}
	for _, t := range m.Blocks {
		if t.Status() == store.Waiting && !m.IsTrial() {
			m.Current = t
			m.Copy(&state.ParkedOf(t).Thread)
			return core.Fail(core.Because(state.Blocked, nil, state.ParkedOf(t).Awaits...))
		}
	}
	m.Note(state.RuleEnd, nil)
	Finish(m)
	return core.Stay()
}

// Finish makes the state final, with the top-level variables in view.
func Finish(m *machine) {
	m.Thread = state.Thread{Mode: state.Finished, Result: store.None, Env: m.TopEnv, Continuation: m.Emptied()}
	m.HasEnded = true
	m.Stop()
}
