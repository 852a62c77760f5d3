package fuse

import "paso/machine/internal/state"

// maxCost bounds the depth of what is evaluated in place, and so the recursion in doing it.
const maxCost = 32

// Price sets the costs of c from those of its operands. It must be called again whenever c is marked or unmarked,
// and then on the code that has c as an operand, if c's Cost has changed.
func Price(c *code) {
	steps := int64(2)
	if c.Immediate || c.Enter != state.DoEnter {
		steps = 1
	}
	c.Cost, c.Shortcut, c.FirstStepped = state.Unfusable, state.Unfusable, -1
	for i, operand := range c.Operands[:min(len(c.Operands), maxCost+1)] {
		if operand.Cost == state.Unfusable && c.FirstStepped < 0 && c.Enter == state.DoEnter && !c.Marked {
			c.FirstStepped = int32(i)
		}
		steps += min(operand.Cost, maxCost)
	}
	switch {
	case c.Form == state.Constant:
		c.Cost = 0
	case c.Marked:
	case c.Form == state.BuiltAhead, c.Form == state.Block:
		c.Shortcut = 1
	case steps > maxCost || len(c.Operands) > maxCost:
	case c.Form >= state.Skip:
		c.Shortcut = steps
	case c.Eval != nil:
		c.Cost = steps
	}
}
