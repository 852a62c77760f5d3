package core

import (
	"cmp"
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A Witness puts into words what the rules do. It reads the machine's state as it is at the moment of each call.
type Witness interface {
	// Moved says that the state has changed.
	Moved()
	// Explain gives the account of a step. It returns what the step worked on, if that is not where the step started.
	Explain(state.Facts) ast.Node
	// Error words a fault, with or without the calls that led to it.
	Error(f *fault, withCalls bool) *diag.Error
	// Printed writes a value as a program prints it, unless the text would be too long.
	Printed(v value) (text string, fits bool)
	// Say puts a message into the user's language.
	Say(words.Message) string

	// StartRecording begins a step of a library procedure, whose effects Unified and Wrote then record.
	// Entities with an identity past lastID are made by that step.
	StartRecording(call *library.Call, lastID int64)
	Unified(left, right value)
	Wrote(place *store.Place, v value)
}

// Narration has a step explained as it is made. Only a single step asks for that, so a run pays for no words.
type Narration struct {
	Witness     Witness
	IsNarrating bool
	// Rule is the last rule to be noted.
	Rule state.Rule
}

// Note names the rule of this step, and gives the facts that explain it.
// The explanation also reads the state as it is now, so it matters where in a rule Note is called.
func (m *Machine) Note(rule state.Rule, c *code, values ...value) {
	m.Rule = rule
	if m.IsNarrating {
		m.narrate(c, values)
	}
}

// NoteResult is Note for a result and the operands that gave it.
func (m *Machine) NoteResult(rule state.Rule, c *code, result value, operands []value) {
	m.Rule = rule
	if m.IsNarrating {
		m.narrate(c, append([]value{result}, operands...))
	}
}

func (m *Machine) narrate(c *code, values []value) {
	// Only the copy escapes, so in a run the rules' values stay off the heap.
	node := m.Witness.Explain(state.Facts{Rule: m.Rule, Code: c, Values: slices.Clone(values)})
	m.Last.Rule, m.Last.Node = m.Rule, cmp.Or(node, m.Last.Node)
}
