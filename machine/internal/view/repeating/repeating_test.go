package repeating_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func TestTheLoopThatGoesRoundIsNamed(t *testing.T) {
	question := func(name, text string) string {
		m := viewtest.Start(t, name, text)
		for m.Steps() < 500 && !m.Done() {
			m.Step(machine.Stops{})
		}
		return m.Repeating()
	}
	viewtest.Expect(t, []string{
		question("a.oz", "declare proc {Up N} {Up N+1} end {Up 0}"),
		question("a.lis", "i := 0; while i < 1 do skip end"),
		question("a.lis", "i := 0"),
	},
		"the function `Up` at 1:9 keeps repeating, now with N = 82: does it ever end?",
		"the loop `while i < 1 do skip end` at 1:9 keeps repeating, now with i = 0: does it ever end?",
		"")
}
