package control_test

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
	"paso/syntax/diag"
)

func result(t *testing.T, m *machine.Machine) string {
	t.Helper()
	if runner.Finish(m).Failure() != nil {
		t.Fatal(m.Failure())
	}
	lines, failure := m.Result()
	if failure != nil {
		t.Fatal(failure)
	}
	return strings.Join(lines, "\n")
}

func TestLoopsTakeConstantSpace(t *testing.T) {
	for name, source := range map[string]string{
		"fun.oz": "local F in fun{F N A} if =={N 0} then A else {F -{N 1} +{A 1}} end end {F 1000000 0} end",
		"proc.oz": `local P R in proc{P N}
			case N of 1000000 then set R = N else local M in set M = +{N 1} {P M} end end end {P 0} R end`,
		"send.obl": `let o = object { m => meth(s, n)
			if is(n, 1000000) then n else begin ok; send s.m(+(n, 1)) end end end } in send o.m(0) end`,
		"while.lis":  "i := 0; while i < 1000000 do i := i + 1 end",
		"iter.pares": "iter i = 0 then i + 1 until i = 1000000 yield i end",
	} {
		m := machine.New(runner.Parse(t, name, source), machine.Options{Limits: machine.Limits{Depth: 4}})
		deepest := 0
		for !m.Done() {
			m.Run(m.Steps()+1009, machine.Stops{})
			deepest = max(deepest, m.Depth())
		}
		if got := result(t, m); !strings.HasSuffix(got, "1000000") || deepest > 5 {
			t.Errorf("%s gave %s, at a depth of up to %d", name, got, deepest)
		}
	}
}

func TestDeepRecursion(t *testing.T) {
	for name, source := range map[string]string{
		"sum.oz":    "local F in fun{F N} if =={N 0} then 0 else +{N {F -{N 1}}} end end {F 1000000} end",
		"sum.pares": "let val rec f = fn 0 => 0 | n => n + f (n - 1) in f 1000000 end",
	} {
		if got := result(t, machine.New(runner.Parse(t, name, source), machine.Options{})); got != "500000500000" {
			t.Errorf("%s gave %s", name, got)
		}
	}
}

func TestDeepTermsArePrintedComparedUnifiedAndDrawn(t *testing.T) {
	// With so small a stack, any recursion over the terms overflows it.
	const depth = 200_000
	defer debug.SetMaxStack(debug.SetMaxStack(2 << 20))
	source := fmt.Sprintf(`local Nest A B in
	  fun{Nest N T} if =={N 0} then T else {Nest -{N 1} f(T)} end end
	  set A = {Nest %d x}  set B = {Nest %[1]d _}  set A = B
	  if =={A B} then A end
	end`, depth)
	m := machine.New(runner.Parse(t, "deep.oz", source), machine.Options{})
	if got := result(t, m); got != strings.Repeat("f(", depth)+"x"+strings.Repeat(")", depth) {
		t.Errorf("printed %d bytes: %.40s", len(got), got)
	}
	if rows := m.Store(machine.View{Rows: 500, Width: 80, OpenAll: true}); len(rows) != 500 {
		t.Errorf("the store has %d rows", len(rows))
	}
	if view := m.Equations(80); view.Earlier+len(view.Rows) != depth+1 {
		t.Errorf("the unification has %d rows after %d", len(view.Rows), view.Earlier)
	}
}

