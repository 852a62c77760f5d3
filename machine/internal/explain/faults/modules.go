package faults

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/words"
)

func unanswered(f *fault) {
	f.say("module.unanswered", f.shown(0), f.shown(1))
	f.hint = words.New("module.unanswered-hint")
}

// adviseOnLibraryWait rewords the error of a block that is stuck in a library procedure that knows why.
func adviseOnLibraryWait(f *fault) {
	frame, held := f.Peek(0)
	if f.Cause != state.Blocked || frame == nil {
		return
	}
	var routine *store.Routine
	switch frame.Role {
	case state.InRoutine:
		routine = state.RoutineOf(held).Procedure()
	case state.Calling: // on the book's machine, a call that must wait is not started
		pending, _ := state.PendingCallOf(held)
		routine, _ = pending.Callee.AsRoutine()
	default:
	}
	if routine != nil && routine.WhyBlocked != "" {
		f.say("module.blocked")
		f.hint = words.New(routine.WhyBlocked)
	}
}
