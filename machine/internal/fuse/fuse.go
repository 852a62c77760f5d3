// Package fuse holds the machine's shortcuts. Without it the machine does just the same, only more slowly.
//
// Where a run has steps to spare and nothing is listening, several steps are made as one, "in place": with only the
// frames that calls need. The steps that they stand for are counted, and every stamp and identity is what the rules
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
			specialise(c)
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

// HoldOperands holds the values of c's operands from one on, and counts their steps, as far as those can be fused with
// the current step. It returns the position of the first operand that is left.
func HoldOperands(m *machine, c *code, from int) int {
	for i, operand := range c.Operands[from:] {
		if !affords(m, operand.Cost) || operand.Eval == nil {
			return from + i
		}
		ids := m.IDs
		v := operand.Eval(m.Env, &m.Registers, m.Steps)
		if v.IsNone() {
			m.IDs = ids
			return from + i
		}
		m.Steps += operand.Cost
		m.Hold(v)
	}
	return len(c.Operands)
}

// Continue goes on from the expression c or, if c is nil, from the value v, as far as steps can be fused.
// It returns the expression that is left for the rules, or else nil and the value that the top frame is to get.
func Continue(m *machine, c *code, v value) (*code, value) {
	for {
		if c != nil {
			if c, v = evaluate(m, c); c != nil {
				return c, v
			}
		}
		if c, v = giveBack(m, v); c == nil {
			return nil, v
		}
	}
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
	case state.Testing:
		return retryInPlace(m, f)
	case state.InRoutine:
		return routineInPlace(m, f), true
	default:
		return core.Stay(), false
	}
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
