package machine

import (
	"math"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// In these rules "T" is the thread that runs, and "Q" the queue of those that can.

// block starts a top-level block, whose variables the later ones see.
//
//	⟨declare X in s, ρ⟩, σ ⟶ ⟨s, ρ[X ↦ x]⟩, σ[x free]
func (m *machine) block(c *code) *fault {
	m.Env = m.extendFree(m.Env, &c.Node.(*ast.Block).Scope, c.Spellings)
	m.Env.Keep()
	if len(m.Blocks) > store.Near {
		m.Env.Index()
	}
	m.TopEnv = m.Env
	m.note(state.RuleLocal, c)
	m.evaluate(c.Parts[0])
	return nil
}

// spawn makes a thread, and goes on. As an expression it is a variable that the thread will bind.
//
//	⟨thread s end, ρ⟩, Q ⟶ no value, Q · ⟨s, ρ⟩        ⟨thread e end, ρ⟩, Q ⟶ x, Q · ⟨x = e, ρ⟩
func (m *machine) spawn(c *code) *fault {
	n := c.Node.(*ast.Spawn)
	m.Env.Keep()
	start := m.newParked()
	start.Mode, start.Control, start.Env, start.Result = state.Starting, c, m.Env, store.None
	result := store.None
	if n.Yields {
		start.Result, result = m.resultPlace()
	}
	if n.Lazy {
		start.IsLazy, start.Awaits, start.For = true, append(start.Awaits, start.Result), store.ItsNeed
	}
	m.note(state.RuleSpawn, c, value{Ref: m.newThread(c, start)}, start.Result)
	m.yield(result)
	return nil
}

// begin goes into the body of a thread that has been switched to for the first time.
func (m *machine) begin() {
	c := m.Control
	if !m.Result.IsNone() {
		m.aim(c, m.Result)
		m.Result = store.None
	}
	m.evaluate(c.Parts[0])
}

// wait stops the thread until one of some variables changes, and makes them needed. It will then make this step again.
//
//	T needs x, σ[x free] ⟶ T waits for x, σ[x needed]
func (m *machine) wait(what store.Awaited, needs bool, variables ...value) {
	m.noteResult(state.RuleWait, nil, store.Int(int64(what)), variables)
	parked := m.park(store.Waiting)
	parked.Awaits, parked.For = append(parked.Awaits, variables...), what
	for _, x := range variables {
		m.addWaiter(x, store.Waiter{Thread: m.Current, Since: m.Steps, For: what}, needs)
	}
	m.raise(Waits)
}

// wake puts in the queue the threads that waited for a variable to be bound, or to be needed.
//
//	T′ waits for x, Q, σ[x ↦ v] ⟶ Q · T′        T′ waits for need of x, Q, σ[x needed] ⟶ Q · T′
func (m *machine) wake() {
	waking := m.nextWaking()
	m.Woken, m.Interlude = m.Woken[:0], m.Steps
	var room [4]*store.Waiter
	for _, w := range waking.InOrder(room[:0]) {
		if w.IsLive() { // a thread may be there twice
			m.enqueue(w.Thread, state.ParkedOf(w.Thread))
			m.Woken = append(m.Woken, value{Ref: w.Thread})
			if w.For == store.ItsNeed { // which a binding is too
				m.raise(Needs)
			}
		}
	}
	if waking.Event == store.ItsNeed {
		m.noteResult(state.RuleNeed, nil, waking.Variable, m.Woken)
	} else {
		m.noteResult(state.RuleWake, waking.By, waking.Variable, m.Woken)
	}
	m.raise(Wakes)
}

// sleepFor stops the thread until the clock has moved on.
//
//	{Delay n}, at time t ⟶ T sleeps until t + n
func (m *machine) sleepFor(milliseconds int64) {
	until := m.Clock + min(milliseconds, math.MaxInt64-m.Clock)
	m.park(store.Asleep).Until = until
	m.Sleepers = m.Sleepers.Merge(&state.Sleeper{Thread: m.Current, Until: until, Since: m.Steps})
}

// switchThread gives the processor to the next thread that can run. If there is
// none, the next top-level block starts; or else the clock moves; or else the run ends.
//
//	T stopped, T′ · Q ⟶ T′, Q        T at the end of its slice, T′ · Q ⟶ T′, Q · T
func (m *machine) switchThread() {
	before, clock := m.Current, m.Clock
	if before.Status() == store.Running {
		preempted := m.snapshot()
		preempted.Stopped-- // this step is not its own
		m.enqueue(before, preempted)
	}
	m.Displaced = before.Status()
	next := m.dequeue()
	if next == nil && m.options.Schedule.IsPatient {
		m.wakeSleepers()
		next = m.dequeue()
	}
	if next == nil {
		next = m.nextBlock()
	}
	if next == nil {
		m.wakeSleepers()
		next = m.dequeue()
	}
	if next == nil {
		m.end()
		return
	}
	hasSlept := state.ParkedOf(next).Until > 0
	isNew := m.load(next)
	m.SwitchedAt = m.Steps
	if m.stops.AtSwitch {
		m.stop()
	}
	m.note(state.RuleSwitch, nil, value{Ref: before}, store.Int(m.Clock-clock))
	switch {
	case m.Mode == state.Starting:
		m.begin()
	case !isNew && !hasSlept:
		m.Interlude = m.Steps
	case m.Mode == state.Evaluating && m.Control.Marked:
		m.raise(Reaches)
	}
}

// end ends the run, with an error if a top-level block is still waiting.
//
//	no thread can run, and none sleeps ⟶ done
func (m *machine) end() {
	for _, t := range m.Blocks {
		if t.Status() == store.Waiting && !m.primitives.Tentative {
			m.Current = t
			m.Copy(&state.ParkedOf(t).Thread)
			m.fail(because(state.Blocked, nil, state.ParkedOf(t).Awaits...))
			return
		}
	}
	m.note(state.RuleEnd, nil)
	m.finish()
}

// finish leaves the top-level variables in view in the final state.
func (m *machine) finish() {
	m.Thread = state.Thread{Mode: state.Finished, Result: store.None, Env: m.TopEnv, Continuation: m.Live()}
	m.HasEnded = true
	m.stop()
}
