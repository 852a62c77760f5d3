package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"paso/syntax"
)

// Go's fixed percentage would either collect a small heap all the time, or let a large one triple. So between
// collections the heap may grow by smallShare of what is live, within these bounds, or by a share that suits the work if that is more.
const (
	leastHeadroom, mostSmallHeadroom = 16 << 20, 56 << 20
	// mostPercent bounds the heap of a run that keeps almost nothing, which is 4 MiB for each hundred.
	mostPercent = 700
)

// The shares, in percent.
const (
	smallShare = 135
	runShare   = 45
	// What threads have yet to read is one long chain, which cannot be marked in parallel.
	dataflowShare = 120
	// A debugger keeps most of what it makes, for going back, so its collections find little.
	debuggerShare = 200
	// A heap of largeHeap or more in which the last collection freed next to nothing is still being built, as in a
	// deep recursion, and marking it again soon would be wasted.
	growingShare, largeHeap = 150, 96 << 20
)

// heapShare is the share that suits the work, and lastGoal the size of heap at which the last collection was due.
var heapShare, lastGoal atomic.Uint64

// paceCollector sets the collector's pace now, and again after each collection, unless GOGC sets it.
func paceCollector(share uint64) {
	if os.Getenv("GOGC") == "" && heapShare.Swap(share) == 0 {
		repace()
	}
}

// limitHeap makes the collector work harder near a run's limit, so that garbage does not carry the process far
// past it. GOMEMLIMIT, if it is set, stays in force for the collector, and has no say in which programs run.
func limitHeap(limit int64) {
	process := limit + limit/4 + 32<<20
	syntax.SetMemoryLimit(process)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(process)
	}
}

func repace() {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), 1)
	headroom := min(max(live*smallShare/100, leastHeadroom), mostSmallHeadroom)
	percent := min(max(100*headroom/live, heapShare.Load()), mostPercent)
	if live >= largeHeap && live >= lastGoal.Load()/10*9 {
		percent = max(percent, growingShare)
	}
	lastGoal.Store(live + live/100*percent)
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*int), func(struct{}) { repace() }, struct{}{})
}
