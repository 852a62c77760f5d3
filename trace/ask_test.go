package trace

import (
	"strings"
	"testing"

	"paso/machine"
)

func TestAPrintThatRunsAwayLeavesTheRunAlone(t *testing.T) {
	const source = `local Deep Huge in
	  fun{Deep} +{1 {Deep}} end
	  fun{Huge N A} {Huge +{N 1} *{N A}} end
	  for I in 1..100000 do skip end 7 end`
	s := open(t, "a.oz", source, machine.Limits{Memory: 64 << 20})
	do(t, s, "break 4", "continue")
	for _, command := range []string{"print {Deep}", "print {Huge 1 1}"} {
		if _, err := s.Do(command, nil); err == nil || !strings.Contains(err.Error(), "error[limit]") {
			t.Errorf("%s: %v", command, err)
		}
	}
	if got := do(t, s, "continue"); !strings.Contains(got, "result: 7") {
		t.Error(got)
	}
}

func TestPrintDoesNotSeeTheFuture(t *testing.T) {
	s := open(
		t,
		"a.oz",
		"local R X in set R = f(X) for I in 1..40000 do skip end\nset X = 1 =={R R} end",
		machine.Limits{},
	)
	do(t, s, "goto end", "break 2", "rewind")
	if answer, err := s.Do("print for I in 1..9 do skip end =={R R}", nil); err == nil ||
		!strings.Contains(err.Error(), "error[unbound]") {
		t.Errorf("got %v, %v", answer.Lines, err)
	}
}

func TestWhyOfALongChainIsShortAndEndsAtTheBinding(t *testing.T) {
	const source = `local Chain A Z in
	  proc{Chain N X} if =={N 0} then set X = Z else local Y in set X = Y {Chain -{N 1} Y} end end end
	  {Chain 100000 A} set Z = 1 A end`
	lines := strings.Split(do(t, open(t, "a.oz", source, machine.Limits{}), "goto end", "why A"), "\n")
	if len(lines) != 14 || !strings.HasSuffix(lines[0], "set Z = 1") ||
		!strings.HasPrefix(lines[13], "  Z has been 1") {
		t.Error(strings.Join(lines, "\n"))
	}
}
