package core

import (
	"slices"

	"paso/machine/internal/store"
)

// NewIdentity returns the identity of an entity that the current step makes.
func (m *Machine) NewIdentity() store.Identity {
	m.IDs++
	return store.Identity{ID: m.IDs, Born: m.Steps}
}

// NewVariable returns a free variable. It is anonymous if the spelling is nil.
func (m *Machine) NewVariable(spelling *store.Spelling) value {
	if spelling == nil {
		return store.NewVariable(m.NewIdentity()).AsValue()
	}
	return store.NewNamedVariable(m.NewIdentity(), spelling, m.nextOrdinal(spelling)).AsValue()
}

// Spell names a variable that the current step has made.
func (m *Machine) Spell(x *store.Variable, spelling *store.Spelling) {
	x.Spelling = &store.NumberedSpelling{Spelling: spelling, Ordinal: m.nextOrdinal(spelling)}
}

func (m *Machine) nextOrdinal(spelling *store.Spelling) int64 {
	m.Write(spelling.Count, store.Int(spelling.Count.Value.N+1))
	return spelling.Count.Value.N
}

// NewCell returns a cell that holds v.
func (m *Machine) NewCell(v value) value {
	return (&store.Cell{Identity: m.NewIdentity(), Place: store.Place{Value: v, At: m.Steps}}).AsValue()
}

// Cons returns the list cell head|tail.
func (m *Machine) Cons(head, tail value) value {
	return store.NewListCell(m.NewIdentity(), head, tail).AsValue()
}

// List returns the list of some items that ends in tail.
func (m *Machine) List(items []value, tail value) value {
	for _, item := range slices.Backward(items) {
		tail = m.Cons(item, tail)
	}
	return tail
}

// Record returns a record of a shape, given its fields in the shape's own order.
func (m *Machine) Record(shape *store.Shape, fields ...value) value {
	r := store.NewRecord(m.NewIdentity(), shape, len(fields))
	copy(r.Fields(), fields)
	return r.AsValue()
}

// Tuple returns a record whose fields are numbered.
func (m *Machine) Tuple(label string, fields ...value) value {
	return m.Record(&store.Shape{Label: label}, fields...)
}
