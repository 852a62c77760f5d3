package fuse

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// This file is the two halves of Continue: the way down into an expression, and the way back up through the frames.

// evaluate goes into c. It returns the code that is left for the rules, or else nil and a value.
func evaluate(m *machine, c *code) (*code, value) {
	for {
		ids, spare := m.IDs, m.Until-m.Steps
		var next *code
		switch {
		case c.Shortcut <= spare:
			switch c.Form {
			case state.Conditional:
				next = branchInPlace(m, c)
			case state.PlainCall:
				next = callInPlace(m, c)
			case state.MessageCall:
				next = messageInPlace(m, c)
			case state.Choice:
				next = caseInPlace(m, c)
			case state.Block:
				next = blockInPlace(m, c)
			case state.BuiltAhead:
				next = aheadInPlace(m, c)
			case state.Declaration, state.NamedResult, state.Aiming:
				next = scopeInPlace(m, c)
			default:
				if statementInPlace(m, c) {
					return nil, c.Literal
				}
			}
		case c.Cost <= spare:
			if v := c.Eval(m.Env, &m.Registers, m.Steps); !v.IsNone() {
				m.Steps += c.Cost
				return nil, v
			}
		case c.FirstStepped >= 0 && spare > 0:
			next = openInPlace(m, c)
		}
		if next == nil {
			m.IDs = ids
			return c, value{}
		}
		c = next
	}
}

// giveBack hands a value to the frames on top. It returns the code that a frame goes on with, or else nil and the
// value that is left for the rules.
func giveBack(m *machine, v value) (*code, value) {
	for len(m.Frames) > 0 && affords(m, 1) && m.Depth() > m.Floor {
		switch f := &m.Frames[len(m.Frames)-1]; f.Role {
		case state.Gathering:
			switch c := f.Code; {
			case c.Form == state.Conditional:
				return testedInPlace(m, f, v), v
			case c.Form != state.SmallOperation:
				return nil, v
			case f.Operand() == 0 && v.IsSmall() && !IsSmall(c.Operands[1]):
				return secondOperandInPlace(m, f, v), v
			}
			result := operandInPlace(m, f, v)
			if result.IsNone() {
				return nil, v
			}
			v = result
		case state.Completing:
			v = store.None
			fallthrough
		case state.Returning, state.TryingRules:
			if f.HasTarget() {
				return nil, v
			}
			m.Steps++
			m.LeaveCall(f)
		case state.Sequencing:
			return nextItemInPlace(m, f, v), v
		case state.Looping:
			return repeatInPlace(m, f), v
		case state.Counting:
			return countInPlace(m, f), v
		case state.Iterating:
			return iterateInPlace(m, f), v
		default:
			return nil, v
		}
	}
	return nil, v
}

// secondOperandInPlace holds the first operand of the top frame f, and returns the second.
func secondOperandInPlace(m *machine, f *frame, first value) *code {
	m.ReturnTo(f)
	m.Hold(first)
	f.Advance()
	f.Since = m.Steps
	return f.Code.Operands[1]
}

// operandInPlace ends the operation of the top frame f, given the operand v that the frame waits for.
// If the rules are needed, it returns None and leaves the frame.
func operandInPlace(m *machine, f *frame, v value) value {
	c, held, ids, steps := f.Code, f.Operand(), m.IDs, int64(1)
	left, right := v, v
	if held == 1 {
		left = m.Values[len(m.Values)-1]
	} else if second := c.Operands[1]; affords(m, second.Cost+1) {
		right, steps = second.Eval(f.Env, &m.Registers, m.Steps), second.Cost+1
	} else {
		return store.None
	}
	result, ok := prim.Small(c.Op, left.N, right.N)
	if !ok || !left.IsSmall() || !right.IsSmall() {
		if result = prim.Quick(c.Primitive, left, right, m.Steps); result.IsNone() {
			m.IDs = ids
			return result
		}
	}
	m.Steps += steps
	m.ReturnTo(f)
	m.Pop(held)
	return result
}

// blockInPlace starts a sequence, and returns its first item that is not a small statement.
func blockInPlace(m *machine, c *code) *code {
	item := statementsInPlace(m, c, 0)
	if item < len(c.Parts)-1 {
		m.Push(c, state.Sequencing).MoveTo(item)
	}
	return c.Parts[item]
}

// nextItemInPlace is blockInPlace for the rest of the sequence in the top frame f. It returns nil if the item before
// was a declaration, whose value v is an environment.
func nextItemInPlace(m *machine, f *frame, v value) *code {
	if _, isDeclaration := v.AsEnv(); isDeclaration {
		return nil
	}
	m.ReturnTo(f)
	c := f.Code
	item := statementsInPlace(m, c, f.Part()+1)
	if item == len(c.Parts)-1 {
		m.Pop(0)
	} else {
		f.MoveTo(item)
		f.Since = m.Steps
	}
	return c.Parts[item]
}

// statementsInPlace carries out the statements of the sequence c, from one item on and short of the last.
// It returns the position of the first item that is left.
func statementsInPlace(m *machine, c *code, from int) int {
	last := len(c.Parts) - 1
	for i := from; i < last; i++ {
		item, ids := c.Parts[i], m.IDs
		if !item.Form.IsStatement() || !affords(m, item.Shortcut) || !statementInPlace(m, item) {
			m.IDs = ids
			return i
		}
	}
	return last
}
