package machine

import (
	"paso/machine/internal/core"
	"paso/machine/internal/explain"
	"paso/machine/internal/explain/faults"
	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/book"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/output"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A witness implements core.Witness for one state. The rules reach the views only through it.
type witness struct {
	observer *view.Observer
	// account explains the last step that was made singly.
	account explain.Account
	// changes holds what a library procedure has done in the step that is being explained.
	changes explain.Changes
}

// newWitness returns the witness of a state whose program has variables with the given names.
func newWitness(s *state.State, names map[string]bool) core.Witness {
	o := view.Observe(state.Read(s), names)
	if s.Program.Kernel != nil {
		book.UseNames(o)
	}
	return &witness{observer: o}
}

// Moved says that the state has changed, so that what was found in it must be found again.
func (w *witness) Moved() { w.observer.Moved() }

// Explain gives the account of a step, and returns what the step worked on if that is not where it started.
func (w *witness) Explain(facts state.Facts) ast.Node {
	w.observer.Moved()
	if w.observer.Program().Kernel != nil {
		w.account = explain.BookStep(w.observer, facts.Rule)
		return w.account.Node
	}
	w.account = explain.Step(w.observer, facts)
	if facts.Rule == state.RuleLibrary {
		w.account.Effects, w.changes = w.changes.Effects(w.observer), explain.Changes{}
	}
	return w.account.Node
}

// Error words a fault, with or without the calls that led to it.
func (w *witness) Error(f *state.Fault, withCalls bool) *diag.Error {
	w.observer.Moved()
	failure := faults.Error(w.observer, f)
	if withCalls {
		failure.SetCalls(calls.Backtrace(w.observer))
	}
	return failure
}

// Printed writes a value as a program prints it, unless the text would be too long.
func (w *witness) Printed(v store.Value) (text string, fits bool) {
	return output.Printed(w.observer, v)
}

// Say puts a message into the user's language.
func (w *witness) Say(m words.Message) string { return w.observer.Translate(m) }

// StartRecording begins a step of a library procedure. Entities with an identity past lastID are made by that step.
func (w *witness) StartRecording(call *library.Call, lastID int64) {
	w.changes = explain.NewChanges(call, lastID)
}

// Unified records a unification that the library procedure has made.
func (w *witness) Unified(left, right store.Value) { w.changes.Unified(left, right) }

// Wrote records a write that the library procedure has made.
func (w *witness) Wrote(place *store.Place, v store.Value) { w.changes.Wrote(place, v) }
