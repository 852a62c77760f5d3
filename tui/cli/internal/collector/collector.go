// Package collector tunes Go's garbage collector to the work that the process does.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"paso/syntax"
)

// Go's fixed percentage would either collect a small heap constantly, or let a large heap triple. So the heap may grow
// between collections by smallShare of the live data, within these bounds, or by the Share of the work if that is more.
const (
	leastHeadroom, mostSmallHeadroom = 16 << 20, 56 << 20
	// mostPercent caps GOGC for a run that keeps almost nothing. Go's least heap is 4 MiB for each 100 percent.
	mostPercent = 700
)

// A Share is how much the heap may grow between collections, in percent of the live data.
type Share uint64

// The shares for each kind of work.
const (
	Run Share = 45
	// Dataflow is larger, because the unread part of a stream is one long chain, which cannot be marked in parallel.
	Dataflow Share = 60
	// Debugger is generous, because a debugger keeps most of what it makes for going back, so collections find little.
	Debugger Share = 200
)

const (
	smallShare = 135
	// A heap of largeHeap or more from which the last collection freed almost nothing is still growing, as in a deep
	// recursion. It gets growingShare, since marking it again soon would be wasted.
	growingShare, largeHeap = 150, 96 << 20
	// With longStream or more live, a Dataflow heap may grow by roomyShare, as long as it stays within roomyHeap.
	longStream, roomyShare, roomyHeap = 32 << 20, 300, 256 << 20
)

// heapShare is the Share of the current work, and lastGoal the heap size at which the last collection was due.
var heapShare, lastGoal atomic.Uint64

// Pace sets how often the collector runs, and adjusts that after each collection. It does nothing if GOGC is set.
func Pace(share Share) {
	if os.Getenv("GOGC") == "" && heapShare.Swap(uint64(share)) == 0 {
		useHugePages()
		repace()
	}
}

// Limit makes the collector work harder near a run's memory limit, so that garbage does not take the process far past
// the limit. It also refuses sources too large for the limit. GOMEMLIMIT, if set, overrides the first effect only.
func Limit(limit int64) {
	process := limit + limit/4 + 32<<20
	syntax.SetMemoryLimit(process)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(process)
	}
}

// repace sets the percentage from the size of the live data, and arranges to run again after the next collection.
func repace() {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), 1)
	headroom := min(max(live*smallShare/100, leastHeadroom), mostSmallHeadroom)
	percent := min(max(100*headroom/live, heapShare.Load()), mostPercent)
	if Share(heapShare.Load()) == Dataflow && longStream <= live && live < roomyHeap {
		percent = max(percent, min(100*(roomyHeap-live)/live, roomyShare))
	}
	if live >= largeHeap && live >= lastGoal.Load()/10*9 {
		percent = max(percent, growingShare)
	}
	lastGoal.Store(live + live/100*percent)
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*int), func(struct{}) { repace() }, struct{}{})
}
