package faults

import (
	"paso/machine/internal/state"
	"paso/syntax/words"
)

func unanswered(f *fault) {
	f.say("module.unanswered", f.shown(0), f.shown(1))
	f.hint = words.New("module.unanswered-hint")
}

// adviseOnLibraryWait rewords the error of a block that is stuck in a library procedure that knows why.
func adviseOnLibraryWait(f *fault) {
	if frame, held := f.Peek(0); f.Cause == state.Blocked && frame != nil && frame.Role == state.InRoutine {
		if why := state.RoutineOf(held).Procedure().WhyBlocked; why != "" {
			f.say("module.blocked")
			f.hint = words.New(why)
		}
	}
}
