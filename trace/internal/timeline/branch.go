package timeline

import (
	"slices"

	"paso/machine"
)

// Where checkpoints have been given up, a replay may be long. "why" goes to and fro between such a place and the
// present. So the checkpoints of the last long replay are set aside when the user leaves them, to be taken up again.

// A branch holds the provisional checkpoints of a replay, oldest first, and the permanent one that it started from.
type branch struct {
	root        *machine.Checkpoint
	checkpoints []*machine.Checkpoint
}

// longReplay is the number of intervals from which a replay is worth setting aside.
const longReplay = 64

// branchLeftFor returns the replay under way, if it is long and a move to a step will leave it. With isAhead, the step
// is at or beyond the next permanent checkpoint.
func (t *Timeline) branchLeftFor(step int64, isAhead bool) branch {
	root := t.past[t.permanent-1]
	if !isAhead && step >= root.Step() || last(t.past).Step()-root.Step() < longReplay*t.Interval {
		return branch{}
	}
	return branch{root, slices.Clone(t.past[t.permanent:])}
}

// rejoin takes up the branch that was set aside, as far as a step, if the branch starts at the latest checkpoint.
// It returns the checkpoints that it has added to the past.
func (t *Timeline) rejoin(step int64) []*machine.Checkpoint {
	if t.aside.root != last(t.past) || len(t.future) == 0 {
		return nil
	}
	count, _ := slices.BinarySearchFunc(t.aside.checkpoints, step+1, compareStep)
	taken := t.aside.checkpoints[:count]
	t.past, t.aside = append(t.past, taken...), branch{}
	return taken
}
