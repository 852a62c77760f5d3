// Package state says what a state of the machine is: its code, control, environment and
// continuation, and the unification under way. The rules that change a state are in package rules.
package state

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

type value = store.Value

// A Mode says what the next transition works on.
type Mode uint8

// The modes.
const (
	Evaluating   Mode = iota // the expression in control
	Reducing                 // the top frame, which has all that it waited for
	Unifying                 // an equation
	Matching                 // a part of a pattern
	Retrying                 // an arm or a rule that has failed
	LackingValue             // an operand that turned out to have no value
	Finished
	Starting  // the body of the thread in Control, which has not begun
	Raising   // an exception, in Result, that another thread has put there
	Abandoned // nothing: the thread failed at Control
)

// A Thread is a control with its environment and continuation.
type Thread struct {
	Mode    Mode
	Control *Code
	Result  value // the value that is being returned to the top frame, or the program's final value
	Env     *store.Env
	Continuation
	// Comparison holds the progress in comparing two long terms, while the thread waits for more of them to be bound.
	Comparison *prim.Comparison
}

// Copy makes t the same as another thread, reusing t's own memory.
func (t *Thread) Copy(other *Thread) {
	t.Mode, t.Control, t.Result, t.Env = other.Mode, other.Control, other.Result, other.Env
	if t.frozen.depth+other.frozen.depth > 0 || t.Comparison != other.Comparison {
		t.frozen, t.Comparison = other.frozen, other.Comparison
	}
	t.Frames, t.Values = t.Frames[:0], t.Values[:0]
	if len(other.Frames) > 0 {
		t.Frames, t.Values = append(t.Frames, other.Frames...), append(t.Values, other.Values...)
	}
}

// Registers holds all of a state that is not in the store. A checkpoint is a copy of them.
type Registers struct {
	Thread
	Scheduler
	Steps    int64
	IDs      int64
	Failure  *diag.Error
	FailedAt ast.Node

	Unifier  Unifier
	Matcher  Matcher
	Pipeline PipelineRun
	Output   *OutputLine
	Ports    *store.Port
	Book     BookStore
	Project  Project
}

// A State is the Registers, with what stays the same through a run.
type State struct {
	Registers
	Program  *ast.Program
	Globals  *store.Env
	Settings *Settings
	Codes    []*Code // the program's codes, parts before wholes
	// Earlier holds the entries of the REPL whose threads and procedures the run has taken over.
	Earlier []*ast.Program
	// Recent holds the latest threads that were spawned, in a run that does not remember them all.
	Recent RecentThreads
	// Names is nil in a run that names nothing, such as that of an expression evaluated aside.
	Names *Names
	// Last is the latest step that was made singly.
	Last Transition
}

// A Transition identifies a step.
type Transition struct {
	Step   int64
	Rule   Rule
	Thread int64 // the thread that made the step, or that the step switched to
	// Node is what the step worked on.
	Node ast.Node
	// Began is the step at which the largest expression that this step completed started, or else Step.
	Began int64
	// Book is set for a step of the book's machine.
	Book *BookStep
}

// Done reports whether the state is final: the program has finished or failed.
func (r *Registers) Done() bool {
	return r.Failure != nil || r.HasEnded || r.Mode == Finished && r.Current == nil
}

// IsSolving reports whether a unification or a match is under way.
func (t *Thread) IsSolving() bool { return t.Mode == Unifying || t.Mode == Matching }

// Focus returns the node that the next step works on.
// In a final state, that is the place of the error, or the whole program.
func (s *State) Focus() ast.Node {
	f, _ := s.Peek(0)
	switch {
	case s.Failure != nil:
		return s.FailedAt
	case s.Mode == Finished && (s.Current == nil || s.HasEnded), s.Mode == Abandoned && s.Control == nil:
		return s.Program.Body
	case s.Mode == Evaluating, s.Mode == Starting, s.Mode == Abandoned:
		return s.Control.Node
	case f == nil:
		return s.Current.Code.Syntax()
	case s.AtPattern():
		return s.Matcher.Arm.Pattern.Tests[s.Matcher.InHand()].Node
	case f.Role == Choosing:
		return f.Code.Arms[f.Arm()].Node
	case f.Role == Testing && s.Mode == Retrying && f.Arm()+1 < len(f.Code.Arms):
		return f.Code.Arms[f.Arm()+1].Node
	case s.Mode == LackingValue:
		return f.Code.Operands[f.Operand()].Node
	}
	return f.Code.Node
}

// AtPattern reports whether a match is under way, or has just failed.
func (s *State) AtPattern() bool {
	return s.Mode == Matching || s.Mode == Retrying && s.Matcher.Outcome == Clashed
}

// CurrentUnit returns the program or expression that the Focus is part of.
func (s *State) CurrentUnit() *ast.Program {
	f, _ := s.Peek(0)
	switch {
	case s.Mode == Evaluating, s.Mode == Starting, s.Mode == Abandoned && s.Control != nil:
		return s.Control.Unit
	case s.AtPattern():
		return s.Matcher.Code.Unit
	case f != nil:
		return f.Code.Unit
	}
	return s.Program
}

// FramesShownAsExpression is 1 if the top frame has no hole left, and so is shown as the Expression.
func (s *State) FramesShownAsExpression() int {
	f, _ := s.Peek(0)
	if f != nil && (f.Role == Calling || f.Role == Gathering && f.Operand() == len(f.Code.Operands)) {
		return 1
	}
	return 0
}

// EnvAt returns the environment of a level: level 0 is the current environment, and level n is the nth frame's.
func (s *State) EnvAt(level int) *store.Env {
	if level > 0 {
		if f, _ := s.Peek(level - 1 + s.FramesShownAsExpression()); f != nil {
			return f.Env
		}
	}
	return s.Env
}

// Changed reports whether the last step wrote a place, or a variable between the place and its value.
func (s *State) Changed(place store.Place) bool {
	for s.Steps > 0 && place.At != s.Steps {
		x, ok := place.Value.AsVariable()
		if !ok {
			return false
		}
		place = x.Place
	}
	return s.Steps > 0
}

// Unshare clones the slices that steps change in place, so that a copy of the registers is independent.
func (r *Registers) Unshare() {
	r.Unifier.Undo = slices.Clone(r.Unifier.Undo)
	r.Wakings = slices.Clone(r.Wakings)
	r.Matcher.Subjects = slices.Clone(r.Matcher.Subjects)
}
