package threads_test

import (
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/testdata/runner"
	"paso/syntax/diag"
)

// TestASeedGivesTheSameRunInEveryRelease pins the order of the threads, which lessons and lecture notes depend on.
func TestASeedGivesTheSameRunInEveryRelease(t *testing.T) {
	const source = "declare proc {P X} {Show X} {Show X} end for X in [a b c d] do thread {P X} end end"
	for seed, want := range []string{"aabbccdd", "bbccadda", "aabbccdd", "ccaabbdd", "ddcbcaba"} {
		got, _ := runner.Printed(t, source, machine.Options{Schedule: machine.Schedule{Seed: int64(seed)}})
		if got = strings.ReplaceAll(got, "\n", ""); got != want {
			t.Errorf("seed %d gives %s, want %s", seed, got, want)
		}
	}
}

func TestTooManyThreadsIsALimit(t *testing.T) {
	const source = "declare X proc {Loop} thread {Wait X} end {Loop} end {Loop}"
	_, m := runner.Printed(t, source, machine.Options{Limits: machine.Limits{Threads: 100}})
	if m.Failure() == nil || m.Failure().Kind != diag.Limit || !strings.Contains(m.Failure().Hint, "`Loop`") {
		t.Errorf("got %v", m.Failure())
	}
}

func TestTheOrderInWhichThreadsRun(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"a new thread joins the back of the queue": {"thread {Show b} end thread {Show c} end {Show a}", "abc"},
		"waiters wake in the order in which they waited": {
			"X Y thread {Wait Y} {Wait X} {Show b} end thread {Wait X} {Show a} end {Delay 1} Y=1 {Delay 1} X=1", "ab",
		},
		"sleepers wake by time, and then in turn": {
			"thread {Delay 9} {Show c} end thread {Delay 2} {Show a} end thread {Delay 2} {Show b} end", "abc",
		},
		"a delay of 0 only gives way": {"thread {Show a} end {Delay 0} {Show b}", "ab"},
		"a lazy thread waits to be needed": {
			"fun lazy {F A} {Show A} A end X={F b} _={F c} {Delay 1} {Show a} {Wait X}", "ab",
		},
		"a long slice ends": {"thread {Show a} end for _ in 1..10000 do skip end {Show b}", "ab"},
		"an exception wakes a sleeper, once": {
			`T thread T={Thread.this} try {Delay 5} catch E then {Show E} {Delay 9} {Show c} end end
			{Delay 1} {Thread.injectException T a} {Delay 6} {Show b}`, "abc",
		},
	} {
		got, m := runner.Printed(t, "declare "+c.source, machine.Options{})
		if got = strings.ReplaceAll(got, "\n", ""); got != c.want || m.Failure() != nil {
			t.Errorf("%s: printed %s, want %s; %v", name, got, c.want, m.Failure())
		}
	}
}
