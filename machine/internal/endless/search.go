// Package endless finds a recursion that can never end.
//
// A recursion never ends if a call, before it returns, leads to a call just like itself in an unchanged store.
// A Search looks for such a pair while a copy of the machine runs a little way ahead.
package endless

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	value = store.Value
	code  = state.Code
)

// mostNestedCalls is how many calls, each within the one before, a Search compares.
const mostNestedCalls = 128

// A Search compares the calls that a machine enters as it runs ahead of another.
type Search struct {
	origin, ahead *core.Machine
	fingerprints  fingerprinter
	entered       []enteredCall // outermost first
	isOver        bool
	// Repeated is the call that was found to repeat an outer call, or nil.
	Repeated *code
}

type enteredCall struct {
	depth       int
	step        int64
	fingerprint fingerprint
}

// NewSearch watches the calls of ahead, which is a trial copy of origin. No program can read the ignored places.
func NewSearch(origin, ahead *core.Machine, ignored map[*store.Place]bool) *Search {
	s := &Search{origin: origin, ahead: ahead, fingerprints: newFingerprinter(origin.Steps, ignored)}
	ahead.Hooks.WatchedDepth, ahead.Hooks.OnDeepCall = min(origin.Depth(), origin.Options.Limits.Depth), s.compare
	return s
}

// IsOver reports whether running further ahead could find nothing more.
func (s *Search) IsOver() bool { return s.isOver || s.ahead.Done() || !s.isAlone() }

// isAlone reports whether, since the search began, the current thread has been the only one that runs or could come
// to run, and has drawn no random number.
func (s *Search) isAlone() bool {
	m := s.ahead
	return m.Queued == 0 && m.Sleepers == nil && m.SwitchedAt == 0 &&
		m.Made == s.origin.Made && m.ProgramRandom == s.origin.ProgramRandom
}

// compare ends the search if the call that was just made repeats a call that has not returned.
func (s *Search) compare(site *code, callee *store.Closure) {
	m := s.ahead
	f, held := m.Peek(0)
	if f.First(held).Start != m.Steps {
		return // it is a tail call, which takes no room
	}
	call, ok := s.describeCall(callee, f, held)
	s.entered = slices.DeleteFunc(s.entered, func(e enteredCall) bool { return e.depth >= m.Depth() })
	isRepeated := func(outer enteredCall) bool { return outer.fingerprint.equals(call) && s.isUnderWay(outer) }
	switch {
	case !s.isAlone() || s.fingerprints.isSpent() || len(s.entered) == mostNestedCalls:
		s.isOver = true
	case !ok:
	case slices.ContainsFunc(s.entered, isRepeated):
		s.isOver, s.Repeated = true, site
	default:
		s.entered = append(s.entered, enteredCall{m.Depth(), m.Steps, call})
	}
	if s.isOver {
		m.Stop()
	}
}

// describeCall returns the fingerprint of the call in the top frame. The place of its result counts as an argument.
func (s *Search) describeCall(callee *store.Closure, f *state.Frame, held []value) (fingerprint, bool) {
	m, hole := s.ahead, store.None
	if target := m.Target(); target != nil {
		hole = target.Hole
	}
	roots := []value{callee.AsValue(), hole}
	if f.Role == state.TryingRules {
		roots = append(roots, state.AttemptOf(held).Argument)
	} else {
		for _, slot := range m.Env.Slots {
			roots = append(roots, slot.Value)
		}
	}
	return s.fingerprints.take(roots, m.Written())
}

// isUnderWay reports whether the frame of a call is still in the continuation.
func (s *Search) isUnderWay(call enteredCall) bool {
	f, held := s.ahead.Peek(s.ahead.Depth() - call.depth)
	return f.Role.IsCall() && f.First(held).Start == call.step
}
