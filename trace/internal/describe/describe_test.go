package describe

import (
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/testdata/fixture"
)

func sceneAt(t *testing.T, name, source string, step int64) Scene {
	run := fixture.Start(t, name, source, machine.Options{})
	run.GoTo(step)
	return Scene{Machine: run.Machine, Program: run.Program}
}

func TestTheFirstLineOfAPositionIsForScripts(t *testing.T) {
	for _, c := range []struct {
		source string
		step   int64
		want   string
	}{
		{"x := 1;\ny := 2", 0, "step 0 at 1:1"},
		{"x := 1;\ny := 2", 1, "step 1 at 2:1"},
		{"x := 1;\ny := 2", machine.End, "step 2 finished"},
		{"x := 1 / 0", machine.End, "step 2 at 1:6 error[div-zero]"},
	} {
		for _, l := range words.Locales() {
			s := sceneAt(t, "a.lis", c.source, c.step)
			s.Locale = l
			if got := s.Position()[0]; !strings.HasPrefix(got, c.want) {
				t.Errorf("in %s: got %q, want %q", l, got, c.want)
			}
		}
	}
}

func TestTheStateIgnoresTheChosenThreadAndLeavesItInView(t *testing.T) {
	s := sceneAt(t, "a.oz", "declare X in thread {Wait X} end {Delay 1} X = 1", 5)
	want := s.State()
	s.Thread, s.Level = 3-s.Machine.Thread(), 1
	if !s.Machine.ChooseThread(s.Thread) {
		t.Fatal("there is no second thread")
	}
	if got := s.State(); !slices.Equal(got, want) || s.Machine.Thread() != s.Thread {
		t.Errorf("thread %d is in view after\n%s", s.Machine.Thread(), strings.Join(got, "\n"))
	}
}

func TestOnlyTheEndOfALongOutputStandsForTheResult(t *testing.T) {
	s := sceneAt(t, "a.oz", "declare for I in 101..125 do {Show I} end", machine.End)
	got := strings.Join(s.Position(), "\n")
	if strings.Contains(got, "105") || !strings.Contains(got, "106") || len(s.Output()) != 25 {
		t.Error(got)
	}
}

func TestEquationsSayWhyThereIsNoUnifier(t *testing.T) {
	const source = "local X in set f(X a) = f(1 b) end"
	if got := sceneAt(t, "a.oz", source, 0).Equations(); len(got) != 1 {
		t.Error(got)
	}
	s := sceneAt(t, "a.oz", source, machine.End)
	if clash := s.Machine.Equations(MaxWidth); clash.Clash == "" ||
		!slices.Contains(s.Equations(), Clash(clash).Error()) {
		t.Error(s.Equations())
	}
}

func TestOnlyTheFirstSkippedBlocksGetAWarningEach(t *testing.T) {
	p := fixture.Parse(t, "a.oz", "declare X = 1\n"+strings.Repeat("declare Z = =\n", maxSkipped+3)).Programs[0]
	if got := SkippedWarnings(p); len(got) != maxSkipped+1 || !strings.Contains(got[maxSkipped].Error(), "3") {
		t.Error(got)
	}
}
