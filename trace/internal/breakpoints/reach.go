package breakpoints

import (
	"paso/machine"
	"paso/syntax/ast"
)

// ReachText runs on until it is about to start an expression that stands for the source from an offset on. It passes
// every breakpoint on the way, and reports false if the run ends or is paused first.
func (s *Set) ReachText(offset int) bool {
	t, setStop, wanted := s.time, s.time.Marker(), map[ast.Node]bool{}
	for n := range ast.Walk(s.program.Body) {
		if s.origin(n).Start >= offset {
			wanted[n] = true
			setStop(n, true, machine.Probe{})
		}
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
