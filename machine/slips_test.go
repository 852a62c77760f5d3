package machine_test

import (
	"strings"
	"testing"

	"paso/machine/testdata/runner"
)

func TestNoSlipIsSeenWhereThereIsNone(t *testing.T) {
	for _, c := range []struct{ name, source string }{
		{"oz.oz", "{Show {Max 1 - 2}}"},
		{"oz.oz", "{Show {Max 1-2}}"},
		{"oz.oz", "{Show {Max {Abs 1 -2}}}"},
		{"oz.oz", "declare X Y = X -1"},
		{"oz.oz", "declare fun {Length nil} 0 end {Show {Length [1]}}"},
		{"oz.oz", "declare fun {Reply 'ping'} pong end {Show {Reply a}}"},
		{"oz.oz", "case blue of red then {Show red} [] mix(green) then skip end"},
		{"lis.lis", `s := "a"; r := {n: s -1}`},
		{"obliq.obl", "-(+(2 -1), proc() 1 end)"},
	} {
		failure := runner.Run(c.name, c.source, runner.Finish).Failure
		if failure == nil {
			t.Errorf("%s does not fail", c.source)
		} else if strings.Contains(failure.Hint, "subtraction") || strings.Contains(failure.Hint, "capital") {
			t.Errorf("%s has the hint %q", c.source, failure.Hint)
		}
	}
}
