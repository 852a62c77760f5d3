package machine

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A recursion never ends if a call, before it returns, leads to a call just like itself in an unchanged store. To find
// such a pair, the machine runs a little way ahead on a copy of itself each time that the continuation doubles in
// depth. The calls in between pay nothing, and the outcome depends only on the state, not on how the run reached it.

const (
	// firstWatchedDepth is the depth of the continuation at the first look ahead.
	firstWatchedDepth = 1024
	// A look ahead makes a share of the steps that the run has made, within two bounds.
	lookAheadShare, leastLookAhead, mostLookAhead = 64, 1 << 12, 1 << 20
	// mostNestedCalls is how many calls, each within the one before, a look ahead compares.
	mostNestedCalls = 128
)

// A recursionWatch says when to look ahead, and what was found. A replay never passes the depth that the run has
// already looked at, so the watch need not be part of a checkpoint.
type recursionWatch struct {
	// nextLook is the depth beyond which a call starts a look ahead, or 0 for firstWatchedDepth.
	nextLook  int
	isLookDue bool
	// endlessCall is the call that the step after lastStep would repeat.
	endlessCall *code
	// search is set only in the copy that runs ahead.
	search *repeatSearch
}

// A repeatSearch holds the calls that a look ahead has entered.
type repeatSearch struct {
	origin  *machine
	printer fingerprinter
	entered []enteredCall // outermost first
	isOver  bool
	// repeated is the call that was found to repeat an outer call, or nil.
	repeated *code
}

type enteredCall struct {
	depth       int
	step        int64
	fingerprint fingerprint
}

// watchCall follows a call of callee at c, whose frame is on top and is deeper than the watchedDepth.
func (m *machine) watchCall(c *code, callee *store.Closure) {
	if m.search != nil {
		m.compareCall(c, callee)
		return
	}
	m.nextLook, m.isLookDue = 2*m.Depth(), true
	m.stop()
}

// lookAhead ends the run just before the first repeated call, if it finds one. It leaves the store as it was.
func (m *machine) lookAhead() {
	m.isLookDue = false
	if m.Done() {
		return
	}
	ahead := m.copyToRunAhead()
	defer ahead.rollBack()
	search := ahead.search
	goal := m.Steps + min(leastLookAhead+m.Steps/lookAheadShare, mostLookAhead)
	for ahead.Steps < goal && !search.isOver && !ahead.Done() && ahead.isAloneSince(m) {
		if ahead.advance(goal, Stops{On: Prints, AtSwitch: true}) != 0 {
			return
		}
	}
	if search.repeated != nil && ahead.Steps-1 <= m.lastStep && !m.exhausted {
		m.lastStep, m.endlessCall = ahead.Steps-1, search.repeated
	}
}

// copyToRunAhead returns a machine in the same state, which prints nothing and records every write for undoing.
func (m *machine) copyToRunAhead() *machine {
	ahead := &machine{State: m.State, shortcuts: m.shortcuts, primitives: m.primitives}
	ahead.Frames, ahead.Values, ahead.fence = slices.Clone(m.Frames), slices.Clone(m.Values), m.Steps
	ahead.Unshare()
	ahead.witness = m.witness.Of(&ahead.State)
	ahead.primitives.Tentative, ahead.routine.Host = true, host{ahead}
	ahead.limiter = limiter{limits: m.limits, lastStep: End, farthest: End}
	ahead.nextLook = m.Depth()
	ahead.search = &repeatSearch{origin: m, printer: newFingerprinter(m.Steps, m.compiler.Counters())}
	return ahead
}

// isAloneSince reports whether, since an earlier state, the current thread has been the only one that runs or
// could come to run, and has drawn no random number.
func (m *machine) isAloneSince(earlier *machine) bool {
	return m.Queued == 0 && m.Sleepers == nil && m.SwitchedAt == 0 && m.Made == earlier.Made && m.Dice == earlier.Dice
}

// compareCall ends a look ahead if the call that was just made repeats a call that has not returned.
func (m *machine) compareCall(c *code, callee *store.Closure) {
	search := m.search
	f, held := m.Peek(0)
	if f.First(held).Start != m.Steps {
		return // a tail call, which takes no room
	}
	call, ok := m.describeCall(callee, f, held)
	search.entered = slices.DeleteFunc(search.entered, func(e enteredCall) bool { return e.depth >= m.Depth() })
	isRepeated := func(outer enteredCall) bool { return outer.fingerprint.equals(call) && m.isUnderWay(outer) }
	switch {
	case !m.isAloneSince(search.origin) || search.printer.isSpent() || len(search.entered) == mostNestedCalls:
		search.isOver = true
	case !ok:
	case slices.ContainsFunc(search.entered, isRepeated):
		search.isOver, search.repeated = true, c
	default:
		search.entered = append(search.entered, enteredCall{m.Depth(), m.Steps, call})
	}
	if search.isOver {
		m.stop()
	}
}

// describeCall returns the fingerprint of the call in the top frame. The place of its result counts as an argument.
func (m *machine) describeCall(callee *store.Closure, f *frame, held []value) (fingerprint, bool) {
	roots := []value{{Ref: callee}, store.None}
	if target := m.target(); target != nil {
		roots[1] = target[0]
	}
	if f.Role == state.TryingRules {
		roots = append(roots, held[1])
	} else {
		for _, slot := range m.Env.Slots {
			roots = append(roots, slot.Value)
		}
	}
	return m.search.printer.take(roots, m.saved)
}

// isUnderWay reports whether the frame of a call is still in the continuation.
func (m *machine) isUnderWay(call enteredCall) bool {
	f, held := m.Peek(m.Depth() - call.depth)
	return f.Role.IsCall() && f.First(held).Start == call.step
}
