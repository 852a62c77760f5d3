package pane

import "paso/trace"

// A Request is something that a pane asks the debugger to do. A nil Request asks for nothing.
type Request interface{ isRequest() }

type (
	// ChooseFrame asks that the panes show a frame of the continuation. Level 0 returns to the current step's place.
	ChooseFrame struct{ Level int }
	// ChooseThread asks that the panes show a thread.
	ChooseThread struct{ Number int64 }
	// SwitchThread asks that a thread run next.
	SwitchThread struct{ Number int64 }
	// GoTo asks to move the run to a step.
	GoTo struct{ Step int64 }
	// GoToReturn asks to move the run to the step at which a call returns.
	GoToReturn struct{ Call trace.CallRow }
	// ToggleBreakpoint asks to set or delete the breakpoint at the cursor of Source.
	ToggleBreakpoint struct{}
	// Zoom asks that the pane be given the whole screen.
	Zoom struct{}
)

func (ChooseFrame) isRequest()      {}
func (ChooseThread) isRequest()     {}
func (SwitchThread) isRequest()     {}
func (GoTo) isRequest()             {}
func (GoToReturn) isRequest()       {}
func (ToggleBreakpoint) isRequest() {}
func (Zoom) isRequest()             {}
