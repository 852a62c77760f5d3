package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// statementInPlace carries out a statement whose operands are small, and counts its steps.
func statementInPlace(m *machine, c *code) bool {
	if c.Written != nil {
		place := c.Locate(m.Env, &m.Registers, m.Steps)
		v := c.Written.Eval(m.Env, &m.Registers, m.Steps+c.WrittenAfter)
		if place == nil || v.IsNone() || m.Listening&core.Assigns != 0 {
			return false
		}
		m.Steps += c.Shortcut
		m.Write(place, v)
		return true
	}
	if c.Form == state.Skip {
		m.Steps += c.Shortcut
		return true
	}
	left := first(m, c)
	right := c.Operands[1].Eval(m.Env, &m.Registers, m.Steps+1+c.Operands[0].Cost)
	if left.IsNone() || right.IsNone() {
		return false
	}
	if c.Form == state.PortSend {
		return sendInPlace(m, c, left, right)
	}
	return bindInPlace(m, c, left, right, m.Steps+c.Shortcut)
}

// bindInPlace solves, at a step, an equation of c between a free variable and a value.
func bindInPlace(m *machine, c *code, left, right value, step int64) bool {
	x := core.Bindable(left)
	if x == nil || right.IsFree() || !isQuiet(m) || step > m.Until {
		return false
	}
	bindRoot(m, c, x, left, right, step)
	return true
}

// bindRoot is bindInPlace for an equation that is known to bind x, the root of its left side.
func bindRoot(m *machine, c *code, x *store.Variable, left, right value, step int64) {
	m.Steps, m.Matcher.Outcome = step, state.NotStarted
	m.Unifier.Bound(c, left, right, step-1)
	if x.IsPlain() && m.Hooks.OnSet == nil {
		m.Write(&x.Place, right.Deref())
	} else {
		m.Bind(x, right.Deref())
		m.AttributeWakings(c)
	}
}

// sendInPlace makes the three steps that put a message on a port's stream.
func sendInPlace(m *machine, c *code, target, message value) bool {
	port, ok := target.Deref().AsPort()
	if !ok || !isQuiet(m) || m.Listening&core.Sends != 0 || !affords(m, c.Shortcut+2) ||
		core.Bindable(port.Tail.Value) == nil {
		return false
	}
	m.Steps += c.Shortcut
	tail := m.NewVariable(nil)
	bindInPlace(m, c, port.Tail.Value, m.Cons(message, tail), m.Steps+1)
	m.Steps++
	rules.MoveTail(m, port, tail, message)
	return true
}
