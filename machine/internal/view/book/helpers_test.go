package book_test

import (
	"fmt"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
	"paso/syntax"
	"paso/syntax/ast"
)

const all, wide = 1000, 100

// start returns step 0 of a program that is written in the kernel language, and keeps its lines.
func start(tb testing.TB, source string) *machine.Machine {
	tb.Helper()
	program, err := syntax.ReadKernel(parse(tb, source), source, false)
	if err != nil {
		tb.Fatal(err)
	}
	return machine.New(program, machine.Options{Remember: true})
}

func parse(tb testing.TB, source string) *ast.Program {
	tb.Helper()
	file, err := syntax.Parse("a.oz", []byte(source), syntax.LanguageNamed("oz"))
	if err != nil {
		tb.Fatal(err)
	}
	return file.Programs[0]
}

// after returns the machine just after the nth step by a rule.
func after(tb testing.TB, source, rule string, n int) *machine.Machine {
	tb.Helper()
	return viewtest.StepTo(tb, start(tb, source), rule, n)
}

// rows writes the store, with a star for each row that has changed and a dagger for each that is unreachable.
func rows(b *machine.Book) []string {
	return viewtest.Lines(b.Store(0, all, wide), func(r machine.BookRow) string {
		return r.String() + map[bool]string{true: "*"}[r.IsChanged] + map[bool]string{true: "†"}[r.IsUnreachable]
	})
}

// whole writes a state on one line.
func whole(b *machine.Book) string {
	var parts []string
	stacks, _ := b.Stacks(all)
	for _, stack := range stacks {
		pairs := viewtest.Lines(b.Pairs(stack.Thread, 0, all), machine.BookPair.String)
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("[%s] %s", strings.Join(pairs, ", "), stack.Suspension)))
	}
	parts = append(parts, "{"+strings.Join(rows(b), ", ")+"}")
	if pairs, total := b.Mutables(0, all); total > 0 {
		parts = append(parts, "{"+strings.Join(viewtest.Lines(pairs, machine.BookMutable.String), ", ")+"}")
	}
	return strings.Join(parts, " ")
}

// transcript writes each state of a run, with the sentence of the step that led to it.
func transcript(m *machine.Machine) string {
	lines := []string{whole(m.Book())}
	for !m.Done() {
		m.Step(machine.Stops{})
		e := m.Event()
		line := fmt.Sprintf("%d %s: %s", e.Step, e.Rule, e.Text)
		for _, effect := range e.Effects {
			fields := strings.Fields(fmt.Sprintln(effect.Kind, effect.Target, effect.Value))
			line += " <" + strings.Join(fields, " ") + ">"
		}
		lines = append(lines, line, "  "+whole(m.Book()))
	}
	return strings.Join(lines, "\n") + "\n"
}
