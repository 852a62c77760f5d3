package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A result may have a place before it has a value. The frame that waits for the result then holds a state.Target,
// and the rules write that frame "x = □".

// resultPlace returns a variable for the value of the current expression, and what to yield in place of that value.
func resultPlace(m *machine) (place, yielded value) {
	if hole := m.TakeHole(); !hole.IsNone() {
		return hole, store.None
	}
	place = m.NewVariable(nil)
	return place, place
}

// passResultPlace is resultPlace for an expression that goes on as a statement, in tail position.
func passResultPlace(m *machine, c *code) value {
	place, yielded := resultPlace(m)
	if !yielded.IsNone() {
		m.MakeTarget(c).Result = yielded
	}
	return place
}

// Deliver gives a value to the target of a frame of c that has just been popped. It takes no step of its own.
//
//	v, (x = □, then r) · K ⟶ x ≐ v, r · K
func Deliver(m *machine, c *code, v value, target state.Target) core.Next {
	switch {
	case !target.Hole.IsNone():
		m.Hold(target.Result)
		return rules.PoseEquation(m, m.Push(c, state.Delivering), target.Hole, v)
	case !target.Result.IsNone():
		return core.Yield(target.Result)
	}
	return core.Yield(v)
}

// Delivered goes on once a value has been unified with its hole.
func Delivered(m *machine) core.Next {
	result := state.DeliveryOf(m.Values).Result
	m.PopFrame()
	return core.Yield(result)
}

// BindTo goes on with one side of an equation, once the other side is known.
//
//	⟨x = e, ρ⟩, K ⟶ ⟨e, ρ⟩, (x = □) · K
func BindTo(m *machine, c *code, args []value) core.Next {
	place := args[0]
	m.Note(state.RuleResult, c, place)
	if c.Node.(*ast.Bind).Yields {
		m.Push(c, state.Filling)
		m.HoldTarget(state.Target{Hole: place, Result: place})
	} else {
		m.Aim(c, place)
	}
	return core.Evaluate(c.Parts[0])
}

// NameResult gives the place of an expression's result the name $.
//
//	⟨{P $}, ρ⟩, (x = □) · K ⟶ ⟨{P $}, ρ[$ ↦ x]⟩, K
func NameResult(m *machine, c *code) core.Next {
	place := passResultPlace(m, c)
	m.Env = m.Extend(m.Env, &c.Node.(*ast.Outcome).Scope, []value{place})
	m.Note(state.RuleResult, c, place)
	return core.Evaluate(c.Parts[0])
}

// Ahead builds a record with a new variable for each field that takes work, and binds the record.
// Those fields are evaluated afterwards.
//
//	⟨l(v e), ρ⟩, (x = □) · K ⟶ x ≐ l(v y), ⟨e, ρ⟩, (y = □) · K
func Ahead(m *machine, c *code) core.Next {
	m.Room.Holes = m.Room.Holes[:0]
	record, f := BuildAhead(m, c)
	if f != nil {
		return core.Fail(f)
	}
	m.Note(state.RuleRecord, c, record)
	hole := m.TakeHole()
	if hole.IsNone() {
		m.MakeTarget(c).Result = record
	}
	building := m.Push(c, state.Building)
	m.HoldFields(building, m.Room.Holes)
	if hole.IsNone() {
		return core.Yield(store.None)
	}
	return rules.PoseEquation(m, building, hole, record)
}

// BuildAhead returns the value of a record that is built ahead, or of one of its parts.
// The variables that stand for the fields left for later are added to the machine's Room.Holes.
func BuildAhead(m *machine, c *code) (value, *fault) {
	switch {
	case c.IsLater:
		hole := m.NewVariable(nil)
		m.Room.Holes = append(m.Room.Holes, hole)
		return hole, nil
	case c.Class == state.Literal:
		return c.Literal, nil
	case c.IsName():
		if v := core.ValueOf(m.Env, c.Name); !v.IsNone() {
			return v, nil
		}
		return store.None, rules.Undefined(c, c.Name)
	case c.Enter == state.DoFresh:
		return m.NewVariable(nil), nil
	}
	for i, operand := range c.Operands {
		v, f := BuildAhead(m, operand)
		if f != nil {
			m.DropValues(i)
			return v, f
		}
		m.Hold(v)
	}
	return build(m, c, m.DropValues(len(c.Operands)))
}

// NextField goes on with the next field of a record that was built ahead. The last field is in tail position.
func NextField(m *machine, f *frame) core.Next {
	m.Env, f.Since = f.Env, m.Steps
	field, hole := m.TakeField(f)
	m.Aim(field, hole)
	return core.Evaluate(field)
}
