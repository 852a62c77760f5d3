package control

import (
	"runtime"
	"runtime/metrics"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A limiter holds a run to its limits. Nothing in it is part of the state.
type limiter struct {
	// lastStep is the last that may be made. Memory use is not the same on every replay, so the step at which memory
	// ran out is remembered here, and so is the step before an endless recursion repeats itself.
	lastStep      int64
	isOutOfMemory bool
	recursionWatch

	// farthest is the latest step ever reached. Memory was last measured at step audited, and work was done since.
	farthest, audited int64
	work              int
	// cleared is the step at which the spare room was last cleared.
	cleared int64
	// CollectAt is the size of the heap at which the collector is run, to see how much of it is live.
	CollectAt int64
	relieve   func() bool
}

// clearEvery is how many steps there are between two clearings of the spare room.
const clearEvery = 1 << 20

// resetLimits starts to count the limits from the current step.
func (r *Run) resetLimits() {
	limits := r.Options.Limits
	r.limiter = limiter{
		lastStep: r.Steps + min(limits.Steps, core.End-r.Steps),
		farthest: r.Steps, audited: r.Steps, cleared: r.Steps, CollectAt: limits.Memory, relieve: r.relieve,
	}
	r.Hooks.OnDeepCall = r.noteDeepCall
	r.WatchFrom(FirstWatchedDepth)
}

// ExtraSteps returns about how many plain steps would have taken as long as the costly steps of the last Advance.
func (r *Run) ExtraSteps() int64 { return int64(r.Primitives.Work) * Stride / core.HeavyWork }

// enforceLimits ends the run if it has come to a limit.
func (r *Run) enforceLimits() {
	if r.Steps > r.farthest {
		r.farthest = r.Steps
		r.work += r.Primitives.Work
		if r.Steps-r.audited >= Stride || r.work > core.HeavyWork {
			r.auditMemory()
		}
	}
	if r.cleared = min(r.cleared, r.Steps); r.Steps-r.cleared >= clearEvery { // in a replay too
		r.ClearLeftovers()
	}
	if r.isLookDue {
		r.lookAhead()
	}
	switch limits := r.Options.Limits; {
	case r.Done():
	case r.HasTooManyThreads:
		r.HasTooManyThreads = false
		r.Halt(core.Because(state.TooManyThreads, nil, store.Int(limits.Threads)))
	case r.Steps != r.lastStep:
	case r.isOutOfMemory:
		r.Halt(core.Because(state.OutOfMemory, nil, store.Int(limits.Memory)))
	case r.endlessCall != nil:
		r.Halt(core.Within(r.endlessCall, core.Because(state.EndlessRecursion, r.endlessCall)))
	default:
		r.Halt(core.Because(state.TooManySteps, nil, store.Int(limits.Steps)))
	}
}

// auditMemory frees what it can, and makes the current step the last if too much is still live.
func (r *Run) auditMemory() {
	r.audited, r.work = r.Steps, 0
	if r.Sweeper.IsDue(HeapBytes()) {
		r.ClearLeftovers()
		r.Sweeper.Sweep()
	}
	for limit := r.Options.Limits.Memory; HeapBytes() > r.CollectAt; r.CollectAt = limit {
		r.ClearLeftovers()
		runtime.GC()
		live := HeapBytes()
		// Collecting again at once would find little, so wait for the heap to grow.
		r.CollectAt = max(limit, live+limit/8)
		if live <= limit {
			return
		}
		if r.relieve == nil || !r.relieve() {
			r.lastStep, r.isOutOfMemory = r.Steps, true
			return
		}
	}
}

// ClearLeftovers forgets what earlier steps have left behind, any of which may still point to the head of a stream.
func (r *Run) ClearLeftovers() {
	r.cleared = r.Steps
	r.ClearRoom()
	if r.Mode == state.Evaluating && r.Sweeper.IsOn() { // no view will ask for the last unification
		r.Unifier, r.Matcher, r.Result = state.Unifier{}, state.Matcher{}, store.None
	}
}

// HeapBytes returns the size of the heap, with any garbage that has not been collected.
func HeapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
