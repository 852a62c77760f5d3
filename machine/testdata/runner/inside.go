package runner

import (
	"strings"
	"testing"

	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/explain/faults"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/output"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// An Inside is a run without the public face, for tests that set or read what package machine hides.
// It words errors and prints values, but cannot explain a step.
type Inside struct {
	*control.Run
	Out strings.Builder
}

// Start returns a run at step 0. It has no shortcuts but those in the options.
func Start(tb testing.TB, name, source string, options core.Options) *Inside {
	tb.Helper()
	return StartProgram(Parse(tb, name, source), options)
}

// StartProgram is Start for a program that has been parsed.
func StartProgram(program *ast.Program, options core.Options) *Inside {
	r := new(Inside)
	r.Run = control.New(program, control.Options{
		Options: options,
		Write:   func(text string, _ bool) { r.Out.WriteString(text) },
		NewWitness: func(s *state.State, names map[string]bool) core.Witness {
			return witness{observer: view.Observe(state.Read(s), names)}
		},
	})
	return r
}

// Finish takes the run to its end.
func (r *Inside) Finish() *Inside {
	for !r.Done() {
		r.Advance(core.End, core.Stops{})
	}
	return r
}

type witness struct {
	core.Witness
	observer *view.Observer
}

func (w witness) Moved() { w.observer.Moved() }

func (w witness) Printed(v store.Value) (string, bool) { return output.Printed(w.observer, v) }

func (w witness) Say(m words.Message) string { return w.observer.Translate(m) }

func (w witness) Error(f *state.Fault, _ bool) *diag.Error {
	w.Moved()
	failure := faults.Error(w.observer, f)
	failure.SetCalls(calls.Backtrace(w.observer))
	return failure
}
