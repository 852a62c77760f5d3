// Package lanes finds, by replay, which thread ran when. A run keeps no record of its turns.
package lanes

import (
	"paso/machine"
	"paso/trace/internal/timeline"
)

// Lanes holds what the threads did from one step to another. Each list is in order of steps.
type Lanes struct {
	From, To int64
	Turns    []Turn
	Births   []Birth
	Wakings  []Waking
}

// A Turn is a stretch of steps, From and To included, during which one thread ran.
type Turn struct {
	Thread, From, To int64
	// Then is the thread's status after the turn. For example, it is ready if the thread was preempted, and running if
	// the Lanes end during the turn.
	Then machine.ThreadStatus
}

// A Birth is the making of a thread. The Parent of a top-level block is 0.
type Birth struct{ Step, Thread, Parent int64 }

// A Waking says that the thread By woke Thread, by binding a variable or, if IsNeed is set, by needing a variable.
type Waking struct {
	Step, Thread, By int64
	IsNeed           bool
}

const (
	// maxSteps is the most steps that Find replays, and maxEntries the most turns, births and wakings that it records
	// in all. At either limit, Find stops before the step that was asked for.
	maxSteps   = 1 << 22
	maxEntries = 10_000
)

// Find replays a stretch, and leaves the timeline at some other step. If paused, Find returns the lanes so far.
func Find(t *timeline.Timeline, from, to int64) (found Lanes) {
	t.Approach(max(from, 0))
	t.ChooseThread(0)
	if t.Paused || t.Thread() == 0 {
		return Lanes{From: from, To: from}
	}
	found.From = t.Steps()
	if t.Steps() == 0 {
		found.Births = []Birth{{Thread: t.Thread()}}
	}
	turn, made := Turn{Thread: t.Thread(), From: t.Steps()}, t.ThreadsMade()
	to = min(to, t.Steps()+maxSteps)
	for found.room() > 0 && t.Going(to) {
		raised := t.Advance(to, machine.Stops{On: machine.Spawns | machine.Wakes | machine.Needs, AtSwitch: true})
		parent := t.Thread()
		if displaced, ok := t.Switched(); ok {
			turn.To, turn.Then, parent = t.Steps()-1, displaced, 0
			found.Turns = append(found.Turns, turn)
			turn = Turn{Thread: t.Thread(), From: t.Steps()}
		}
		for ; made < t.ThreadsMade(); made++ {
			found.Births = append(found.Births, Birth{t.Steps(), made + 1, parent})
		}
		if raised&machine.Wakes != 0 {
			for _, woken := range t.Woken(max(found.room(), 0)) {
				found.Wakings = append(found.Wakings, Waking{t.Steps(), woken, t.Thread(), raised&machine.Needs != 0})
			}
		}
	}
	// At a deadlock the machine shows a blocked thread, which may not be the thread that ran last.
	t.ChooseThread(turn.Thread)
	turn.To, turn.Then = t.Steps(), t.Standing().Status
	found.To, found.Turns = t.Steps(), append(found.Turns, turn)
	return found
}

func (l *Lanes) room() int { return maxEntries - len(l.Turns) - len(l.Births) - len(l.Wakings) }
