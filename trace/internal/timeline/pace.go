package timeline

import (
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Pace says which steps are worth a stop. That depends on the step alone, so it is the same from either direction.
type Pace uint8

// The paces, finest first.
const (
	Every Pace = iota
	Reductions
	Lines
	Calls
)

// PaceNames returns the names of the paces, in order.
func PaceNames() []string { return []string{"every", "reductions", "lines", "calls"} }

func (p Pace) String() string { return PaceNames()[p] }

// MarshalText gives the name.
func (p Pace) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads a name.
func (p *Pace) UnmarshalText(name []byte) error {
	i := slices.Index(PaceNames(), string(name))
	if i < 0 {
		return words.New("session.no-pace", strconv.Quote(string(name)), strings.Join(PaceNames(), ", "))
	}
	*p = Pace(i)
	return nil
}

// A Walker takes a machine from one stop of a pace to the next.
type Walker struct {
	Pace    Pace
	Program *ast.Program
	Machine *machine.Machine
	// Run moves the machine, as its own Run does.
	Run func(until int64, stops machine.Stops) machine.Signal
}

// Walker returns a Walker that moves the timeline.
func (t *Timeline) Walker(pace Pace) Walker {
	return Walker{Pace: pace, Program: t.Program, Machine: t.Machine, Run: t.Advance}
}

const (
	callSignals = machine.Calls | machine.Leaves | machine.Prints | machine.Sends | machine.Spawns | machine.Waits | machine.Wakes | machine.Raises
	// singleSteps is the most that one Walk makes, so that its caller can look up.
	singleSteps = 1024
)

// Walk goes some way toward a step, and reports whether it has come to a stop. It also returns at a signal that Run raises unasked.
func (w Walker) Walk(until int64) (stops bool) {
	m := w.Machine
	if w.Pace == Calls {
		return w.Run(until, machine.Stops{On: callSignals})&callSignals != 0 || m.Done()
	}
	from, thread := m.Focus().Where(), m.Thread()
	file, shown := w.Program.File, w.Program.Shown
	line, shownLine := file.LineOf(from.Span.Start), shown.LineOf(from.Shown.Start)
	until = min(until, m.Steps()+singleSteps)
	for m.Steps() < until {
		raised := w.Run(m.Steps()+1, machine.Stops{})
		switch {
		case w.Pace == Every || m.Done() || m.Uncaught() != nil:
			stops = true
		case w.Pace == Reductions:
			stops = m.Rule().Reduces()
		default:
			at := m.Focus().Where()
			stops = m.Rule().TurnsLoop() || m.Thread() != thread || file.LineOf(at.Span.Start) != line || shown != file && shown.LineOf(at.Shown.Start) != shownLine
		}
		if stops || raised != 0 {
			break
		}
	}
	return stops
}
