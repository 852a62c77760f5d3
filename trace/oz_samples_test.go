package trace

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
)

// ozOutcomes holds all that each Oz sample can print, with the kinds of its errors. The first is that of seed 0.
var ozOutcomes = map[string][]string{
	"accumulators":      {"6\n[3 2 1]\n"},
	"dataflow":          {"bill(50 5 55)\n"},
	"producer-consumer": {"[3 2 1]\n6\n"},
	"stream-pipeline":   {"[1 2 3 4 5]\n[1 3 5]\n[1 9 25]\n"},
	"lazy-stream":       {"1|2|4|_\n4\n"},
	"bounded-buffer":    {"1|2|3|4|_\n1|2|_\n"},
	"agent":             {"12\n"},
	"race":              {"15\n", "10\n", "5\n"},
	"race-locked":       {"15\n"},
	"deadlock":          {"error[blocked]"},
	"exceptions":        {"6\nthanks\nno(soup)\nthanks\n"},
	"tree-leaves":       {"[a b c]\n"},
	"classes":           {"2\n"},
	"functor":           {"Hola, Ana!\nHola, Luis!\n"},
}

func TestWhatTheOzSamplesPrintUnderManySchedules(t *testing.T) {
	for _, sample := range samples.All() {
		want, isOz := ozOutcomes[sample.Name()]
		if isOz != (sample.Group() == "Oz") {
			t.Errorf("%s is in the group %s", sample.Name(), sample.Group())
		}
		if !isOz {
			continue
		}
		program := open(t, sample.File(), string(sample.Source()), machine.Limits{}).Program()
		outcomes := map[string]bool{}
		for seed := range int64(100) {
			var out strings.Builder
			report := func(err error) { out.WriteString(errorKind.FindString(Report(err))) }
			runner := Runner{Out: &out, Report: report, NoSleep: true, Schedule: machine.Schedule{Seed: seed}}
			if err := runner.Run(context.Background(), program); err != nil {
				report(err)
			}
			if outcomes[out.String()] = true; seed == 0 && out.String() != want[0] {
				t.Errorf("%s prints %q, want %q", sample.Name(), out.String(), want[0])
			}
		}
		if got := slices.Sorted(maps.Keys(outcomes)); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("%s can print %q, want %q", sample.Name(), got, want)
		}
	}
}

var errorKind = regexp.MustCompile(`error\[[a-z-]+\]`)

func TestTheNotesOfTheOzLessonsAreTrue(t *testing.T) {
	for _, c := range []struct{ lesson, mark, command, want string }{
		{"dataflow-lesson", "spawned", "print Stream#Total", "Stream#Total"},
		{"dataflow-lesson", "waits", "threads", "* thread 3 (Total)  waiting for Stream"},
		{"dataflow-lesson", "cell", "print Stream", "2|_"},
		{"dataflow-lesson", "wakes", "threads", "thread 3 (Total)  ready"},
		{"dataflow-lesson", "caught-up", "print Sum#{IsDet Xs}", "2#false"},
		{"dataflow-lesson", "closed", "print Stream#{IsDet Total}", "[2 1]#false"},
		{"dataflow-lesson", "total", "print Total", "3"},
		{"race-lesson", "first-read", "print N#Old#@Balance", "5#0#0"},
		{"race-lesson", "interrupted", "threads", "* thread 2 (A)  running"},
		{"race-lesson", "second-read", "print N#Old#@Balance", "10#0#0"},
		{"race-lesson", "first-write", "print @Balance", "10"},
		{"race-lesson", "lost", "where", "now holds 5 (it was 10)"},
		{"race-lesson", "cure", "output", "5"},
	} {
		sample, err := samples.Find(c.lesson)
		if err != nil {
			t.Fatal(err)
		}
		s := open(t, sample.File(), string(sample.Source()), machine.Limits{})
		do(t, s, "goto "+c.mark)
		got := do(t, s, c.command)
		if isListing := c.command == "threads" || c.command == "where"; got != c.want &&
			(!isListing || !strings.Contains(got, c.want)) {
			t.Errorf("%s at %s: %s gives %q, want %q", c.lesson, c.mark, c.command, got, c.want)
		}
	}
}

func TestAWaitForALockNamesItsHolder(t *testing.T) {
	const source = "declare L = {NewLock} Never A in\nthread lock L then {Wait Never} end end " +
		"{Delay 1}\nthread lock L then A = 1 end end {Wait A}"
	got := do(t, open(t, "a.oz", source, machine.Limits{}), "continue", "threads")
	for _, want := range []string{
		"thread 3  waiting for a lock", "thread 2 holds the lock",
		"thread 3 would bind A, but is itself waiting for a lock",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}
