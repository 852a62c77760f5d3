package machine

import (
	"cmp"
	"slices"

	"paso/machine/internal/explain"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A narrator has a transition explained as it is made. Only a single step asks it to, so a run pays for no words.
type narrator struct {
	rule      state.Rule
	narrating bool
	account   explain.Account
	// changes holds what a library procedure has asked of its host in this step, while isRecording.
	changes     explain.Changes
	isRecording bool
}

// startRecording has the host record the step that a library procedure is about to make, if that is to be explained.
func (m *machine) startRecording() {
	if m.narrating {
		m.changes, m.isRecording = explain.NewChanges(&m.routine, m.IDs), true
	}
}

// noteRoutine is note for a step of a library procedure, whose effects are those that were recorded.
func (m *machine) noteRoutine(c *code, r *store.Routine) {
	call := &m.routine
	m.note(state.RuleLibrary, c, value{Ref: r}, call.Result, store.Int(int64(call.Sequel)), call.Callee)
	if m.narrating {
		m.account.Effects, m.changes = m.changes.Effects(m.observer), explain.Changes{}
	}
}

// note names the rule of this step, and gives the facts that explain it. The explanation also reads the state as it is now.
func (m *machine) note(rule state.Rule, c *code, values ...value) {
	m.rule = rule
	if m.narrating {
		m.narrate(c, values)
	}
}

// noteResult is note for a result and the operands that gave it.
func (m *machine) noteResult(rule state.Rule, c *code, result value, operands []value) {
	m.rule = rule
	if m.narrating {
		m.narrate(c, append([]value{result}, operands...))
	}
}

func (m *machine) narrate(c *code, values []value) {
	m.observer.Moved()
	// The copy keeps the rules' values off the heap in a run.
	m.account = explain.Step(m.observer, state.Facts{Rule: m.rule, Code: c, Values: slices.Clone(values)})
	m.Last.Rule, m.Last.Node = m.rule, cmp.Or(m.account.Node, m.Last.Node)
}
