package calls_test

import (
	"fmt"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func texts(m *machine.Machine) []string {
	return viewtest.Lines(m.Calls(5, 40), func(c machine.Call) string { return fmt.Sprint(c.Text, " ", c.Tail) })
}

func TestCallsShowTheirArguments(t *testing.T) {
	m := viewtest.Start(t, "a.oz", "declare fun {F N} if N == 0 then 1 else N * {F N-1} end end {Show {F 2}}")
	viewtest.Expect(t, texts(viewtest.StepTo(t, m, "call", 3)),
		"{F 0} 0", "{F 1} 0", "{F 2} 0")
}

func TestTailCallsKeepTheFirstAndTheLatest(t *testing.T) {
	m := viewtest.Start(t, "a.oz", "declare proc {P N} if N > 0 then {P N-1} end end {P 9} {Show a}")
	viewtest.Expect(t, texts(viewtest.StepTo(t, m, "call", 4)), "{P 6} 3", "{P 9} 0")
}

func TestBacktraceFoldsADeepRecursion(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare fun {F N} if N == 0 then 1 div 0 else 1 + {F N-1} end end {Show {F 50}}")
	report := m.Errors()[0].Report()
	if !strings.Contains(report, "{F 0}") || !strings.Contains(report, "{F 50}") || strings.Contains(report, "{F 25}") {
		t.Errorf("the backtrace should show only both ends:\n%s", report)
	}
}
