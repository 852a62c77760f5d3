package machine

import (
	"math"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

// Small expressions without effects are evaluated in place, and the steps that they
// stand for are added to the count. Where the run must stop inside one, or anything
// is unusual, it is left untouched for the rules.

const (
	unfusable = math.MaxInt64 / 2
	// maxCost bounds the depth of what is evaluated in place, and so the recursion here.
	maxCost = 32
)

// price sets the cost of c from those of its operands.
func (c *code) price() {
	switch c.class {
	case literal:
		c.cost = 0
		return
	case variable:
		c.cost = 1
	case smallOperation, cellContent:
		c.cost = 2
		if c.immediate {
			c.cost = 1
		}
		for _, operand := range c.operands {
			c.cost += min(operand.cost, maxCost)
		}
	default:
		c.cost = unfusable
	}
	if c.marked || c.cost > maxCost {
		c.cost = unfusable
	}
}

// inPlace returns the value of c and counts its steps, if they can be fused with the current one.
func (m *Machine) inPlace(c *code) (value, bool) {
	if c.cost > m.until-m.steps {
		return value{}, false
	}
	v, ok := c.pure(m.env)
	if ok {
		m.steps += c.cost
	}
	return v, ok
}

// pure computes the value of fusable code.
func (c *code) pure(env *store.Env) (value, bool) {
	switch c.class {
	case literal:
		return c.literal, true
	case variable:
		holder, slot := env.Locate(c.name)
		if holder == nil {
			return value{}, false
		}
		v := holder.Slots[slot].Value
		return v, !v.IsNone()
	case cellContent:
		v, ok := c.operands[0].pure(env)
		cell, isCell := v.Deref().Ref.(*store.Cell)
		if !ok || !isCell {
			return value{}, false
		}
		return cell.Value, true
	default:
		a, ok := c.operands[0].smallInt(env)
		if !ok {
			return value{}, false
		}
		b, ok := c.operands[1].smallInt(env)
		if !ok {
			return value{}, false
		}
		return prim.Small(c.primitive.Op, a, b)
	}
}

func (c *code) smallInt(env *store.Env) (int64, bool) {
	v, ok := c.literal, true
	if c.class != literal {
		v, ok = c.pure(env)
	}
	if v.Ref != nil {
		v = v.Deref()
	}
	return v.N, ok && v.Ref == nil
}
