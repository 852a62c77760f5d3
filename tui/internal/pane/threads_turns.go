package pane

import (
	"slices"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
)

// Enter gives the selected thread the next turn. For a thread that cannot run, the answer says why not.
func (*threadsPane) Enter(s scene.Scene) Request {
	if s.Machine.Roster().Len() == 0 || selectedStatus(s) == machine.ThreadRunning && len(s.Machine.Turns()) == 0 {
		return nil
	}
	return SwitchThread{s.Machine.Thread()}
}

func selectedStatus(s scene.Scene) machine.ThreadStatus {
	roster := s.Machine.Roster()
	return roster.Thread(roster.Index(s.Machine.Thread()), 1).Status
}

// withTurnKeys adds the keys that choose a turn and take it back, where they would do something.
func withTurnKeys(s scene.Scene, keys map[string]words.ID) map[string]words.ID {
	if !s.Machine.Done() && s.Machine.Roster().Len() > 0 && selectedStatus(s) == machine.ThreadReady {
		keys["enter"] = "schedule.brief-switch"
	}
	if len(s.Machine.Turns()) > 0 {
		keys["U"] = "schedule.brief-unswitch"
	}
	return keys
}

// turnMark marks the thread that was chosen by hand at this step, or whose chosen turn the last step began.
func turnMark(s scene.Scene, thread int64) canvas.Line {
	step := s.Machine.Steps()
	isHere := func(t machine.Turn) bool {
		return t.Thread == thread && (t.Step == step || t.Step == step-1 && s.Program.Kernel == nil)
	}
	if slices.ContainsFunc(s.Machine.Turns(), isHere) {
		return canvas.Text(canvas.Notice, " "+s.Say("schedule.by-hand"))
	}
	return nil
}