func TestLongFlatSourcesAreNotNesting(t *testing.T) {
	const long = 50_000 // five times as deep as a source may nest
	for _, c := range []struct{ name, source, want string }{
		{"list.oz", ".[" + strings.Repeat("7 ", 4*long) + "].1", "7"},
		{"bars.oz", ".(" + strings.Repeat("7|", long) + "nil).1", "7"},
		{"body.oz", "local X in " + strings.Repeat("set X = 1 ", long) + "X end", "1"},
		{"sum.lis", "x := 0" + strings.Repeat(" + 1", long), fmt.Sprint("x = ", long)},
		{"choice.lis", "x := " + strings.Repeat("false ? 0 : ", long) + "1", "x = 1"},
		{"sum.pares", "0" + strings.Repeat(" + 1", long), fmt.Sprint(long)},
		{"vals.pares", "let val x = 0 " + strings.Repeat("val x = x + 1 ", long) + "in x end", fmt.Sprint(long)},
		{"args.obl", "+(" + strings.Repeat("begin 1 end ", long) + ")", fmt.Sprint(long)},
	} {
		if got := result(t, machine.New(runner.Parse(t, c.name, c.source), machine.Options{})); got != c.want {
			t.Errorf("%s gave %s, want %s", c.name, got, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	const memory = 48 << 20
	for _, c := range []struct {
		name, source string
		limits       machine.Limits
		want         string
	}{
		{"steps.lis", "while true do skip end", machine.Limits{Steps: 1000}, "after 1000 steps"},
		{
			"depth.oz", "local F in fun{F N} +{1 {F N}} end {F 0} end", machine.Limits{Depth: 1000},
			"`{F N}` recurses past 1000 frames",
		},
		{"depth.pares", "let val rec f = fn n => f n in f 0 end", machine.Limits{Depth: 1000}, "`f n` recurses"},
		{
			"memory.oz", "local F in fun{F L} {F 1|L} end {F nil} end", machine.Limits{Memory: memory},
			"more than 48 MiB",
		},
		{
			"stack.obl", "letrec f(n) = +(1, apply f(n)) in apply f(0) end", machine.Limits{Memory: memory},
			"`apply f(n)` recurses",
		},
		{"integer.lis", "x := 3; while true do x := x * x end", machine.Limits{Memory: 1 << 20}, "too large a number"},
		{
			"ratio.obl", "letrec f(x) = apply f(*(x, x)) in apply f(/(2, 3)) end", machine.Limits{Memory: 1 << 20},
			"too large a number",
		},
		{"string.lis", `s := "a"; while true do s := s ++ s end`, machine.Limits{}, "too large a string"},
	} {
		r := runner.Start(t, c.name, c.source, core.Options{Limits: c.limits, Shortcuts: core.UsualShortcuts})
		if c.limits.Memory == 1<<20 {
			r.CollectAt = core.End // only the size of one value is under test
		}
		failure := r.Finish().Failure
		if failure == nil || failure.Kind != diag.Limit ||
			!strings.Contains(failure.Message, c.want) || len(failure.Message) > 120 {
			t.Errorf("%s: %v, want a short limit error with %q", c.name, failure, c.want)
		}
	}
}

func TestAProgramMayTakeExactlyTheStepsAllowed(t *testing.T) {
	p := runner.Parse(t, "x.oz", "+{1 +{2 3}}")
	steps := runner.Finish(machine.New(p, machine.Options{})).Steps()
	limitedTo := func(steps int64) *machine.Machine {
		return runner.Finish(machine.New(p, machine.Options{Limits: machine.Limits{Steps: steps}}))
	}
	if m := limitedTo(steps); m.Failure() != nil {
		t.Error(m.Failure())
	}
	if m := limitedTo(steps - 1); m.Failure() == nil || m.Steps() != steps-1 {
		t.Errorf("stopped at step %d with %v", m.Steps(), m.Failure())
	}
}

func TestAValueTooLongToPrintIsALimit(t *testing.T) {
	source := "local D in fun{D N T} if =={N 0} then T else {D -{N 1} f(T T)} end end {D 80 '" +
		strings.Repeat("x", 1000) + "'} end"
	m := runner.Finish(machine.New(runner.Parse(t, "wide.oz", source), machine.Options{}))
	if _, failure := m.Result(); failure == nil || failure.Kind != diag.Limit {
		t.Errorf("got %v", failure)
	}
	if summary := m.Summary(1, 20); summary[0] != "f(f(…) f(f(…) f(…)))" {
		t.Errorf("the summary is %q", summary)
	}
}

func TestValuesInErrorsAreElided(t *testing.T) {
	source := "+{1 [" + strings.Repeat("long ", 1000) + "]}"
	m := runner.Finish(machine.New(runner.Parse(t, "x.oz", source), machine.Options{}))
	if report := m.Failure().Report(); len(report) > 500 || !strings.Contains(m.Failure().Message, "…") {
		t.Errorf("the report is %q", report)
	}
}
