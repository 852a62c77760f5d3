package control

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/endless"
	"paso/machine/internal/store"
)

// Each time that the continuation doubles in depth, a copy of the run goes a little way ahead to look for an endless
// recursion. The calls in between pay nothing, and the outcome depends only on the state, not on how it was reached.

const (
	// FirstWatchedDepth is the depth of the continuation at the first look ahead.
	FirstWatchedDepth = 1024
	// A look ahead makes a share of the steps that the run has made, within two bounds.
	lookAheadShare, leastLookAhead, mostLookAhead = 64, 1 << 12, 1 << 20
)

// A recursionWatch says whether to look ahead, and what was found.
// A replay never passes the depth that the run has already looked at, so no checkpoint needs to hold this.
type recursionWatch struct {
	isLookDue bool
	// endlessCall is the call that the step after the last would repeat.
	endlessCall *code
}

// WatchFrom makes the next look ahead start at the first call beyond a depth.
func (r *Run) WatchFrom(depth int) { r.Hooks.WatchedDepth = min(depth, r.Options.Limits.Depth) }

func (r *Run) noteDeepCall(*code, *store.Closure) {
	r.WatchFrom(2 * r.Depth())
	r.isLookDue = true
	r.Stop()
}

// lookAhead ends the run just before the first repeated call, if it finds one. It leaves the store as it was.
func (r *Run) lookAhead() {
	r.isLookDue = false
	if r.Done() {
		return
	}
	ahead := r.newTrial()
	ahead.State = r.State
	ahead.Frames, ahead.Values, ahead.farthest = slices.Clone(r.Frames), slices.Clone(r.Values), core.End
	ahead.Unshare()
	ahead.BeginTrial()
	defer ahead.RollBack()
	search := endless.NewSearch(&r.Machine, &ahead.Machine, r.program.compiler.Counters())
	goal := r.Steps + min(leastLookAhead+r.Steps/lookAheadShare, mostLookAhead)
	for ahead.Steps < goal && !search.IsOver() {
		if ahead.Advance(goal, core.Stops{On: core.Prints, AtSwitch: true}) != 0 {
			return // a recursion that prints is left to run
		}
	}
	if search.Repeated != nil && ahead.Steps-1 <= r.lastStep && !r.isOutOfMemory {
		r.lastStep, r.endlessCall = ahead.Steps-1, search.Repeated
	}
}
