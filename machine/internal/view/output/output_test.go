package output_test

import (
	"testing"

	"paso/machine/internal/view/viewtest"
)

func TestBrowsedLinesFollowTheirValues(t *testing.T) {
	m := viewtest.StepTo(t, viewtest.Start(t, "a.oz", "declare X {Browse f(X)} {Show f(X)} X = 1"), "print", 1)
	if !m.Browser(0, 2, 20)[0].IsLive {
		t.Error("a line with a free variable should be live")
	}
	lines, _ := viewtest.StepTo(t, m, "unify-bind", 1).Output(0, 2)
	viewtest.Expect(t, lines, "f(1)", "f(_)")
	if after := m.LastChangedLine(); after != 1 {
		t.Errorf("%d lines follow the changed line, want 1", after)
	}
}

func TestResultsAreSortedAndSummariesCut(t *testing.T) {
	m := viewtest.Finish(t, "a.lis", `b := "a long piece of text"; a := 1`)
	lines, _ := m.Result()
	viewtest.Expect(t, lines,
		"a = 1", "b = \"a long piece of text\"")
	viewtest.Expect(t, m.Summary(2, 8), "a = 1", "b = \"a …\"")
}
