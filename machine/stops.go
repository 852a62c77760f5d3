package machine

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view/calls"
)

// Over returns the stop at which the current expression, or the unification under way, has ended.
func (m *Machine) Over() Stops {
	if m.observer.RunsBook() {
		return m.overPair()
	}
	switch s := m.observer; s.Mode() {
	case state.Evaluating, state.Starting:
		return Stops{On: Returns, Depth: s.Depth(), Thread: m.Thread()}
	case state.Unifying, state.Matching:
		return Stops{On: Solves}
	case state.Retrying:
		if s.Dialect.HasThreads {
			return Stops{On: Poses | Solves | Returns, Depth: s.Depth() - 1} // the last arm may be followed by none
		}
		return Stops{On: Poses | Solves}
	default:
		depth := s.Depth() - 1
		if f, _ := s.Peek(0); f != nil && f.Code.Reduce == state.DoGuard {
			depth-- // a guard yields no value, so the move goes over the rest of its case
		}
		return Stops{On: Returns, Depth: depth, Thread: m.Thread()}
	}
}

// Out returns the stop at which the current call has returned. Outside any call, that is the end of the thread.
func (m *Machine) Out() Stops {
	if m.observer.RunsBook() {
		return m.outOfBody()
	}
	depth := m.observer.Depth()
	for f := range m.observer.All() {
		depth--
		if f.Role.IsCall() {
			return Stops{On: Returns, Depth: depth, Thread: m.Thread()}
		}
	}
	if m.Thread() == 0 {
		return Stops{}
	}
	return Stops{On: Returns, Thread: m.Thread()}
}

// overPair returns the stop at which the top pair, and all that it pushes, is gone. Of a row of statements it goes over
// only the first, since the rest may be all of the program.
func (m *Machine) overPair() Stops {
	o := m.observer
	depth := o.StackDepth() - 1
	if o.Mode() == state.Evaluating && o.Control().Class == state.Sequence {
		depth++
	}
	return Stops{On: Returns, Depth: max(depth, 0), Thread: m.Thread()}
}

// outOfBody returns the stop at which the pairs of the innermost call are gone, or else all of the thread's pairs.
func (m *Machine) outOfBody() Stops {
	stops := Stops{On: Returns, Thread: m.Thread()}
	for _, call := range calls.UnderWay(m.observer, 1, 0) {
		stops.Depth = call.Depth
	}
	return stops
}
