package faults_test

import (
	"testing"

	"paso/machine/internal/view/viewtest"
)

// worded returns the message and the hint of the error that ends a program.
func worded(t *testing.T, name, text string) []string {
	t.Helper()
	m := viewtest.Finish(t, name, text)
	failure := m.Failure()
	if failure == nil {
		failure = m.Errors()[0]
	}
	message, hint := failure.Words()
	return []string{message.In(""), hint.In("")}
}

func TestAMisspeltNameGetsASuggestion(t *testing.T) {
	viewtest.Expect(t, worded(t, "a.lis", "count := 1; x := cuont"),
		"`cuont` is not defined", "did you mean `count`?")
}

func TestOzExplainsItsTwoDivisions(t *testing.T) {
	viewtest.Expect(t, worded(t, "a.oz", "{Show 1 / 2}"),
		"`/` needs floats, but 1 is an integer",
		"`/` is for floats: divide integers with `div`, or convert them with IntToFloat")
}

func TestAWaitNamesTheDeclaration(t *testing.T) {
	viewtest.Expect(t, worded(t, "a.oz", "declare X in {Show X + 1}"),
		"the program waits here for ever for X, declared at 1:9", "nothing in the program binds X")
}
