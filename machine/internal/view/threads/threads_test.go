package threads_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func states(m *machine.Machine) []string {
	return viewtest.Lines(m.Threads(1, 5, 40), func(t machine.Thread) string { return t.State + "; " + t.Cause })
}

func TestADeadlockNamesTheOtherThread(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare A B in thread {Wait A} B = 1 end thread {Wait B} A = 1 end")
	viewtest.Expect(t, states(m),
		"done; ",
		"waiting for A; thread 3 (A) would bind A, but is itself waiting for B",
		"waiting for B; thread 2 (B) would bind B, but is itself waiting for A")
}

func TestManyThreadsListTheUnfinishedFirst(t *testing.T) {
	r := viewtest.Finish(t, "a.oz", "declare X in for _ in 1..6 do thread skip end end thread {Wait X} end").Roster()
	if r.Len() != 8 || r.Unfinished != 1 || r.Number(0) != 8 || r.Index(9) != -1 {
		t.Errorf("%d threads, %d unfinished, with number %d first", r.Len(), r.Unfinished, r.Number(0))
	}
	viewtest.Expect(t, []string{r.Cause(0)},
		"nothing in the program binds X")
}
