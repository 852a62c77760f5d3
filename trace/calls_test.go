package trace

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"paso/machine"
)

const factorial = `local Fact in
  fun{Fact N}
    if =={N 0} then 1
    else *{N {Fact -{N 1}}} end
  end
  {Fact 3}
end`

const countdown = `local Id Down in
  fun{Id X} X end
  fun{Down N} if =={N 0} then done else {Down {Id -{N 1}}} end end
  {Down %d}
end`

func TestCalls(t *testing.T) {
	for _, c := range []struct{ file, source, commands, want string }{
		{"a.oz", factorial, "calls", "no calls yet"},
		{"a.oz", factorial, "continue;calls", "{Fact 3} = 6\n  {Fact 2} = 2\n    {Fact 1} = 1\n      {Fact 0} = 1"},
		{"a.oz", factorial, "continue;calls 2", "{Fact 3} = 6\n  {Fact 2} = 2"},
		{"a.oz", factorial, "continue;calls;pace calls;goto 0;forward 5;calls",
			"{Fact 3}\n  {Fact 2}\n    {Fact 1}\n      {Fact 0} = 1"},
		{"a.oz", factorial, "pace calls;forward 4;calls 2", "… outer calls\n{Fact 1}\n  {Fact 0}"},
		{"a.oz", fmt.Sprintf(countdown, 2), "continue;calls",
			"{Down 2} = done\n  {Id 1} = 1\n  {Down 1} = done  (tail call)\n    {Id 0} = 0\n  {Down " +
				"0} = done  (tail call)"},
		{"a.oz", "local P in proc{P X} skip end {P 1} 2 end", "continue;calls", "{P 1}  (returned)"},
		{"a.pares", "let val rec f = fn 0 => 0 | n => n + f (n - 1) in f 1 end", "continue;calls",
			"f 1 = 1\n  f 0 = 0"},
		{"a.obl", "let o = object { m => meth(self, x) +(x, 1) end } in send o.m(2) end", "continue;calls",
			"send o.m(2) = 3"},
		{"a.lis", "x := 1", "continue;calls", "no calls yet"},
	} {
		if got := do(t, open(t, c.file, c.source, machine.Limits{}), strings.Split(c.commands, ";")...); got != c.want {
			t.Errorf("%s\n%s:\n%s\nwant\n%s", c.source, c.commands, got, c.want)
		}
	}
}

func TestCallsOfALongLoopAreTheLatest(t *testing.T) {
	lines := strings.Split(
		do(t, open(t, "a.oz", fmt.Sprintf(countdown, 50_000), machine.Limits{}), "continue", "calls 2"),
		"\n",
	)
	if len(lines) != 102 || lines[0] != "{Down 50000} = done" || lines[1] != "  … earlier calls" ||
		lines[101] != "  {Down 0} = done  (tail call)" {
		t.Error(strings.Join(lines, "\n"))
	}
}

func TestABreakpointOnAFunction(t *testing.T) {
	for _, c := range []struct{ file, source, target, parameter, want string }{
		{"a.oz", factorial, "Fact", "N", "3 2 1 0"},
		{"a.oz", factorial, "Fact if <{N 3} after 1", "N", "1 0"},
		{"a.oz", fmt.Sprintf(countdown, 2), "Down", "N", "2 1 0"},
		{"a.oz", "local F in set F = fun{$ X} 1 end {F 7} end", "F", "X", "7"},
		{"a.pares", "let val rec f = fn (0, n) => n | (k, n) => f (k - 1, n + 2) in f (2, 1) end", "f if n > 1",
			"n", "3 5"},
		{"a.obl", "let o = object { m => meth(self, x) x end } in +(send o.m(2), send o.m(4)) end", "m", "x", "2 4"},
	} {
		s := open(t, c.file, c.source, machine.Limits{})
		do(t, s, "break "+c.target)
		forward, backward := stops(t, s, "continue"), stops(t, s, "rewind")
		slices.Reverse(backward)
		var values []string
		for _, step := range forward {
			values = append(values, do(t, s, fmt.Sprint("goto ", step), "print "+c.parameter))
		}
		if got := strings.Join(values, " "); got != c.want || !slices.Equal(forward, backward) {
			t.Errorf(
				"%s\nbreak %s: %s at %v, and back at %v; want %s",
				c.source,
				c.target,
				got,
				forward,
				backward,
				c.want,
			)
		}
		if got := do(t, s, "restart", "disable 1", "continue"); !strings.Contains(got, "finished") {
			t.Errorf("disabled: %s", got)
		}
	}
}

func TestAFunctionIsCompletedSuggestedAndFollowed(t *testing.T) {
	s := open(t, "a.oz", factorial, machine.Limits{})
	if got := s.Complete("break F"); !slices.Equal(got, []string{"break Fact"}) {
		t.Error(got)
	}
	if _, err := s.Do("break Fcat", nil); err == nil || !strings.Contains(err.Error(), `called "Fcat": did you mean`) {
		t.Error(err)
	}
	do(t, s, "break Fact if =={N 1}")
	if _, err := s.Replace([]byte("\n\n"+factorial), nil); err != nil {
		t.Fatal(err)
	}
	if got := do(t, s, "continue", "print N"); got != "1" {
		t.Error(got)
	}
	answer, err := s.Replace([]byte("1"), nil)
	if err != nil || !strings.Contains(strings.Join(answer.Notes, "\n"), "breakpoint 1 is dropped") {
		t.Error(answer.Lines, err)
	}
}
