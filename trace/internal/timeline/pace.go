package timeline

import (
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Pace says which steps are worth a stop. Each step is judged alone, so going back finds the same stops.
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

// MarshalText returns the pace's name.
func (p Pace) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads a pace's name.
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
	// Run moves the machine, like Machine.Run.
	Run func(until int64, stops machine.Stops) machine.Signal
}

// Walker returns a Walker that moves the timeline.
func (t *Timeline) Walker(pace Pace) Walker {
	return Walker{Pace: pace, Program: t.Program, Machine: t.Machine, Run: t.Advance}
}

const (
	callSignals = machine.Calls | machine.Leaves | machine.Prints | machine.Sends |
		machine.Spawns | machine.Waits | machine.Wakes | machine.Raises
	// maxSingleSteps bounds one Walk, so that its caller can check the pulse often.
	maxSingleSteps = 1024
)

// Walk goes toward a step, and reports whether it has come to a stop of the pace. It may return earlier: after
// maxSingleSteps, or when Run raises a signal of its own, such as for a breakpoint.
func (w Walker) Walk(until int64) (stops bool) {
	m := w.Machine
	if w.Pace == Calls {
		return w.Run(until, machine.Stops{On: callSignals})&callSignals != 0 || m.Done()
	}
	from, thread := m.Focus().Where(), m.Thread()
	file, shown := w.Program.File, w.Program.Shown
	line, shownLine := file.LineOf(from.Span.Start), shown.LineOf(from.Shown.Start)
	until = min(until, m.Steps()+maxSingleSteps)
	for m.Steps() < until {
		raised := w.Run(m.Steps()+1, machine.Stops{})
		switch {
		case w.Pace == Every || m.Done() || m.Uncaught() != nil:
			stops = true
		case w.Pace == Reductions:
			stops = m.Rule().Reduces()
		default:
			at := m.Focus().Where()
			stops = m.Rule().TurnsLoop() || m.Thread() != thread || file.LineOf(at.Span.Start) != line ||
				shown != file && shown.LineOf(at.Shown.Start) != shownLine
		}
		if stops || raised != 0 {
			break
		}
	}
	return stops
}
