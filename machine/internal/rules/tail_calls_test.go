package rules_test

import (
	"runtime"
	"testing"

	"paso/machine"
	"paso/machine/testdata/runner"
)

// A frame holds its call's arguments. They must not keep earlier calls alive, nor the list that those calls walked.
func TestTailCallsKeepNothingOfThoseBefore(t *testing.T) {
	const source = "local F in fun{F N Xs} case Xs of X|Xr then set Xr = N|_ {F +{N 1} Xr} end end {F 0 0|_} end"
	m := machine.New(runner.Parse(t, "a.oz", source), machine.Options{})
	heapAt := func(step int64) int64 {
		for m.Steps() < step && !m.Done() {
			m.Run(step, machine.Stops{})
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	early := heapAt(100_000)
	if grown := heapAt(5_000_000) - early; grown > 1<<20 || m.Done() {
		t.Errorf("the heap grew by %d bytes in %d steps: %v", grown, m.Steps(), m.Failure())
	}
}
