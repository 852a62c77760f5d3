package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// calleeInPlace returns the closure that v is, and its code, if a call with so many operands can be made in place.
func calleeInPlace(m *machine, v value, use ast.Use, operands int) (*store.Closure, *code) {
	callee := v.Closure()
	if callee == nil {
		return nil, nil
	}
	fn := callee.Code.(*code)
	if !mayEnter(m, fn, use, operands) {
		return nil, nil
	}
	return callee, fn
}

func mayEnter(m *machine, fn *code, use ast.Use, operands int) bool {
	return int(fn.TakesInPlace[use]) == operands && !fn.StopsCalls && m.Depth() < m.FusedDepth
}

// callInPlace enters a closure that is called with small operands, and counts the steps. It returns the closure's body,
// or else nil. It is the hottest code of all, and so does for itself what calleeInPlace and rules.EnterBody would.
func callInPlace(m *machine, c *code) *code {
	callee := first(m, c).Closure()
	if callee == nil {
		return nil
	}
	fn := callee.Code.(*code)
	if !mayEnter(m, fn, c.Use, len(c.Operands)) {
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
	for slot := range env.Slots {
		var v value
		arg := c.Operands[slot+1]
		if arg.Form == state.Local {
			v = m.Env.Slots[arg.Slot].Value
		} else {
			v = arg.Eval(m.Env, &m.Registers, at)
		}
		if v.IsNone() {
			return nil
		}
		place := &env.Slots[slot]
		place.Value, place.At, at = v, step, at+arg.Cost
	}
	m.Steps, env.Born = step, step
	depth := len(m.Frames)
	switch {
	case depth == 0 || depth >= state.LiveFrames || fn.Completes:
		rules.EnterBody(m, c, callee, env, env)
	case m.Frames[depth-1].Role == state.Gathering:
		m.Push(c, state.Returning)
		m.HoldCall(env, step)
		m.Env = env
	case m.Frames[depth-1].Role == state.Returning:
		rules.TakeOver(m, &m.Frames[depth-1], c, env)
		m.Env = env
	default:
		rules.EnterBody(m, c, callee, env, env)
	}
	return fn.Parts[0]
}

func returnInPlace(m *machine, v value) value {
	for len(m.Frames) > 0 && affords(m, 1) && m.Depth() > m.Floor {
		f := &m.Frames[len(m.Frames)-1]
		switch {
		case f.Role == state.Gathering:
			if f.Operand() != 1 || f.Code.Form != state.SmallOperation || v.Ref != nil {
				return v
			}
			left := &m.Values[len(m.Values)-1]
			result, ok := prim.Small(f.Code.Op, left.N, v.N)
			if !ok || left.Ref != nil {
				return v
			}
			v, m.Env = result, f.Env
			m.Pop(1)
		case m.Listening&core.Leaves != 0:
			return v
		case f.Role == state.Returning && !f.HasTarget(), f.Role == state.TryingRules:
			m.Release(m.Env, nil)
			m.Env = f.Env
			m.Pop(f.Size())
		default:
			return v
		}
		m.Steps++
	}
	return v
}

// callHeldInPlace is callInPlace for the top frame, which holds the operands.
func callHeldInPlace(m *machine, c *code, args []value) *code {
	callee, fn := calleeInPlace(m, args[0], c.Use, len(args))
	if callee == nil {
		return nil
	}
	if fn.Params == nil {
		return ruleInPlace(m, c, callee, args[1], m.Steps+1, len(args))
	}
	m.Steps++
	env := m.Extend(callee.Env, fn.Params, args[1:])
	m.Pop(len(args))
	rules.EnterBody(m, c, callee, env, env)
	return fn.Parts[0]
}

// callbackInPlace makes the call that a library procedure has left in the top frame. This step is already counted.
func callbackInPlace(m *machine, f *frame) (core.Next, bool) {
	pending, args := state.PendingCallOf(m.HeldBy(f))
	callee, fn := calleeInPlace(m, pending.Callee, pending.Use(), len(args)+1)
	if callee == nil {
		return core.Stay(), false
	}
	c, env := f.Code, m.Extend(callee.Env, fn.Params, args)
	m.Env = f.Env
	m.PopFrame()
	rules.EnterBody(m, c, callee, env, env)
	return core.Evaluate(fn.Parts[0]), true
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
