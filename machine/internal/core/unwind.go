package core

import "slices"

// Unwind is Restore for a run that will then go another way. It drops the checkpoints after c, given oldest first.
// Unlike Restore, it allows for places that were written after a checkpoint but before the next step.
func (m *Machine) Unwind(c *Checkpoint, dropped []*Checkpoint) {
	undo(m.saved)
	clear(m.saved)
	m.saved = m.saved[:0]
	for _, later := range slices.Backward(dropped) {
		undo(later.saved)
	}
	m.Restore(c, nil)
}

func undo(saved []savedPlace) {
	for _, s := range slices.Backward(saved) {
		*s.place = s.other
	}
}
