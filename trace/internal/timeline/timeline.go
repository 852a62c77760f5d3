// Package timeline moves a machine to any step of its run, forward or back.
package timeline

import (
	"cmp"
	"slices"

	"paso/machine"
	"paso/syntax/ast"
)

// A Pulse is called about every millisecond of a long move, with the step that the move has reached.
// If it returns false, the move pauses there. A nil Pulse never pauses a move.
type Pulse func(step int64) bool

const (
	// DefaultInterval is the Interval of a new Timeline.
	DefaultInterval = 1 << 16
	// threadedInterval is the Interval for a program with threads. It is shorter, because making and switching threads
	// costs far more than a plain step.
	threadedInterval = DefaultInterval / 4
)

// A Timeline moves a machine to any step of its run, by restoring a checkpoint and replaying from it.
//
// Going back keeps the later checkpoints, in the field future. They refer to the values that the first pass allocated,
// whereas a replay allocates its own copies. So a checkpoint made during a replay is provisional: it is dropped when
// the replay reaches a checkpoint in future. Those of the last long replay are set aside, in case the user returns.
type Timeline struct {
	*machine.Machine
	Program *ast.Program

	past      []*machine.Checkpoint // oldest first
	future    []*machine.Checkpoint // nearest last
	permanent int                   // how many of the checkpoints in past are not provisional
	aside     branch

	// Interval is the number of steps between checkpoints, and Capacity how many are kept.
	Interval int64
	Capacity int
	budget
	// extraCost is the work since the last checkpoint beyond one unit a step, such as arithmetic on large numbers.
	extraCost int64
	watches   []*machine.Watch

	// furthest is the greatest step known to exist, and ended says whether that step is the last.
	furthest int64
	ended    bool

	// Pulse is asked during a move, and Paused says that Pulse has stopped the move.
	Pulse  Pulse
	Paused bool
}

// New starts at step 0 of a program.
func New(program *ast.Program, options machine.Options) *Timeline {
	t := &Timeline{Program: program, Interval: DefaultInterval, Capacity: defaultCapacity, permanent: 1}
	t.liveBytes, t.forgetAt, t.limit = liveBytes, mostForStreams, cmp.Or(options.Limits.Memory, machine.DefaultMemory)
	if program.IsDataflow() {
		t.Interval = threadedInterval
	}
	options.Remember, options.Relieve = true, t.relieve
	options.Pulse = func() bool { return t.AskPulse(t.Steps()) }
	t.Machine = machine.New(program, options)
	t.past, t.ended = []*machine.Checkpoint{t.Checkpoint()}, t.Done()
	return t
}

func last[T any](items []T) T { return items[len(items)-1] }

// Going reports whether a move toward a step should go on: it has not arrived, ended or been paused.
func (t *Timeline) Going(until int64) bool {
	return t.Steps() < until && !t.Done() && t.AskPulse(t.Steps())
}

// SetPulse sets the pulse of the moves that follow, and clears Paused.
func (t *Timeline) SetPulse(pulse Pulse) { t.Pulse, t.Paused = pulse, false }

// AskPulse tells the pulse of a step, and reports whether work may go on. Once the pulse refuses, Paused stays set.
func (t *Timeline) AskPulse(step int64) bool {
	t.Paused = t.Paused || t.Pulse != nil && !t.Pulse(step)
	return !t.Paused
}

// Advance runs toward a step, and may return early, for example at a checkpoint. Call it in a loop with Going.
func (t *Timeline) Advance(until int64, stops machine.Stops) machine.Signal {
	if len(t.future) > 0 {
		until = min(until, last(t.future).Step())
	}
	for _, w := range t.watches {
		if w.Born() > t.Steps() {
			until = min(until, w.Born())
		}
	}
	raised := t.Run(min(until, max(t.nextCheckpoint(), t.Steps()+1)), stops)
	t.afterSteps()
	return raised
}

// nextCheckpoint returns when a checkpoint is due: sooner after costly steps, and later if a checkpoint is large.
func (t *Timeline) nextCheckpoint() int64 {
	return last(t.past).Step() + max(t.Interval, 4*int64(t.Bulk())) - t.extraCost
}

// afterSteps updates the length of the run, the watches and the checkpoints, once the machine has moved.
func (t *Timeline) afterSteps() {
	t.extraCost += t.Toil()
	if t.Steps() >= t.furthest {
		t.furthest, t.ended = t.Steps(), t.ended || t.Done()
	}
	for _, w := range t.watches {
		if w.Born() == t.Steps() {
			t.Rewatch(w)
			t.forgetFuture()
		}
	}
	switch {
	case len(t.future) > 0 && last(t.future).Step() == t.Steps():
		t.restoreNear(t.Steps())
	case t.Steps() >= t.nextCheckpoint():
		t.save()
	}
}

