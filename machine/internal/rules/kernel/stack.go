package kernel

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A statement on top of the stack is in the control. Every other pair is a frame.

// replaceTop puts a statement where the control was, over all the frames.
func (m *Machine) replaceTop(c *code, env *store.Env) {
	m.Mode, m.Control, m.Env = state.Evaluating, c, env
	m.account.Pushed++
}

// pushFrame adds a pair under the control.
func (m *Machine) pushFrame(c *code, role state.Role) *frame {
	if len(m.Frames) >= state.LiveFrames {
		m.Freeze()
	}
	m.account.Pushed++
	return m.Push(c, role)
}

// popTop ends the statement in the control, and uncovers the next pair.
func (m *Machine) popTop() {
	switch f := m.Top(); {
	case f == nil:
		m.Mode, m.Result = state.Finished, store.None
	case f.Role == state.Sequencing:
		m.Mode, m.Control, m.Env = state.Evaluating, f.Code, f.Env
		m.Pop(0)
	default:
		m.Mode, m.Env = state.Reducing, f.Env
	}
}
