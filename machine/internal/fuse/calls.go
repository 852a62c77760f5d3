package fuse

import (
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// takesInPlace reports whether a call of a function with so many operands can be made in place.
func takesInPlace(m *machine, fn *code, use ast.Use, operands int) bool {
	return int(fn.TakesInPlace[use]) == operands && mayEnter(m, fn)
}

// mayEnter reports whether a call of fn would meet neither a breakpoint nor a depth that is watched.
func mayEnter(m *machine, fn *code) bool { return !fn.StopsCalls && m.Depth() < m.FusedDepth }

// callInPlace enters a closure that is called with small operands, and counts the steps.
// It returns the body, or else nil.
func callInPlace(m *machine, c *code) *code {
	callee := first(m, c).Closure()
	if callee == nil {
		return nil
	}
	fn := callee.Code.(*code)
	if !takesInPlace(m, fn, c.Use, len(c.Operands)) {
		return nil
	}
	at, step := m.Steps+1+c.Operands[0].Cost, m.Steps+c.Shortcut
	if fn.Params == nil {
		arg := c.Operands[1].Eval(m.Env, &m.Registers, at)
		if fn.NamesArgument && step < m.Until && !arg.IsNone() && len(m.Frames) < state.LiveFrames {
			return nameInPlace(m, c, callee, arg, step)
		}
		return ruleInPlace(m, c, callee, arg, step, -1)
	}
	env := m.NewEnv(fn.Params, callee.Env)
	if !passInPlace(m, env.Slots, c.Operands[1:], at, step) {
		m.Release(env, callee.Env)
		return nil
	}
	m.Steps, env.Born = step, step
	rules.EnterBody(m, c, fn, env, env)
	return fn.Parts[0]
}

// passInPlace evaluates small arguments, starting after the step at, into the slots of a call that a later step makes.
func passInPlace(m *machine, slots []store.Place, args []*code, at, step int64) bool {
	for i, arg := range args {
		var v value
		if arg.Form == state.Local {
			v = m.Env.Slots[arg.Slot].Value
		} else {
			v = arg.Eval(m.Env, &m.Registers, at)
		}
		if v.IsNone() {
			return false
		}
		slots[i], at = store.Place{Value: v, At: step}, at+arg.Cost
	}
	return true
}

// callHeldInPlace is callInPlace for the top frame, which holds the operands.
func callHeldInPlace(m *machine, c *code, args []value) *code {
	callee := args[0].Closure()
	if callee == nil {
		return nil
	}
	fn := callee.Code.(*code)
	if !takesInPlace(m, fn, c.Use, len(args)) {
		return nil
	}
	if fn.Params == nil {
		return ruleInPlace(m, c, callee, args[1], m.Steps+1, len(args))
	}
	m.Steps++
	env := m.Extend(callee.Env, fn.Params, args[1:])
	m.Pop(len(args))
	rules.EnterBody(m, c, fn, env, env)
	return fn.Parts[0]
}

// ruleInPlace makes a call, at a step, of a function with rules. It returns the body of the first rule that matches,
// or else nil. Unless held is negative, the top frame holds so many operands of the call.
func ruleInPlace(m *machine, c *code, callee *store.Closure, arg value, step int64, held int) *code {
	fn := callee.Code.(*code)
	if arg.IsNone() || step+fn.ArmSteps > m.Until {
		return nil
	}
	var records state.Records
	rule, start, _ := choose(fn.Arms, arg, step, &records)
	if rule < 0 || rule == len(fn.Arms) {
		return nil
	}
	if held >= 0 {
		m.Pop(held)
	}
	m.Steps = step
	f := rules.PushAttempt(m, c, callee, arg)
	matchedInPlace(m, fn, rule, arg, start, callee.Env, &records)
	f.MoveTo(rule)
	f.Since = m.Steps
	return fn.Parts[rule]
}

// nameInPlace is ruleInPlace for a function whose first pattern is a name, which takes one step to match.
func nameInPlace(m *machine, c *code, callee *store.Closure, arg value, step int64) *code {
	fn := callee.Code.(*code)
	m.Steps = step
	env := m.NewEnv(fn.Arms[0].Scope, callee.Env)
	m.Steps++
	m.Push(c, state.TryingRules)
	m.HoldAttempt(callee, step, arg)
	env.Slots[0], m.Env = store.Place{Value: arg, At: m.Steps}, env
	m.Matcher.Skip(fn, 0, arg, step, 1, state.Solved)
	return fn.Parts[0]
}