// forgetFuture drops the later checkpoints. A watch refers to the current copy of its variable, and those checkpoints
// hold another copy.
func (t *Timeline) forgetFuture() { t.future, t.aside, t.permanent = nil, branch{}, len(t.past) }

func (t *Timeline) save() {
	if t.Steps() == last(t.past).Step() {
		return
	}
	t.past, t.extraCost = append(t.past, t.Checkpoint()), 0
	if len(t.future) == 0 {
		t.permanent = len(t.past)
	}
	t.fitBudget()
}

// restoreNear restores the latest checkpoint that is not after a step, unless the current state is nearer.
func (t *Timeline) restoreNear(step int64) {
	ahead := len(t.future) > 0 && last(t.future).Step() <= step
	if step >= t.Steps() && !ahead {
		return
	}
	left := t.branchLeftFor(step, ahead)
	var crossed []*machine.Checkpoint
	for last(t.past).Step() > step || ahead && len(t.past) > t.permanent {
		c := last(t.past)
		crossed, t.past = append(crossed, c), slices.Delete(t.past, len(t.past)-1, len(t.past))
		if len(t.past) < t.permanent {
			t.future, t.permanent = append(t.future, c), len(t.past)
		}
	}
	for len(t.future) > 0 && last(t.future).Step() <= step {
		c := last(t.future)
		crossed, t.future = append(crossed, c), slices.Delete(t.future, len(t.future)-1, len(t.future))
		t.past = append(t.past, c)
		t.permanent = len(t.past)
	}
	crossed = append(crossed, t.rejoin(step)...)
	if left.root != nil {
		t.aside = left
	}
	t.Restore(last(t.past), crossed...)
	t.extraCost = 0
}

// runUp is how far before its goal a long replay saves a checkpoint, so that the next steps back are cheap.
const runUp = 512

// Approach goes to a step, or to the end of a shorter run. Unlike GoTo, it leaves the last step unexplained.
func (t *Timeline) Approach(step int64) {
	t.restoreNear(step)
	if step-t.Steps() > 4*runUp {
		for t.Going(step - runUp) {
			t.Advance(step-runUp, machine.Stops{})
		}
		t.save()
	}
	for t.Going(step) {
		t.Advance(step, machine.Stops{})
	}
}

// GoTo goes to a step, or to the end of a shorter run. Afterwards, the machine's Event explains the last step.
func (t *Timeline) GoTo(step int64) {
	if t.ended {
		step = min(step, t.furthest)
	}
	if step != t.Steps() {
		t.Approach(max(step-1, 0))
		if step > 0 && !t.Done() && !t.Paused {
			t.Step(machine.Stops{})
			t.afterSteps()
		}
	}
	t.Settle()
}

// Settle makes sure that the machine's Event explains the last step. Run records no Event, so Settle may have to replay
// that step.
func (t *Timeline) Settle() {
	if t.Steps() > 0 && t.Event().Step != t.Steps() {
		t.Visit(t.Steps())
	}
}

// Visit is like GoTo for a step that has been reached before, but the pulse cannot pause it.
func (t *Timeline) Visit(step int64) {
	pulse, paused := t.Pulse, t.Paused
	t.SetPulse(nil)
	t.Approach(max(step-1, 0))
	if step > 0 {
		t.Step(machine.Stops{})
		t.afterSteps()
	}
	t.Pulse, t.Paused = pulse, paused
}

// CheckpointBefore returns the step of the latest checkpoint before a step in the past, or 0.
func (t *Timeline) CheckpointBefore(step int64) int64 {
	for _, c := range slices.Backward(t.past) {
		if c.Step() < step {
			return c.Step()
		}
	}
	return 0
}

// Follow keeps a watch on its variable through every replay.
func (t *Timeline) Follow(w *machine.Watch) {
	t.watches = append(t.watches, w)
	t.forgetFuture()
}

// Unfollow undoes Follow.
func (t *Timeline) Unfollow(w *machine.Watch) {
	t.watches = slices.DeleteFunc(t.watches, func(other *machine.Watch) bool { return other == w })
}

// Length returns the furthest step known to exist, and whether that step is the last.
func (t *Timeline) Length() (steps int64, isEnd bool) { return t.furthest, t.ended }

// HasKnownEnd reports whether the last step of the run has been found, which proves that the run is not endless.
func (t *Timeline) HasKnownEnd() bool { return t.ended }

// scoutingRuns is about how many milliseconds are spent on running ahead to find the length of a run.
const scoutingRuns = 12

// Scout runs a fresh machine of the same program for a moment, to learn the Length of a short run.
func (t *Timeline) Scout(scout *machine.Machine) {
	for i := 0; i < scoutingRuns && scout.Toil() < DefaultInterval; i++ {
		scout.Run(machine.End, machine.Stops{})
	}
	if scout.Done() {
		t.furthest, t.ended = scout.Steps(), true
	}
}
