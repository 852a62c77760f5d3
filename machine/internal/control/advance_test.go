package control_test

import (
	"testing"

	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
)

func startLoop(t *testing.T) *runner.Inside {
	const source = "i := 0; while true do i := i + 1 end"
	return runner.Start(t, "a.lis", source, core.Options{Shortcuts: core.UsualShortcuts})
}

func TestAdvanceStopsExactlyAtItsGoalOrAfterAStride(t *testing.T) {
	for goal := range int64(40) {
		if r := startLoop(t); r.Advance(goal, core.Stops{}) != 0 || r.Steps != goal {
			t.Errorf("going to step %d ended at step %d", goal, r.Steps)
		}
	}
	if r := startLoop(t); r.Advance(core.End, core.Stops{}) != 0 || r.Steps != control.Stride {
		t.Errorf("an endless run returned at step %d", r.Steps)
	}
}

func TestAdvanceStopsJustAfterEachStepThatRaisesASignal(t *testing.T) {
	r := startLoop(t)
	for want := range int64(5) {
		raised := r.Advance(core.End, core.Stops{On: core.Assigns | core.Calls})
		env, slot := r.Env.Find("i")
		if i := env.Slots[slot]; raised != core.Assigns || i.Value.N != want || i.At != r.Steps {
			t.Fatalf("raised %b at step %d, where i is %v", raised, r.Steps, i)
		}
	}
}
