// Package viewtest runs small programs for the tests of the views and the explanations.
package viewtest

import (
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax"
)

// Start returns a machine at step 0 of a program. The extension of the file's name chooses the language.
func Start(t testing.TB, name, text string) *machine.Machine {
	t.Helper()
	file, err := syntax.Parse(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return machine.New(file.Programs[0], machine.Options{Remember: true})
}

// Finish returns a machine at the end of a program.
func Finish(t testing.TB, name, text string) *machine.Machine {
	t.Helper()
	m := Start(t, name, text)
	for !m.Done() {
		m.Step(machine.Stops{})
	}
	return m
}

// StepTo steps a machine until it has just applied a rule, such as "call", for the nth time.
func StepTo(t testing.TB, m *machine.Machine, rule string, n int) *machine.Machine {
	t.Helper()
	for n > 0 {
		if m.Done() {
			t.Fatalf("the run ended with %d more %s steps to go", n, rule)
		}
		m.Step(machine.Stops{})
		if m.Event().Rule.String() == rule {
			n--
		}
	}
	return m
}

// Lines writes each of some items with a function.
func Lines[T any](items []T, write func(T) string) (lines []string) {
	for _, item := range items {
		lines = append(lines, write(item))
	}
	return lines
}

// Rows writes rows as a pane would, with single spaces.
func Rows(rows []machine.Row) []string {
	return Lines(rows, func(r machine.Row) string {
		return strings.Join(strings.Fields(r.Guide+r.Name+r.Link+r.Value+" "+r.Note), " ")
	})
}

// Expect fails a test unless some lines are the wanted lines.
func Expect(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
