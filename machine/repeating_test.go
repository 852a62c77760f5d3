package machine

import (
	"regexp"
	"testing"
)

func TestEveryLimitNamesWhatKeepsRepeating(t *testing.T) {
	for _, c := range []struct{ name, source, want string }{
		{
			"tail.oz", "local G in fun{G N A} {G +{N 1} N|A} end {G 0 nil} end",
			"function `G` at 1:12 .* N = \\d+ and A = \\d+",
		},
		{
			"deep.oz", "local F H in fun{H X} X end fun{F N} +{{H 1} {F +{N 1}}} end {F 0} end",
			"function `F` .* N = \\d+:",
		},
		{"helper.oz", `local F L in fun{F N} if =={N 0} then 0 else +{1 {F -{N 1}}} end end
			proc{L I} {F 20} {L +{I 1}} end {L 0} end`, "function `L` .* I = \\d+:"},
		{
			"for.oz", "local C in set C = newcell{0} for I in 1..999999999 do setcell{C I} end end",
			"loop `for I .* I = \\d+ and C → \\d+",
		},
		{
			"outer.lis", "n := 0; while true do j := 0; while j < 9 do j := j + 1 end; n := n + 1 end",
			"loop `while true .* at 1:9 .* n = \\d+",
		},
		{
			"inner.lis", "i := 0; while i < 3 do j := 0; while j < 9 do j := j - i end end",
			"loop `while j < 9 .* j = 0 and i = 0",
		},
		{"repeat.lis", "k := 1; repeat { k := k + 1 } until k = 0", "loop `repeat .* k = \\d+"},
		{"iter.pares", "iter i = 0 then i + 1 until i < 0 yield i end", "loop `iter .* i = \\d+"},
		{"rules.pares", "let val rec f = fn 0 => 0 | n => f (n + 1) in f 1 end", "function `f` .* n = \\d+"},
		{"tail.obl", "letrec f(n) = apply f(+(n, 1)) in apply f(0) end", "function `f` .* n = \\d+"},
		{
			"send.obl", "let o = object { m => meth(s, n) send s.m(+(n, 1)) end } in send o.m(0) end",
			"function `m` .* n = \\d+",
		},
	} {
		p, want := parse(t, c.name, c.source), regexp.MustCompile(c.want+".*does it ever end\\? --max-steps")
		for steps := int64(100_000); steps < 100_020; steps++ {
			failure := finish(New(p, Options{Limits: Limits{Steps: steps}})).Failure()
			if !want.MatchString(failure.Hint) {
				t.Errorf("%s at step %d: %s\nwant %s", c.name, steps, failure.Hint, want)
				break
			}
		}
	}
}

func TestNothingRepeatsInAStraightRun(t *testing.T) {
	m := New(parse(t, "a.oz", "local F G in fun{G X} +{X 1} end fun{F X} {G +{X 1}} end +{1 {F 1}} end"), Options{})
	for ; !m.Done(); m.Step(Stops{}) {
		if got := m.Repeating(); got != "" {
			t.Fatalf("step %d: %s", m.Steps(), got)
		}
	}
}
