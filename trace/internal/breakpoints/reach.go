package breakpoints

import (
	"paso/machine"
	"paso/syntax/ast"
)

// Reach runs on until one of some expressions is about to start, and passes every breakpoint on the way. It reports
// false if the run ends or is paused first.
func (s *Set) Reach(wanted map[ast.Node]bool) bool {
	t, setStop := s.time, s.time.Marker()
	for n := range wanted {
		setStop(n, true, machine.Probe{})
	}
	for !wanted[t.Starting()] && t.Going(machine.End) {
		t.Advance(machine.End, machine.Stops{On: machine.Reaches})
	}
	isReached := wanted[t.Starting()]
	for n := range wanted {
		if len(s.enabled.at[n]) > 0 {
			s.enabled.mark(n)
		} else {
			setStop(n, false, machine.Probe{})
		}
	}
	t.Settle()
	return isReached
}
