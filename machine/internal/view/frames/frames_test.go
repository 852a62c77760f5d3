package frames_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func control(m *machine.Machine) []string {
	texts := viewtest.Lines(m.Frames(0, 5, 40), func(f machine.Frame) string { return f.Text })
	return append([]string{m.Expression(40)}, texts...)
}

func TestFramesHoldValuesAndAHole(t *testing.T) {
	m := viewtest.Start(t, "a.lis", "x := 2; y := (x + 1) * (x + 4)")
	viewtest.Expect(t, control(viewtest.StepTo(t, m, "lookup", 2)), "2 + 4", "3 * □", "y := □")
}

func TestLibraryCallsHaveFrames(t *testing.T) {
	m := viewtest.Start(t, "a.oz", "{Show {FoldL [1 2] fun {$ A B} A + B end 0}}")
	viewtest.Expect(t, control(viewtest.StepTo(t, m, "call", 1)),
		"A + B", "{$ 0 1}", "{FoldL [1 2] <fun $ A … 0}", "{Show □}")
}
