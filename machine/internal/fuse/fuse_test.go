package fuse_test

import (
	"slices"
	"testing"

	"paso/machine/internal/core"
	"paso/machine/internal/fuse"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/testdata/runner"
)

// The tests of package machine show that fusing changes nothing. These show that it happens, and when it must not.

const nested = "+{1 *{2 -{5 2}}}"

func startNested(t *testing.T, shortcuts core.Shortcuts) (*runner.Inside, *state.Code) {
	r := runner.Start(t, "suboz.oz", nested, core.Options{Shortcuts: shortcuts})
	return r, r.Codes[len(r.Codes)-1]
}

func TestAnExpressionIsFusedOnlyIfAllOfItsStepsMayBeMade(t *testing.T) {
	plain, c := startNested(t, core.Shortcuts{})
	steps := plain.Finish().Steps
	if fuse.IsSmall(c) {
		t.Error("the expression has a cost although fusing is off")
	}
	r, c := startNested(t, core.UsualShortcuts)
	user := &state.Code{Operands: []*state.Code{c}}
	r.Until = steps - 1
	if held := fuse.HoldOperands(&r.Machine, user, 0); held != 0 || r.Steps != 0 {
		t.Errorf("with a step too few: %d held, at step %d", held, r.Steps)
	}
	r.Until = steps
	fuse.HoldOperands(&r.Machine, user, 0)
	if !slices.Equal(r.Values, []store.Value{plain.Result}) || r.Steps != steps {
		t.Errorf("got %v at step %d, want %v at step %d", r.Values, r.Steps, plain.Result, steps)
	}
}

func TestAMarkKeepsTheExpressionsAroundItFromBeingFused(t *testing.T) {
	r, whole := startNested(t, core.UsualShortcuts)
	mark, middle := r.Marker(), whole.Operands[1]
	if mark(middle.Node, true, nil); fuse.IsSmall(whole) || !fuse.IsSmall(middle.Operands[1]) {
		t.Error("only what is within the marked expression should be fused")
	}
	if mark(middle.Node, false, nil); !fuse.IsSmall(whole) {
		t.Error("the expression is not fused again once the mark is gone")
	}
}
