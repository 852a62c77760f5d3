package equations_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func rows(e machine.Equations) []string {
	return viewtest.Lines(e.Rows, func(r machine.EquationRow) string {
		return r.Progress.String() + " " + r.Lead() + r.Left + " ~ " + r.Right
	})
}

func TestAClashKeepsTheEarlierBindings(t *testing.T) {
	m := viewtest.Start(t, "a.oz", "local X in set f(a:X b:1) = f(a:1 b:2) end")
	e := viewtest.StepTo(t, m, "unify-clash", 1).Equations(20)
	viewtest.Expect(t, rows(e), "▾ f(…) ~ f(…)", "✓ ├ a: X ← 1 ~ 1", "✗ └ b: 1 ~ 2")
	viewtest.Expect(t, append(e.Bindings, e.Clash), "X = 1", "at .b, the values differ: 1 against 2")
}

func TestAMatchIsTitledByItsOwner(t *testing.T) {
	title := func(name, text string) string {
		return viewtest.StepTo(t, viewtest.Start(t, name, text), "match-bind", 1).Equations(20).Title
	}
	viewtest.Expect(t, []string{
		title("a.pares", "let val (a, b) = (1, 2) in a end"),
		title("a.pares", "(fn 0 => 0 | n => n) 1"),
		title("a.oz", "case f(1) of g then skip [] f(X) then {Show X} end"),
	},
		"match val (a, b)", "match rule 2 of 2: n", "arm 2 of 2: f(X)")
}
