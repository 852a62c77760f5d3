package trace

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/testdata/fixture"
)

const deposits = `declare
Balance = {NewCell 0}
proc {Deposit N}
   Old = @Balance
in
   Balance := Old + N
end
A = thread {Deposit 10} done end
B = thread {Deposit 5} done end
{Wait A} {Wait B}
{Show @Balance}`

func onMachine(t fixture.T, source string, semantics Semantics, schedule machine.Schedule) *Session {
	doc, err := openUnder(t, source, machine.Schedule{}).doc.WithSemantics(semantics)
	if err != nil {
		t.Fatalf("%v", err)
	}
	doc.Schedule = schedule
	return NewSession(doc, 0, machine.Limits{})
}

// The session fuses steps and goes back by checkpoints. The other run has the same turns from the start, and does not.
func TestSwitchesArePartOfTheRun(t *testing.T) {
	const streams = `declare fun lazy {From N} N|{From N+1} end Xs={From 1} C={NewCell 0} in
		for I in 1..3 do thread {Delay I mod 2} C:=@C+{Nth Xs I} {Show @C} end end {Show {Nth Xs 2}}`
	switches := 0
	rapid.Check(t, func(t *rapid.T) {
		source := rapid.SampledFrom([]string{deposits, streams}).Draw(t, "source")
		semantics := rapid.SampledFrom([]Semantics{UsualSemantics, KernelSemantics}).Draw(t, "machine")
		s := onMachine(t, source, semantics, rapid.SampledFrom(fixture.Schedules).Draw(t, "schedule"))
		for range 4 {
			do(t, s, fmt.Sprint("goto ", s.time.Steps()+rapid.Int64Range(0, 30).Draw(t, "onward")))
			if _, err := s.Do(fmt.Sprint("switch ", rapid.IntRange(1, 4).Draw(t, "thread")), nil); err == nil {
				switches++
			}
		}
		s.time.Interval = 7
		if do(t, s, "goto end"); s.time.Failure() != nil {
			t.Fatalf("%s: %v", s.doc.Schedule.Turns, s.time.Failure())
		}
		step := rapid.Int64Range(0, s.time.Steps()).Draw(t, "step")
		do(t, s, fmt.Sprint("goto ", step))
		single := another(s)
		for range step {
			do(t, single, "step")
		}
		if got, want := whole(s), whole(single); got != want {
			t.Fatalf("with %s, step %d is\n%s\nand not\n%s", s.doc.Schedule.Turns, step, got, want)
		}
	})
	if switches == 0 {
		t.Error("no switch was ever made")
	}
}

func wantIn(t *testing.T, answer string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(answer, part) {
			t.Errorf("%q is not in\n%s", part, answer)
		}
	}
}

func TestASwitchKeepsMarksAndBreakpointsAndCanBeTakenBack(t *testing.T) {
	s := openUnder(t, deposits, machine.Schedule{})
	do(t, s, "goto 41", "mark written", "goto 20", "mark early", "break 6", "goto 34", "switch 3")
	wantIn(t, do(t, s, "marks"), "early (step 20)", "written (step 53)")
	wantIn(t, do(t, s, "continue"), "step 46 at 6:4 (breakpoint 1)", "in thread 3")
	wantIn(t, do(t, s, "switch 2", "goto end"), "output: 5")
	wantIn(t, do(t, s, "unswitch"), "step 46 ", "46:2 is taken back")
	wantIn(t, do(t, s, "switch 2", "goto 22", "switch 3"), "2 later turns are dropped")
	wantIn(t, do(t, s, "threads"), "--turns 22:3")
	wantIn(t, do(t, s, "unswitch all", "goto end"), "output: 15")
	refusals := map[string]string{"unswitch": "no turn has", "switch 2": "the run ends", "switch": "switch N"}
	for command, want := range refusals {
		if _, err := s.Do(command, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", command, err)
		}
	}
}

func TestASwitchTakesAThreadsName(t *testing.T) {
	for _, semantics := range []Semantics{UsualSemantics, KernelSemantics} {
		s := onMachine(t, deposits, semantics, machine.Schedule{})
		do(t, s, "break on spawn", "continue 2", "delete all", "step")
		wantIn(t, do(t, s, "switch B"), "thread 3 runs next")
		for _, l := range words.Locales() {
			s.SetLocale(l)
			_, want := s.Do("thread C", nil)
			if _, err := s.Do("switch C", nil); err == nil || err.Error() != want.Error() {
				t.Errorf("an unknown name gives %v, and not %v", err, want)
			}
		}
	}
}

func TestTurnsFollowAnEditAndGoIntoALesson(t *testing.T) {
	for semantics, switches := range map[Semantics][]string{
		UsualSemantics:  {"goto 34", "switch 3"},
		KernelSemantics: {"break 7", "continue", "delete all", "switch 3"},
	} {
		s := onMachine(t, deposits, semantics, machine.Schedule{})
		do(t, s, switches...)
		before := s.doc.Schedule.Turns
		longer := strings.Replace(deposits, "A = thread", "_ = 1 + 2 + 3\nA = thread", 1)
		if _, err := s.Replace([]byte(longer), nil); err != nil || s.doc.Schedule.Turns == before {
			t.Errorf("the turns %s have become %s: %v", before, s.doc.Schedule.Turns, err)
		}
		path := filepath.Join(t.TempDir(), "a.paso")
		do(t, s, "save "+path)
		doc, err := Open(path, nil)
		if err != nil {
			t.Fatal(err)
		}
		wantIn(t, do(t, NewSession(doc, 0, machine.Limits{}), "goto end", "output"), "10")

		answer, err := s.Replace([]byte(strings.Replace(longer, "thread {Deposit 5} done end", "done", 1)), nil)
		if err != nil || !s.doc.Schedule.Turns.IsZero() {
			t.Errorf("a turn for a thread that is gone is kept: %v", err)
		}
		wantIn(t, strings.Join(answer.Notes, "\n"), "no longer fits")
	}
}

func TestEachMachineKeepsItsOwnTurns(t *testing.T) {
	s := openUnder(t, deposits, machine.Schedule{})
	wantIn(t, do(t, s, "goto 34", "switch 3", "kernel on", "goto end", "output"), "15")
	wantIn(t, do(t, s, "kernel off", "goto end", "output"), "10")
}
