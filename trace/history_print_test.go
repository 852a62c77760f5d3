package trace

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/trace/testdata/fixture"
)

// pathGrammars make programs that change what their commands, which are expressions, read. No name is declared twice.
var pathGrammars = []grammar{
	{"a.lis", map[string][]string{
		"program": {`a := {n: 1, r: {n: 2}}; b := {n: 3, r: {n: 4}}; x := 0; <do>; <do>; <do>; <do>`},
		"do": {
			"swap a b", "x := x + 1", "a := <object>", "b := <object>", "b := a",
			"(b := 5; b := <object>)", "(<do>; <do>)", "(i := 0; while i < 2 do i := i + 1; <do> end)",
		},
		"object": {"{n: x, r: a.r}", "{n: b.r.n, r: {n: a.n}}", "{r: {n: 7}, n: x + 1}"},
	}, []string{"a", "x", "a.n", "b.n", "b.r", "b.r.n"}},
	{"a.obl", map[string][]string{
		"program": {`var a = object { n => 1 r => object { n => 2 } },
			b = object { n => 3 r => object { n => 4 } }, x = 0 in
			let bump = proc(p) update p.n := +(get p.n, 1) end in begin <do>; <do>; <do>; <do>; x end end end`},
		"do": {
			"apply bump(a)", "set x := +(x, 1)", "update b.n := x", "set b := a", "set a := clone(b)",
			"update a.r := b",
			"apply bump(get b.r)", "update b.r := object { n => x }", "for i = 1 to 2 do <do> end",
			"begin <do>; <do> end",
		},
	}, []string{"a", "x", "get a.n", "get b.n", "get b.r"}},
	{"a.pares", map[string][]string{
		"program": {"iter i = 0 then i + 1, p = {n = 0, r = {n = 1}} then <record> until i = 4 yield (i, p) end"},
		"record":  {"p", "{n = i, r = p.r}", "{n = p.r.n, r = {n = p.n + i}}", "if i < 2 then <record> else <record>"},
	}, []string{"i", "p", "p.n", "p.r", "p.r.n"}},
	{"a.oz", map[string][]string{
		"program": {`local S P C D X Y R in set P = newport{S} set C = newcell{f(1 2)} set D = newcell{C}
			set R = r(s:S x:X c:C) <do> <do> <do> <do> <do> done end`},
		"do": {
			"send{P <term>}", "setcell{C f(<term> <term>)}", "setcell{D newcell{f(Y 3)}}", "setcell{D C}", "set X = Y",
			"if isfree?{Y} then set Y = g(_) end", "case t(X 1) of t(g(a) 2) then skip else skip end",
			"case X of g(b) then skip else skip end", "for I in 1..2 do <do> end",
		},
		"term": {"a", "X", "Y", "h(<term>)"},
	}, []string{"S", "X", "Y", "R", ".R.s", ".S.2", "@{C}", "@{@{D}}", ".@{C}.1", ".@{@{D}}.1", "@{.R.c}"}},
	{"threads.oz", map[string][]string{
		"program": {`declare S X Y L C D K A T O P in
			P = {NewPort S} C = {NewCell f(1 2)} D = {NewCell C} K = {NewCell 1}
			A = {NewArray 1 3 0} T = {NewDictionary}
			local fun lazy {From N} N|{From N+1} end in L = {From 1} end
			O = {New class $ feat f meth init skip end end init}
			thread <do> <do> end <do> <do> thread <do> end <do>`},
		"do": {
			"{Send P <term>}", "C := f(<term> <term>)", "D := {NewCell f(Y 3)}", "D := C",
			"X = Y", "Y = g(_)", "X = g(b)",
			"K := 3 - @K", "A.(@K) := <term>", "A.2 := <term>", "T.k := <term>", "{Dictionary.remove T k}",
			"O.f = h(X)",
			"{Wait L.2.1}", "{Wait L.2.2.2.1}", "thread {Wait X} <do> end", "{Delay 1} <do>",
			"for I in 1..2 do <do> end",
		},
		"term": {"a", "X", "Y", "h(<term>)", "S"},
	}, []string{"S", "X", "L", "S.2", "@C", "@(@D)", "(@(@D)).1", "A.2", "A.(@K)", "T.k", "O.f"}},
}

// printed returns what print says, or "" if it fails. A variable that is free is "_", as in a history.
func printed(s *Session, expression string) string {
	answer, err := s.Do("print "+expression, nil)
	if err != nil {
		return ""
	}
	return freeVariable.ReplaceAllString(answer.Lines[0], "_")
}

var freeVariable = regexp.MustCompile(`^[A-Z][\w#^]*$`)

func TestAHistoryIsWhatPrintSaysAtEachStep(t *testing.T) {
	t.Parallel()
	for _, g := range pathGrammars {
		t.Run(g.file, func(t *testing.T) {
			t.Parallel()
			lines := 0
			rapid.Check(t, func(t *rapid.T) { lines += compareHistory(t, g) })
			if lines < fixture.Enough(150) {
				t.Errorf("only %d lines were compared", lines)
			}
		})
	}
}

// compareHistory prints an expression at every step of a run, and holds its history and its why at one step to that.
func compareHistory(t *rapid.T, g grammar) (lines int) {
	source, expression := g.expand(t, "program", 2), rapid.SampledFrom(g.commands).Draw(t, "expression")
	s := open(t, g.file, source, machine.Limits{Steps: 400})
	var values []string
	var readable []int
	singleSteps(s, func() {
		if values = append(values, printed(s, expression)); values[len(values)-1] != "" {
			readable = append(readable, len(values)-1)
		}
	})
	if readable == nil {
		return 0
	}
	here := readable[len(readable)-1-rapid.IntRange(0, len(readable)-1).Draw(t, "back")]
	s = another(s)
	s.time.Interval = rapid.SampledFrom([]int64{7, 1000}).Draw(t, "interval")
	do(t, s, fmt.Sprint("goto ", here))
	history, err := s.Do("history "+expression, nil)
	if err != nil {
		t.Fatalf("%s\nhistory %s at step %d: %v", source, expression, here, err)
	}
	fail := func(format string, args ...any) {
		complaint := fmt.Sprintf(format, args...)
		t.Fatalf("%s\n%s at step %d: %s\n%s", source, expression, here, complaint, strings.Join(history.Lines, "\n"))
	}
	shown := ""
	for step, value := range values[:here+1] {
		i := slices.IndexFunc(history.Changes, func(c machine.Change) bool { return c.Step == int64(step) })
		if i >= 0 {
			shown = history.Changes[i].Value
		} else if value == "" {
			continue
		}
		if value != shown && !strings.Contains(shown, "…") {
			fail("print gives %q at step %d", value, step)
		}
	}
	why, _ := s.Do("why "+expression, nil)
	// An object is told of by its label, and a place that the expression reached later by its own name.
	first := why.Reasons[0]
	if values[here] != "_" && !strings.Contains(first.Fact, "object") && !strings.Contains(first.Fact, "which is") {
		if then := values[first.Step]; then == "" || !first.IsEvent && then != values[here] {
			fail("print gives %q where why says %s", then, why.Lines[0])
		}
	}
	return len(history.Changes)
}
