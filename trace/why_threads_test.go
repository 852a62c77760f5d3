package trace

import (
	"strings"
	"testing"

	"paso/machine"
)

func TestWhyGoesAcrossThreads(t *testing.T) {
	const source = `declare
fun {Gen N} if N > 2 then nil else N*10|{Gen N+1} end end
fun {Sum Xs A} case Xs of nil then A [] X|Xr then {Sum Xr A+X} end end
S R Z P Inbox
thread R = {Sum S 0} end
thread S = {Gen 1} end
P = {NewPort Inbox} {Send P hello}
{Show Z + 1}`
	s := open(t, "a.oz", source, machine.Limits{})
	do(t, s, "goto end")
	for question, wants := range map[string][]string{
		"why R":     {"R has been 30", "thread 2 (R) bound it", "{Sum nil 30} returned it", "it was computed as 10+20"},
		"why S.2.1": {"thread 3 (S) bound it", "it was computed as 2*10"},
		"why Z":     {"Z has been free", "thread 1 has been waiting for it"},
		"why Inbox": {"Inbox has been hello|_", "{Send P hello}"},
	} {
		for _, want := range wants {
			if got := do(t, s, question); !strings.Contains(got, want) {
				t.Errorf("%s lacks %q:\n%s", question, want, got)
			}
		}
	}
}

func TestWhyOfAConstantNamesTheTestThatChoseIt(t *testing.T) {
	s := open(t, "a.lis", "g := 0; if g = 0 then g := 1 else skip end", machine.Limits{})
	if got := do(t, s, "goto end", "why g"); !strings.Contains(got, "that branch was taken because g = 0 was true") {
		t.Error(got)
	}
}
