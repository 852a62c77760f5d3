package trace

import (
	"context"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/diag"
)

const unanswered = `declare
fun {Agent Handle} S in thread {ForAll S Handle} end {NewPort S} end
Log = {Agent Show} Spare = {Agent Show}
Half = {Agent proc {$ half(N H)} if N mod 2 == 0 then H = N div 2 end end}
Answer = thread 1 + {Send Half half(3 $)} end
{Show started} {Browse Answer}`

func TestEveryAnswerGivesTheSameChain(t *testing.T) {
	s := open(t, "a.oz", unanswered, machine.Limits{})
	do(t, s, "continue")
	h := s.Machine().Hang()
	if h == nil || len(h.Links) != 2 || !strings.Contains(h.Links[1].Text.Error(), "finished at 4:34") {
		t.Fatalf("the hang is %+v", h)
	}
	for _, command := range []string{"where", "threads", "why Answer", "why output"} {
		got := do(t, s, command)
		for _, link := range h.Links {
			if !strings.Contains(got, link.Text.Error()) {
				t.Errorf("%s lacks %q:\n%s", command, link.Text.Error(), got)
			}
		}
	}
	got := do(t, s, "threads")
	if !strings.Contains(got, "2 other threads are idle") || strings.Contains(got, "thread 2 ") {
		t.Errorf("the idle threads are not on one line:\n%s", got)
	}
	if got := do(t, s, "threads 1"); !strings.Contains(got, "thread 2 ") {
		t.Errorf("thread 2 has no row:\n%s", got)
	}
}

func TestAWarningChangesNeitherTheOutputNorTheOutcome(t *testing.T) {
	var out strings.Builder
	var warnings []string
	r := Runner{Out: &out, Warn: func(w *diag.Error) { warnings = append(warnings, w.Error()) }}
	err := r.Run(context.Background(), open(t, "a.oz", unanswered, machine.Limits{}).Program())
	want := "a.oz:6:16: warning[blocked]: the run ends before Answer has a value"
	if err != nil || out.String() != "started\n_\n" || len(warnings) != 1 || warnings[0] != want {
		t.Errorf("the run gave %v, printed %q and warned %q", err, &out, warnings)
	}
}

func TestAPausedExplanationIsMadeAgainAtTheNextVisit(t *testing.T) {
	s := open(t, "a.oz", unanswered, machine.Limits{})
	answer, err := s.Do("continue", func(int64) bool { return !s.Machine().Done() || s.Machine().Hang() != nil })
	if got := strings.Join(answer.Lines, "\n"); err != nil || !strings.Contains(got, "was interrupted") {
		t.Errorf("got %v and\n%s", err, got)
	}
	do(t, s, "back")
	if got := do(t, s, "continue"); !strings.Contains(got, "finished at 4:34") {
		t.Error(got)
	}
}
