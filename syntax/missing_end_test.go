package syntax

import (
	"errors"
	"strings"
	"testing"

	"paso/syntax/diag"
)

func TestAMissingEndShowsItsLikeliestCause(t *testing.T) {
	const sign = "declare\nfun {Sign X}\n  if X > 0 then 1\n  else if X < 0 then ~1\n  else 0\n"
	for _, c := range []struct{ language, text, hint, shown string }{
		{"oz", sign + "  end\nend\n{Show {Sign 1}}", "`else if` at 4:3 opens another `if`", "   4 |   else if"},
		{"oz", sign + "  end\nend\ndeclare X )", "write `elseif`", "   4 |   else if"},
		{"oz", "if A then skip else case B of b then skip end", "write `elsecase`", "^^^^^^^^^"},
		{"oz", "{Show if A then 1 else if B then 2 else if C then 3 else 4 end}", "write `elseif`", "^^^^^^^"},
		{"oz", "case A of a then if B then 1 else if C then 2 end [] b then 3 end", "write `elseif`", "^^^^^^^"},
		{"obliq", "let a = if true then 1 else if false then 2 else 3 end in a end", "write `elseif`", "^^^^^^^"},
		{"suboz", "if true then 1 else if false then 2 end", "needs an `end` of its own\n", "^^^^^^^"},
		{"lis", "if x > 0 then y := 1 else if x < 0 then y := 2 end", "needs an `end` of its own\n", "^^^^^^^"},
		{"pares", "cond true => 1 else cond false => 2 else 3 end", "`else cond` at 1:16", "^^^^^^^^^"},

		// An "else if" that has both its ends is not to blame.
		{"oz", sign + "  end end\n{Show {Sign 1}}", "`fun` at 2:1 is still open", "   2 | fun"},
		{"oz", sign + "  end\n  end\n", "never closed", "   2 | fun"},
		{"oz", "local\n  fun {F X} if X then 1 else if X then 2 else 3 end end end\nin\n  if {F 1} then\n    skip\nend",
			"`if` at 4:3 is still open", "   4 |   if"},

		{"oz", "declare\nfun {F X}\nif X then 1 else 0 end\nfun {G} 1 end", "missing before line 4?", "   2 | fun"},
		{"oz", "local\n  fun {F X} if X then 1 else 0 end\n  Y = 1\nin\n  skip\nend", "before line 3?", "   2 |   fun"},
		{"oz", "declare\nproc {P}\nskip\ndeclare X )", "an `end` may be missing", "   2 | proc"},
		{"oz", "{ForAll Xs\n proc {$ X}\n  if X then\n   skip\n end}", "`if` at 3:3 is still open", "   3 |   if"},
	} {
		_, err := Parse("a", []byte(c.text), LanguageNamed(c.language))
		failure, ok := errors.AsType[*diag.Error](err)
		if !ok {
			t.Errorf("%q: got %v", c.text, err)
			continue
		}
		report := failure.Report()
		blames := strings.Contains(report, "opens another") && !strings.Contains(c.shown, "^^^") &&
			!strings.Contains(c.shown, "else")
		if !strings.Contains(report, c.hint) || !strings.Contains(report, c.shown) || blames {
			t.Errorf("%q: want %q and %q in\n%s", c.text, c.hint, c.shown, report)
		}
	}
}
