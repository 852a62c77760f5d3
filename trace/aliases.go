package trace

import (
	"paso/machine"
	"paso/syntax/ast"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/calls"
	"paso/trace/internal/export"
	"paso/trace/internal/lanes"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
)

// This file publishes what the internal packages define. Every exported field and method of these types is released.

type (
	// A Pulse is called about every millisecond of a long move, with the step that the move has reached.
	// If it returns false, the move pauses there. A nil Pulse never pauses a move.
	Pulse = timeline.Pulse
	// A Pace says which steps are worth a stop. The zero Pace stops at every step. UnmarshalText reads a pace's name.
	Pace = timeline.Pace
	// A Mark names a step, and may carry a note to show there.
	Mark = marks.Mark
	// A Breakpoint stops a run at some expressions, on an event, or when a watched variable changes.
	Breakpoint = breakpoints.Breakpoint
	// An Outline finds a program's expressions by where they are in a text.
	Outline = breakpoints.Outline
	// A Spans says where nodes are in one of a program's two texts: the file, or the program as it is shown.
	Spans = breakpoints.Spans
	// Lanes holds what the threads did over a stretch of a run: their turns, their births, and who woke whom.
	Lanes = lanes.Lanes
	// A CallRow is a line of the tree of calls.
	CallRow = calls.Row
	// A CallView says how much of the tree of calls to find.
	CallView = calls.View
)

// The kinds of CallRow.
const (
	RunningCall  = calls.Running
	ReturnedCall = calls.Returned
	EarlierCalls = calls.Earlier
	OuterCalls   = calls.Outer
)

// PaceNames returns the names of the paces, finest first.
func PaceNames() []string { return timeline.PaceNames() }

// InFile returns a node's span in Program.File.
func InFile(n ast.Node) ast.Span { return breakpoints.InFile(n) }

// AsShown returns a node's span in Program.Shown.
func AsShown(n ast.Node) ast.Span { return breakpoints.AsShown(n) }

// RuleName returns the name of a step's rule, followed by the course's name for the rule if there is one.
func RuleName(e machine.Event) string { return export.RuleName(e) }
