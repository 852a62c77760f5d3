package why_test

import (
	"math"
	"slices"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

// finished returns the end of a run, the Subject for a name there, and a function that replays the run to a step.
func finished(t *testing.T, file, text, name string) (*machine.Machine, machine.Subject, func(int64)) {
	t.Helper()
	m := viewtest.Start(t, file, text)
	start := m.Checkpoint()
	visit := func(step int64) {
		m.Restore(start)
		for m.Steps() < step && !m.Done() {
			m.Step(machine.Stops{})
		}
	}
	visit(math.MaxInt64)
	rows := m.Bindings(machine.View{Rows: 20, Width: 40})
	return m, rows[slices.IndexFunc(rows, func(r machine.Row) bool { return r.Name == name })].Subject, visit
}

func reasons(t *testing.T, file, text, name string) []string {
	t.Helper()
	m, subject, visit := finished(t, file, text, name)
	return viewtest.Lines(m.Why(subject, visit), func(r machine.Reason) string { return r.Fact })
}

func history(t *testing.T, file, text, name string) []string {
	t.Helper()
	m, subject, visit := finished(t, file, text, name)
	changes, _ := m.History(subject, 3, 30, visit)
	return viewtest.Lines(changes, func(c machine.Change) string { return c.Value })
}

func TestAValueIsFollowedToItsComputation(t *testing.T) {
	viewtest.Expect(t, reasons(t, "a.lis", "a := 1 + 2; b := a", "b"),
		"b has been 3", "the value came from a, which has had it", "it was computed as 1 + 2")
}

func TestAValueIsFollowedThroughAReturn(t *testing.T) {
	viewtest.Expect(t, reasons(t, "a.oz", "declare X = (Y = {fun {$} 3 end}) Y", "Y"),
		"Y has been 3", "{fun {$} 3 end} returned it", "it is written in the program, which came to it")
}

func TestAliasesAreConnectedInOrder(t *testing.T) {
	viewtest.Expect(t, reasons(t, "a.oz", "declare A B C in A = B B = C C = 1", "A"),
		"A has been 1", "A has been one with B", "B has been one with C", "C has been 1")
}

func TestHistoryKeepsTheLatestValues(t *testing.T) {
	viewtest.Expect(t, history(t, "a.lis", "x := 1; x := 2; y := 0; x := 3; x := 4", "x"), "2", "3", "4")
	viewtest.Expect(t, history(t, "a.oz", "declare S T in S = a|T T = b|_", "S"), "_", "a|T", "a|b|_")
}

func TestHistoryOfALongCycleEnds(t *testing.T) {
	const text = "declare Xs T in Xs = {Append {List.number 1 1500 1} T} T = Xs"
	if got := history(t, "a.oz", text, "T"); len(got) != 2 || got[0] != "_" {
		t.Errorf("T should have been free and then a list, but has been %q", got)
	}
}
