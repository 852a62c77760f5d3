// Package runner runs programs for the tests of the machine's packages, and checks what they print.
package runner

import (
	"errors"
	"runtime/debug"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// parse chooses the language by a file's extension. Oz and SubOz share one, so "oz.oz" and "suboz.oz" choose by name.
func parse(name, source string) (*syntax.File, error) {
	return syntax.Parse(name, []byte(source), syntax.LanguageNamed(strings.TrimSuffix(name, ".oz")))
}

// Parse returns the first program of a file.
func Parse(tb testing.TB, name, source string) *ast.Program {
	tb.Helper()
	file, err := parse(name, source)
	if err != nil {
		tb.Fatal(err)
	}
	return file.Programs[0]
}

// Finish runs a machine to its end, with its steps fused.
func Finish(m *machine.Machine) *machine.Machine {
	for !m.Done() {
		m.Run(machine.End, machine.Stops{})
	}
	return m
}

// Singly runs a machine to its end, a step at a time.
func Singly(m *machine.Machine) *machine.Machine {
	for !m.Done() {
		m.Run(m.Steps()+1, machine.Stops{})
	}
	return m
}

// Some programs take millions of steps, so only the first steps are drawn and, with threads, explained.
const drawnSteps, explainedSteps = 500, 5000

// stepThrough makes every step with its explanation and its views, as the debugger may.
func stepThrough(m *machine.Machine) *machine.Machine {
	view := machine.View{Rows: 50, Width: 40, OpenAll: true}
	for ; ; m.Step(machine.Stops{}) {
		if m.Steps() < drawnSteps {
			_, _, _, _, _ = m.Bindings(view), m.Store(view), m.Ports(view), m.Equations(40), m.Pipeline(40)
			_, _ = m.Expression(40), m.Frames(0, 10, 40)
		}
		if m.Done() || m.Thread() != 0 && m.Steps() >= explainedSteps {
			return Singly(m)
		}
	}
}

// Printed runs an Oz program to its end, and returns what it prints.
func Printed(tb testing.TB, source string, options machine.Options) (string, *machine.Machine) {
	tb.Helper()
	var out strings.Builder
	options.Write = func(text string, _ bool) { out.WriteString(text) }
	m := Finish(machine.New(Parse(tb, FileName("oz"), source), options))
	return out.String(), m
}

// An Outcome is what the programs of a file do, up to the first program that fails.
type Outcome struct {
	Lines   []string // the output and the results
	Steps   int64
	Failure *diag.Error
}

// Run takes each program of a file to its end with a function such as Finish.
func Run(name, source string, finish func(*machine.Machine) *machine.Machine) (o Outcome) {
	file, err := parse(name, source)
	if errors.As(err, &o.Failure) {
		return o
	}
	for _, p := range file.Programs {
		var written strings.Builder
		write := func(text string, toErrors bool) {
			if !toErrors {
				written.WriteString(text)
			}
		}
		writeLine := func(line string) { write(line+"\n", false) }
		m := finish(machine.New(p, machine.Options{Remember: true, Write: write, Print: writeLine}))
		for line := range strings.Lines(written.String()) {
			o.Lines = append(o.Lines, strings.TrimSuffix(line, "\n"))
		}
		o.Steps += m.Steps()
		if o.Failure = firstError(p, m); o.Failure != nil {
			return o
		}
		result, _ := m.Result()
		o.Lines = append(o.Lines, result...)
	}
	return o
}

// firstError returns the error of a block that was left out, or of a thread, or else the error or the warning of the
// run. So a program that is to end as intended must get no warning.
func firstError(p *ast.Program, m *machine.Machine) (failure *diag.Error) {
	if blocks, ok := p.Body.(*ast.Blocks); ok && len(blocks.Skipped) > 0 && errors.As(blocks.Skipped[0], &failure) {
		return failure
	}
	if failure = append(m.Errors(), m.Failure())[0]; failure == nil && m.Hang() != nil {
		return m.Hang().Report
	}
	return failure
}

// Check runs a file both fused and step by step. The failure, if one is wanted, must hold each of the given texts.
func Check(t *testing.T, name, source string, want []string, wantFailure ...string) {
	t.Helper()
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // drawing the views makes much garbage
	fused, stepped := Run(name, source, Finish), Run(name, source, stepThrough)
	for _, got := range []Outcome{fused, stepped} {
		if strings.Join(got.Lines, "\n") != strings.Join(want, "\n") {
			t.Errorf("%s\nprinted %q, want %q", source, got.Lines, want)
		}
		if (got.Failure != nil) != (wantFailure != nil) {
			t.Fatalf("%s\nfailure: %v, want %q", source, got.Failure, wantFailure)
		}
		for _, text := range wantFailure {
			if !strings.Contains(got.Failure.Error()+" "+got.Failure.Hint, text) {
				t.Fatalf("%s\n%s\nlacks %q", source, got.Failure.Report(), text)
			}
		}
	}
	if fused.Steps != stepped.Steps {
		t.Errorf("%s\ntook %d steps fused, and %d one by one", source, fused.Steps, stepped.Steps)
	}
}

// Rules returns the names of the rules that a program's steps go by, leaving out "eval" and "lookup".
func Rules(tb testing.TB, name, source string) string {
	tb.Helper()
	var names []string
	for m := machine.New(Parse(tb, name, source), machine.Options{}); !m.Done(); {
		if m.Step(machine.Stops{}); m.Rule().Reduces() {
			names = append(names, m.Rule().String())
		}
	}
	return strings.Join(names, " ")
}
