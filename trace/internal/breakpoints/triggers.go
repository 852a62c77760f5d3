package breakpoints

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// triggers indexes the enabled breakpoints by what makes them fire, so that a step checks only the relevant few.
type triggers struct {
	at map[ast.Node][]*Breakpoint
	// anywhere holds the watches and the breakpoints on events and functions. delayed holds all that have "after".
	anywhere, delayed []*Breakpoint
	// setStop tells the machine whether to raise Reaches at a node.
	setStop func(n ast.Node, stops bool, condition machine.Probe)
}

// mark tells the machine of the breakpoints at a node. If there is just one, the machine tests its condition.
func (l *triggers) mark(n ast.Node) {
	var condition machine.Probe
	if len(l.at[n]) == 1 {
		condition = l.at[n][0].probe
	}
	l.setStop(n, len(l.at[n]) > 0, condition)
}

// arm lets a breakpoint fire.
func (s *Set) arm(b *Breakpoint) {
	l := &s.enabled
	if l.at == nil {
		l.at, l.setStop = map[ast.Node][]*Breakpoint{}, s.time.Marker()
	}
	for _, n := range b.Nodes {
		if len(l.at[n]) == 0 || last(l.at[n]) != b {
			l.at[n] = append(l.at[n], b)
			l.mark(n)
		}
	}
	if b.Nodes == nil {
		l.anywhere = append(l.anywhere, b)
	}
	if b.functions != nil {
		s.markCalls()
	}
	if b.after > 0 {
		l.delayed = append(l.delayed, b)
	}
}

func (s *Set) disarm(b *Breakpoint) {
	l := &s.enabled
	for _, n := range b.Nodes {
		l.at[n] = without(l.at[n], b)
		if len(l.at[n]) == 0 {
			delete(l.at, n)
		}
		l.mark(n)
	}
	if b.Nodes == nil {
		l.anywhere = without(l.anywhere, b)
	}
	if b.functions != nil {
		s.markCalls()
	}
	if b.after > 0 {
		l.delayed = without(l.delayed, b)
	}
}

// SetDisabled disables or enables a breakpoint.
func (s *Set) SetDisabled(b *Breakpoint, disabled bool) {
	if disabled && !b.Disabled {
		s.disarm(b)
	} else if !disabled && b.Disabled {
		s.arm(b)
	}
	b.Disabled = disabled
}

func without[T comparable](items []T, item T) []T {
	if i := slices.Index(items, item); i >= 0 {
		return slices.Delete(items, i, i+1)
	}
	return items
}

// Listening returns the signals that may make a breakpoint fire.
func (s *Set) Listening() (signals machine.Signal) {
	if len(s.enabled.at) > 0 {
		signals = machine.Reaches
	}
	for _, b := range s.enabled.anywhere {
		signals |= b.signal
	}
	return signals
}

// A Stop is a breakpoint that has fired, with the error of its condition if the condition could not be evaluated.
type Stop struct {
	Breakpoint *Breakpoint
	failure    *diag.Error
}

// Check counts the hits of the current step, and returns the breakpoint with the lowest number that fires.
func (s *Set) Check(raised machine.Signal) (first Stop) {
	for _, concerned := range [...][]*Breakpoint{s.enabled.at[s.time.Starting()], s.enabled.anywhere} {
		for _, b := range concerned {
			if raised&b.signal == 0 {
				continue
			}
			if fires, failure := b.hit(s.time.Machine); fires &&
				(first.Breakpoint == nil || b.Number < first.Breakpoint.Number) {
				first = Stop{b, failure}
			}
		}
	}
	return first
}

// CountedTo returns the step up to which every breakpoint with "after" has counted its hits.
// The result is never after the current step.
func (s *Set) CountedTo() int64 {
	from := s.time.Steps()
	for _, b := range s.enabled.delayed {
		if b.counting() {
			from = min(from, b.countedTo)
		}
	}
	return from
}

// CaughtUp notes that no hit has been missed up to the current step.
func (s *Set) CaughtUp() {
	for _, b := range s.enabled.delayed {
		if b.counting() {
			b.countedTo = max(b.countedTo, s.time.Steps())
		}
	}
}
