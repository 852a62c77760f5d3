package core

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// In Oz a result may have a place before it has a value. The frame that the result goes to then holds a Target, whose
// hole is a variable to unify the result with. So a record can be bound before the calls in its fields are made: the
// last of those is a tail call, and another thread sees a stream cell by cell. The rules write such a frame "x = □".

// Target returns the target of the top frame, or nil if that frame has none.
func (m *Machine) Target() *state.Target {
	if f := m.Top(); f != nil && f.HasTarget() {
		return state.TargetOf(m.Values)
	}
	return nil
}

// MakeTarget is like Target, but first gives the top frame an empty target, or else pushes a frame for c that has one.
func (m *Machine) MakeTarget(c *code) *state.Target {
	switch f, empty := m.Top(), (state.Target{Hole: store.None, Result: store.None}); {
	case f != nil && f.HasTarget():
	case f != nil && f.Role == state.Returning:
		m.AddTarget(f, empty)
	default:
		m.Push(c, state.Filling)
		m.HoldTarget(empty)
	}
	return state.TargetOf(m.Values)
}

// Aim makes the next value go to a hole.
func (m *Machine) Aim(c *code, hole value) { m.MakeTarget(c).Hole = hole }

// Hole returns the hole that the next value would go to, or None.
func (m *Machine) Hole() value {
	if target := m.Target(); target != nil {
		return target.Hole
	}
	return store.None
}

// TakeHole returns the hole that the next value would go to, or None. The caller must then see that the hole is bound.
func (m *Machine) TakeHole() value {
	target := m.Target()
	if target == nil {
		return store.None
	}
	hole := target.Hole
	target.Hole = store.None
	return hole
}
