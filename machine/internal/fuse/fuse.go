// Package fuse holds the machine's shortcuts. Without it the machine does just the same, only more slowly.
//
// Where a run has steps to spare and nothing is listening, several steps are made as one, "in place": with no frame
// and no change of control. The steps that they stand for are counted, and every stamp and identity is what the rules
// would have given. If the run must stop among those steps, or anything is unusual, nothing is touched, and the rules
// make them one by one.
//
// This file is the door: package control calls the functions here, each at one point of its loop.
// The other shortcut, the Sweeper, saves memory rather than time.
package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
	frame   = state.Frame
)

// Prepare works out how codes can be fused. They must come parts before wholes. Unless isOn, none can be.
func Prepare(codes []*code, isOn bool) {
	for _, c := range codes {
		if isOn {
			chooseForm(c)
			c.Eval = evaluatorOf(c)
		}
		Price(c)
		if c.Cost == state.Unfusable {
			c.Eval = nil
		}
	}
}

// Begin readies a machine, whose bounds have just been set, to fuse its steps.
func Begin(m *machine) {
	if isQuiet(m) && m.Listening&core.Calls == 0 {
		m.FusedDepth = m.Hooks.WatchedDepth
	}
}

// End leaves the state as the rules would have, before anything looks at it.
func End(m *machine) { completeLastCase(m) }

// Step counts one more step as part of the current one, if the run may make it.
func Step(m *machine) bool {
	if !affords(m, 1) {
		return false
	}
	m.Steps++
	return true
}

// Operand returns the value of c and counts its steps, if they can be fused with the current step.
func Operand(m *machine, c *code) (value, bool) {
	if !affords(m, c.Cost) {
		return value{}, false
	}
	ids := m.IDs
	v := c.Eval(m.Env, &m.Registers, m.Steps)
	if v.IsNone() {
		m.IDs = ids
		return v, false
	}
	m.Steps += c.Cost
	return v, true
}

// Expression goes on from c as far as its steps can be fused.
// It returns the code that is left for the rules, or else nil and the value.
func Expression(m *machine, c *code) (*code, value) {
	for {
		ids, spare := m.IDs, m.Until-m.Steps
		var next *code
		switch {
		case c.Cost <= spare:
			if v := c.Eval(m.Env, &m.Registers, m.Steps); !v.IsNone() {
				m.Steps += c.Cost
				return nil, v
			}
		case c.Shortcut > spare:
			if c.FirstStepped >= 0 && spare > 0 {
				next = openInPlace(m, c)
			}
		case c.Form == state.Conditional:
			next = branchInPlace(m, c)
		case c.Form == state.PlainCall:
			next = callInPlace(m, c)
		case c.Form == state.Choice:
			next = caseInPlace(m, c)
		case c.Form.IsStatement():
			if statementInPlace(m, c) {
				return nil, c.Literal
			}
		default:
			next = scopeInPlace(m, c)
		}
		if next == nil {
			m.IDs = ids
			return c, value{}
		}
		c = next
	}
}

// Items carries out the statements of the sequence c, from one item on and short of the last.
// It returns the position of the first item that is left.
func Items(m *machine, c *code, from int) int {
	last := len(c.Parts) - 1
	for i := from; i < last; i++ {
		item, ids := c.Parts[i], m.IDs
		if !affords(m, item.Shortcut) || !item.Form.IsStatement() || !statementInPlace(m, item) {
			m.IDs = ids
			return i
		}
	}
	return last
}

// Reduce makes the step of the top frame, which is c's and has all its operands, as part of the current step.
// If it cannot, it changes nothing and returns core.Stay.
func Reduce(m *machine, c *code) core.Next {
	if c.Form == state.NeedsRules || !affords(m, 1) {
		return core.Stay()
	}
	return reduceInPlace(m, c)
}

// Resume makes the step of the top frame f, which is already counted. It reports whether it has done so.
func Resume(m *machine, f *frame) (core.Next, bool) {
	if !affords(m, 1) { // the step may be a single one, which the rules must explain
		return core.Stay(), false
	}
	switch f.Role {
	case state.Gathering:
		return resumeInPlace(m, f.Code)
	case state.Calling:
		return callbackInPlace(m, f)
	case state.Testing:
		return retryInPlace(m, f)
	default:
		return core.Stay(), false
	}
}

// Return takes a value out of the calls, and through the operations on small integers, that are on top.
func Return(m *machine, v value) value {
	if !affords(m, 1) {
		return v
	}
	return returnInPlace(m, v)
}

// Turn starts the next turn of the loop whose body has just ended, and reports whether it has done so.
// The loop's frame f is Looping or Counting.
func Turn(m *machine, f *frame) bool {
	if f.Role == state.Looping {
		return repeatInPlace(m, f)
	}
	return countInPlace(m, f)
}

// Deliver unifies a value with the hole that c's frame held, and reports whether it has done so.
func Deliver(m *machine, c *code, hole, v value) bool { return bindInPlace(m, c, hole, v, m.Steps+1) }

// PassesMark reports whether the breakpoint on c, which is about to start, has a condition that is plainly false.
func PassesMark(m *machine, c *code) bool {
	if c.Condition == nil {
		return false
	}
	holds, ok := Test(m, c.Condition, m.Env)
	return ok && !holds
}

// Test finds the truth of a small condition without making a step. It fails if the rules are needed.
func Test(m *machine, condition *code, env *store.Env) (holds, ok bool) {
	if !IsSmall(condition) {
		return false, false
	}
	ids := m.IDs
	holds, ok = condition.Eval(env, &m.Registers, m.Steps).Bool()
	m.IDs = ids
	return holds, ok
}

// IsSmall reports whether the value of c can be found in place.
func IsSmall(c *code) bool { return c.Cost != state.Unfusable }

// affords reports whether the run may make so many more steps.
func affords(m *machine, steps int64) bool { return steps <= m.Until-m.Steps }

// isQuiet reports whether nothing listens for the steps of a unification or a match.
func isQuiet(m *machine) bool {
	return m.Listening&(core.Unifies|core.Binds|core.Poses|core.Solves) == 0
}
