package machine

import (
	"cmp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A narrator has a transition explained as it is made. Only a single step asks it to, so a run pays for no words.
type narrator struct {
	Rule        state.Rule
	narrating   bool
	isRecording bool
}

// startRecording has the host record the step that a library procedure is about to make, if that is to be explained.
func (m *machine) startRecording() {
	if m.narrating {
		m.isRecording = true
		m.witness.StartRecording(&m.routine, m.IDs)
	}
}

// noteRoutine is note for a step of a library procedure, whose effects are those that were recorded.
func (m *machine) noteRoutine(c *code, r *store.Routine) {
	call := &m.routine
	m.note(state.RuleLibrary, c, value{Ref: r}, call.Result, store.Int(int64(call.Sequel)), call.Callee)
}

// note names the rule of this step, and gives the facts that explain it. The explanation also reads the state as it is now.
func (m *machine) note(rule state.Rule, c *code, values ...value) {
	m.Rule = rule
	if m.narrating {
		m.narrate(c, values)
	}
}

// noteResult is note for a result and the operands that gave it.
func (m *machine) noteResult(rule state.Rule, c *code, result value, operands []value) {
	m.Rule = rule
	if m.narrating {
		m.narrate(c, append([]value{result}, operands...))
	}
}

func (m *machine) narrate(c *code, values []value) {
	// The copy keeps the rules' values off the heap in a run.
	node := m.witness.Explain(state.Facts{Rule: m.Rule, Code: c, Values: slices.Clone(values)})
	m.Last.Rule, m.Last.Node = m.Rule, cmp.Or(node, m.Last.Node)
}
