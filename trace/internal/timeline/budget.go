package timeline

import (
	"cmp"
	"runtime"
	"runtime/metrics"
	"slices"

	"paso/machine"
)

// A checkpoint keeps alive every value that the run could reach at its step, and all that has since been bound within
// those values. So checkpoints are given up as memory grows. That makes a long jump slower, and changes nothing else.

const (
	// defaultCapacity is the usual Capacity, and leanCapacity that of a run which has come to its memory limit.
	defaultCapacity, leanCapacity = 1024, 32
	// Once more than ampleMemory is live, a run keeps only sparseCount checkpoints, or one for each sparseGap steps if
	// that is more. A jump then takes some tens of milliseconds.
	ampleMemory, sparseCount, sparseGap = 16 << 20, 48, 2 << 20

	// A single old checkpoint keeps all of a stream from there on. So once a run with threads has mostForStreams of
	// live data, it keeps only its first checkpoint and those of its latest keptIntervals.
	mostForStreams, keptIntervals = 192 << 20, 8

	// measureEvery is how many checkpoints are made between two looks at the size of the heap.
	measureEvery = 8
)

type budget struct {
	liveBytes func() int64
	// forgetAt is the size of the live data at which the old checkpoints are next given up.
	forgetAt int64
	made     int
	isSparse bool
	// limit is the run's limit on memory. The machine itself holds only new steps to it, and not a replay.
	limit int64
}

// liveBytes returns the size of the data that the last collection found alive.
func liveBytes() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64()) //nolint:gosec // no heap is that large
}

// fitBudget gives up checkpoints if there are too many, or if they may be keeping too much alive.
func (t *Timeline) fitBudget() {
	if t.made++; t.made%measureEvery == 0 {
		live := t.liveBytes()
		t.isSparse = t.isSparse || live > ampleMemory
		if live > t.limit && len(t.future) > 0 {
			t.relieve()
		}
		// If the data is the program's own, forgetting frees none of it, and is next tried when the data has doubled.
		t.forgetAt = min(t.forgetAt, max(2*live, mostForStreams))
		if live > t.forgetAt && t.ThreadsMade() > 1 && t.forgetOld() {
			t.forgetAt = 2 * live
			go runtime.GC() // the heap would otherwise grow in proportion to what was alive before
		}
	}
	capacity := t.Capacity
	if t.isSparse {
		capacity = min(capacity, max(sparseCount, int(t.Steps()/sparseGap)))
	}
	if len(t.past)-t.anchor() > capacity {
		t.thin(capacity / 2)
	}
}

// anchor returns the position of the checkpoint that must stay, and after which others may be given up: the first one,
// or during a replay the last permanent one.
func (t *Timeline) anchor() int {
	if len(t.future) == 0 {
		return 0
	}
	return t.permanent - 1
}

// thin keeps about count checkpoints after the anchor: a few of the newest, and the rest evenly spread.
func (t *Timeline) thin(count int) {
	t.keep(count/8+1, (last(t.past).Step()-t.past[t.anchor()].Step())/int64(count))
}

// forgetOld gives up the checkpoints after the anchor but for those of the latest intervals,
// and reports whether there were any.
func (t *Timeline) forgetOld() bool {
	before := len(t.past)
	oldest, _ := slices.BinarySearchFunc(t.past, last(t.past).Step()-keptIntervals*t.Interval, compareStep)
	t.keep(before-oldest, t.Steps()+1)
	return len(t.past) < before
}

func compareStep(c *machine.Checkpoint, step int64) int { return cmp.Compare(c.Step(), step) }

// keep gives up the checkpoints after the anchor, but for some of the newest, and one for every gap of so many steps.
func (t *Timeline) keep(newest int, gap int64) {
	kept := t.past[:t.anchor()+1]
	for i := len(kept); i < len(t.past); i++ {
		if i >= len(t.past)-newest || t.past[i].Step()-last(kept).Step() >= gap {
			kept = append(kept, t.past[i])
		} else {
			t.past[i+1].Absorb(t.past[i])
		}
	}
	clear(t.past[len(kept):])
	if t.past = kept; len(t.future) == 0 {
		t.permanent, t.aside = len(kept), branch{} // its root may be gone
	}
}

// relieve is asked at the memory limit. It drops the branch set aside, then thins the checkpoints, and then forgets the
// old ones, since they may be all that keeps old values alive. It reports whether it has given any up.
func (t *Timeline) relieve() bool {
	if t.aside.root != nil {
		t.aside = branch{}
		return true
	}
	t.Capacity = min(t.Capacity, leanCapacity)
	if len(t.past)-t.anchor() <= leanCapacity/2 {
		return t.forgetOld()
	}
	t.thin(leanCapacity / 4)
	return true
}
