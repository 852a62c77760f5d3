package machine

import "paso/machine/internal/core"

type (
	// A Turn is a choice made by hand: once Step steps have been made, the thread with the number Thread runs next.
	Turn = core.Turn
	// Turns lists the turns of a Schedule. As text it is STEP:THREAD,STEP:THREAD.
	Turns = core.Turns
)

// TurnsOf returns some turns, which must be in order of their steps.
func TurnsOf(list ...Turn) Turns { return core.TurnsOf(list...) }
