package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
)

// first evaluates the first operand of code that has a Shortcut, without counting its steps.
func first(m *machine, c *code) value { return c.Operands[0].Eval(m.Env, &m.Registers, m.Steps+1) }

// openInPlace makes the step that starts c, which has an operand that is not small. It holds the small operands that
// come first, and returns the next one.
func openInPlace(m *machine, c *code) *code {
	m.Steps++
	held := 0
	if c.FirstStepped > 0 {
		held = HoldOperands(m, c, 0)
	}
	m.Push(c, state.Gathering).MoveTo(held)
	return c.Operands[held]
}

// branchInPlace returns what a conditional with a small first test goes on with, and counts its steps; or else nil.
func branchInPlace(m *machine, c *code) *code {
	holds, ok := first(m, c).Bool()
	if !ok || !holds && hasNoElse(c) {
		return nil
	}
	m.Steps += c.Shortcut
	switch {
	case holds:
		return c.Parts[0]
	case c.Next == nil:
		return c.Else
	}
	return elseInPlace(m, c)
}

// elseInPlace goes on from a clause whose test is false, through the clauses that have small tests.
// It returns a branch, or else the next test.
func elseInPlace(m *machine, c *code) *code {
	for c.Next != nil {
		c = c.Next
		test, ids := c.Operands[0], m.IDs
		holds, ok := smallTest(m, test)
		if !ok || !holds && hasNoElse(c) {
			m.IDs = ids
			m.Push(c, state.Gathering)
			return test
		}
		m.Steps += test.Cost + 1
		if holds {
			return c.Parts[0]
		}
	}
	return c.Else
}

func hasNoElse(clause *code) bool { return clause.Next == nil && clause.Else == nil }

// smallTest finds the truth of a test, if the run can afford its steps and one more. It counts none of them.
func smallTest(m *machine, test *code) (holds, ok bool) {
	if !affords(m, test.Cost+1) {
		return false, false
	}
	return test.Eval(m.Env, &m.Registers, m.Steps).Bool()
}

// testedInPlace is branchInPlace for the top frame f, given the value of its test.
func testedInPlace(m *machine, f *frame, test value) *code {
	holds, ok := test.Deref().Bool()
	c := f.Code
	if !ok || !holds && hasNoElse(c) {
		return nil
	}
	m.Steps++
	m.ReturnTo(f)
	m.Pop(0)
	if holds {
		return c.Parts[0]
	}
	return elseInPlace(m, c)
}

// scopeInPlace makes the step of a local, or of code that gives a result its place or its name.
// It returns what is to be evaluated next, or else nil.
func scopeInPlace(m *machine, c *code) *code {
	switch c.Form {
	case state.Declaration:
		m.Steps++
		rules.Local(m, c)
	case state.NamedResult:
		m.Steps++
		oz.NameResult(m, c)
	default:
		place := first(m, c)
		if place.IsNone() {
			return nil
		}
		m.Steps += c.Shortcut
		m.Aim(c, place)
	}
	return c.Parts[0]
}

// reduceInPlace makes and counts the step of the top frame, which has all its operands, or else returns core.Stay.
func reduceInPlace(m *machine, c *code) core.Next {
	args := m.LastValues(len(c.Operands))
	var next *code
	switch c.Form {
	case state.Construction:
		m.Steps++
		m.Pop(len(args))
		if c.Reduce == state.DoRecord {
			return core.Yield(rules.NewRecord(m, c, args))
		}
		return core.Yield(rules.NewList(m, c, args))
	case state.PlainCall, state.MessageCall:
		next = callHeldInPlace(m, c, args)
	case state.Choice:
		next = armInPlace(m, c, args[0], m.Steps, true)
	default:
	}
	if next == nil {
		return core.Stay()
	}
	return core.Evaluate(next)
}

// resumeInPlace is reduceInPlace for a step that is already counted, as it is once a thread has waited.
func resumeInPlace(m *machine, c *code) (core.Next, bool) {
	counted := m.Steps
	m.Steps--
	next := reduceInPlace(m, c)
	isMade := m.Steps >= counted
	m.Steps = max(m.Steps, counted)
	return next, isMade
}
