package scene

import (
	"time"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A Machine answers questions about the current state of a run. It has no way to step, restore or change that state.
type Machine struct {
	questions
	whole *machine.Machine
}

// questions lists the methods of machine.Machine that the screen may call. Each of them only reads.
type questions interface {
	// How the run stands.
	Steps() int64
	Event() machine.Event
	Done() bool
	Failure() *diag.Error
	Uncaught() *diag.Error
	Mishap() *diag.Error
	Errors() []*diag.Error
	Repeating() string
	Summary(count, width int) []string

	// What is being evaluated, and what is left to do.
	Focus() ast.Node
	Expression(width int) string
	Depth() int
	Frames(first, count, width int) []machine.Frame
	Calls(count, width int) []machine.Call
	Equations(width int) machine.Equations
	Pipeline(width int) machine.Pipeline

	// The data.
	AtHand(machine.View) []machine.Row
	Store(machine.View) []machine.Row
	Ports(machine.View) []machine.Row
	Graph(machine.GraphView) machine.Graph

	// The state of the book's machine, or nil on any other.
	Book() *machine.Book

	// The threads.
	Thread() int64
	ThreadName(number int64) string
	ThreadLabel(number int64) string
	IsChosen() bool
	Standing() machine.Standing
	ThreadsMade() int64
	Roster() *machine.Roster
	Hang() *machine.Hang
	Clock() time.Duration
	Turns() []machine.Turn

	// The output.
	Printed() int
	Output(skip, count int) (lines []string, justPrinted bool)
	OutputRow(number int) (row machine.Row, exists bool)
	LastChangedLine() int
}

// ReadOnly returns the questions of a machine.
func ReadOnly(m *machine.Machine) Machine { return Machine{m, m} }

// An OutputLine is a line that the program has printed. A live line shows a browsed value that may still change.
type OutputLine struct {
	Text                     string
	Changed, IsError, IsLive bool
}

// OutputLines returns at most count lines of output, leaving out the newest skip lines. Live lines are cut to a width.
func (m Machine) OutputLines(skip, count, width int) (lines []OutputLine) {
	for _, line := range m.whole.Browser(skip, count, width) {
		lines = append(lines, OutputLine{line.Text, line.Changed, line.IsError, line.IsLive})
	}
	return lines
}

// PrintedAt returns the step that printed the line of output which has skip lines after it.
func (m Machine) PrintedAt(skip int) (step int64, exists bool) {
	for _, line := range m.whole.Browser(skip, 1, 1) {
		return line.Step, true
	}
	return 0, false
}
