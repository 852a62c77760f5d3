package trace

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/trace/internal/timeline"
)

// pacedSteps finds the stops of a pace by its definition, one narrated step at a time.
func pacedSteps(s *Session, pace Pace) []int64 {
	m, steps := s.Machine(), []int64{0}
	for !m.Done() {
		line, thread := placeOf(s, m.Focus()).Line, m.Thread()
		raised := m.Step(
			machine.Stops{
				On: machine.Calls | machine.Prints | machine.Sends |
					machine.Spawns | machine.Waits | machine.Wakes | machine.Raises,
			},
		)
		rule := m.Event().Rule.String()
		if m.Done() || m.Uncaught() != nil || [...]bool{
			timeline.Every:      true,
			timeline.Reductions: rule != "eval" && rule != "lookup",
			timeline.Lines:      rule == "loop-turn" || m.Thread() != thread || placeOf(s, m.Focus()).Line != line,
			timeline.Calls:      rule == "return" || raised != 0,
		}[pace] {
			steps = append(steps, m.Steps())
		}
	}
	return steps
}

func TestBackwardUndoesForwardAtEveryPace(t *testing.T) {
	t.Parallel()
	limits := machine.Limits{Steps: 300}
	for _, g := range grammars {
		t.Run(g.file, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				source, pace := g.expand(t, "program", 3), Pace(rapid.IntRange(0, len(PaceNames())-1).Draw(t, "pace"))
				source = strings.ReplaceAll(source, " in ", " in\n")
				s := open(t, g.file, source, limits)
				want := pacedSteps(another(s), pace)
				s.time.Interval, s.time.Capacity = rapid.SampledFrom([]int64{1, 7, timeline.DefaultInterval}).
					Draw(t, "interval"),
					8
				marked := rapid.Int64Range(0, want[len(want)-1]).Draw(t, "marked")
				do(t, s, fmt.Sprint("goto ", marked), "mark here", "restart", "pace "+pace.String())
				want = slices.Compact(slices.Sorted(slices.Values(append(want, marked))))
				at := 0
				for _, n := range rapid.SliceOfN(rapid.IntRange(0, 9), 20, 20).Draw(t, "counts") {
					for _, by := range []int{n, -n, n} {
						command := fmt.Sprint("forward ", by)
						if by < 0 {
							command = fmt.Sprint("backward ", -by)
						}
						do(t, s, command)
						at = min(max(at+by, 0), len(want)-1)
						if got := s.Machine().Steps(); got != want[at] {
							t.Fatalf("%s\n%s came to %d, not %d of %v", source, command, got, want[at], want)
						}
					}
				}
			})
		})
	}
}

func TestAPaceCrossesALongStretchBothWays(t *testing.T) {
	s := open(t, "a.oz", "local F in fun{F N} N end {F 1} for I in 1..300000 do +{I 1} end {F 2} end", machine.Limits{})
	returned := do(t, s, "pace calls", "forward 2")
	if got := do(t, s, "forward"); s.Machine().Steps() < 1_000_000 || !strings.Contains(got, "call: ") {
		t.Error(got)
	}
	if got := do(t, s, "backward"); got != returned || !strings.Contains(got, "return: ") {
		t.Errorf("got %s, want %s", got, returned)
	}
}

func TestPlayingKeepsThePaceAndStopsAtBreakpoints(t *testing.T) {
	s := open(t, "a.oz", factorial, machine.Limits{})
	do(t, s, "pace calls", "break Fact if =={N 1}")
	beats := 1
	for s.PacedBeat(nil) {
		beats++
	}
	if got := do(t, s, "print N"); got != "1" || beats != 3 {
		t.Errorf("N is %s after %d beats", got, beats)
	}
}

func TestATraceHasTheStopsOfItsPace(t *testing.T) {
	for pace := range Pace(len(PaceNames())) {
		s := open(t, "a.oz", factorial, machine.Limits{})
		var out strings.Builder
		if err := (Runner{Out: &out, Pace: pace}).Export(context.Background(), s.program, Text, 8, 40); err != nil {
			t.Fatal(err)
		}
		var got []string
		for line := range strings.Lines(out.String()) {
			got = append(got, strings.Fields(line)[0])
		}
		want := slices.DeleteFunc(pacedSteps(s, pace), func(step int64) bool { return step < 8 || step > 40 })
		if len(got) == 0 || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, want %v", pace, got, want)
		}
	}
}

// testdata/version2.paso must open like this in every release. Never change it.
func TestALessonKeepsItsPaceAndItsFunctions(t *testing.T) {
	s := open(t, "a.paso", read(t, "testdata/version2.paso"), machine.Limits{})
	if got := do(t, s, "breaks"); s.Pace() != timeline.Calls || got != "1  at each call of Fact if =={N 1}" {
		t.Errorf("pace %s with %s", s.Pace(), got)
	}
	if got := do(t, s, "continue", "print N"); got != "1" {
		t.Error(got)
	}
	if old := open(t, "a.paso", read(t, "testdata/version1.paso"), machine.Limits{}); old.Pace() != timeline.Every {
		t.Errorf("a lesson without a pace has %s", old.Pace())
	}
	_, err := Read("a.paso", []byte(strings.Replace(read(t, "testdata/version2.paso"), `"calls"`, `"fast"`, 1)), nil)
	if err == nil || !strings.Contains(err.Error(), `"fast" is not a pace`) {
		t.Error(err)
	}
}
