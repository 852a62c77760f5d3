package widget

import (
	"slices"
	"testing"

	"paso/tui/internal/canvas"
)

func TestAWindowMovesAsLittleAsItCan(t *testing.T) {
	for from, want := range map[Window]Window{{2, 3}: {2, 3}, {0, 5}: {3, 5}, {4, 1}: {1, 1}, {9, 99}: {7, 9}} {
		if got := from.Within(3, 10); got != want {
			t.Errorf("%v became %v, want %v", from, got, want)
		}
	}
}

func TestABoxShowsThatLinesWereLeftOut(t *testing.T) {
	lines := slices.Repeat([]canvas.Line{canvas.Text(canvas.Plain, "a")}, 5)
	if got := Box("t", nil, lines, Size{8, 4}); len(got) != 4 || got[2].String() != "│a…    │" {
		t.Errorf("got %q", got)
	}
}
