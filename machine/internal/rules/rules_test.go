package rules_test

import (
	"testing"

	"paso/machine/testdata/runner"
)

func TestEachFormGoesByItsRules(t *testing.T) {
	for _, c := range []struct{ language, source, want string }{
		{"suboz", "if <{1 2} then +{1 2} else 0 end", "compare if-true arithmetic"},
		{"suboz", "local X Y in set X = Y set X = Y end", "local unify-alias unify-same"},
		{"suboz", "local X in set f(X 1) = f(2 1) end", "local record record unify-decompose unify-bind unify-same"},
		{"suboz", "set a = b", "unify-clash"},
		{"suboz", "@{newcell{1}}", "new-cell read-cell"},
		{"suboz", "for I in 1..2 do skip end", "loop-turn skip loop-turn skip loop-exit"},
		{"suboz", "+{1 a}", "error"},
		{"obliq", "let f = proc(x) x end in apply f(1) end", "closure let call return"},
		{"pares", "(fn 0 => 0 | _ => 1) 2", "closure call match-clash next-rule match-any return"},
		{"pares", "let val (x, 2) = (1, 2) in x end", "record match-decompose match-bind match-same"},
	} {
		if got := runner.Rules(t, runner.FileName(c.language), c.source); got != c.want {
			t.Errorf("%s goes by %q, want %q", c.source, got, c.want)
		}
	}
}
