package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// aheadInPlace builds a record ahead and binds it, with the small fields that come first.
// It returns the field that is to be evaluated next, with its place made ready, or else nil.
func aheadInPlace(m *machine, c *code) *code {
	hole := m.Hole()
	x := core.Bindable(hole) // that the record goes to
	if x == nil && !hole.IsNone() || !isQuiet(m) || !affords(m, 2) {
		return nil
	}
	m.Steps++
	m.Room.Holes = m.Room.Holes[:0]
	record, f := buildAhead(m, c)
	switch {
	case f != nil:
		m.Steps--
		return nil
	case x == nil:
		m.MakeTarget(c).Result = record
	default:
		bindRoot(m, c, x, hole, record, m.Steps+1)
	}
	holes, done, last := m.Room.Holes, 0, len(c.Parts)-1
	for ; done < last && affords(m, c.Parts[done].Cost+1); done++ {
		field, hole, ids := c.Parts[done], holes[done], m.IDs
		v := field.Eval(m.Env, &m.Registers, m.Steps)
		if v.IsNone() || v.IsFree() {
			m.IDs = ids
			break
		}
		x, _ := hole.AsVariable()
		bindRoot(m, field, x, hole, v, m.Steps+field.Cost+1)
	}
	if done == last { // the frame that holds the target is still on top
		state.TargetOf(m.Values).Hole = holes[done]
		return c.Parts[done]
	}
	m.TakeHole()
	m.HoldFields(m.Push(c, state.Building), holes[done+1:])
	m.Aim(c.Parts[done], holes[done])
	return c.Parts[done]
}

// buildAhead is oz.BuildAhead, but it makes a small record and the variable of its last hole in one allocation.
func buildAhead(m *machine, c *code) (value, *state.Fault) {
	if c.Open == nil {
		return oz.BuildAhead(m, c)
	}
	record, hole := store.NewOpenRecord(c.Open.Shape, len(c.Operands))
	fields := record.Fields()
	for i, operand := range c.Operands {
		field := &fields[c.Open.Positions[i]]
		switch {
		case i == c.Open.Hole:
			hole.Init(m.NewIdentity())
			*field, m.Room.Holes = hole.AsValue(), append(m.Room.Holes, hole.AsValue())
		case operand.Form == state.Local && !m.Env.Slots[operand.Slot].Value.IsNone():
			*field = m.Env.Slots[operand.Slot].Value
		default:
			v, f := buildAhead(m, operand)
			if f != nil {
				return v, f
			}
			*field = v
		}
	}
	record.Identity = m.NewIdentity()
	return record.AsValue(), nil
}
