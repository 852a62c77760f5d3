package pares

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
)

// NextRule follows a mismatch, whether in a rule's pattern or in a declaration within the rule's body.
//
//	mismatch, … · (rule i of f, for v) · K ⟶ match v against rule i+1, (rule i+1 of f, for v) · K
func NextRule(m *machine) core.Next {
	abandoned := framesAboveAttempt(m)
	if abandoned < 0 {
		val := m.Top().Code
		return core.Fail(core.At(val.Node, core.Because(state.ValMismatch, val)))
	}
	f, held := m.Peek(abandoned)
	callee, arg := state.AttemptOf(held).Closure(), state.AttemptOf(held).Argument
	fn := callee.Code.(*code)
	if f.Arm()+1 >= len(fn.Arms) {
		return core.Fail(core.Within(f.Code, core.Because(state.NoRule, f.Code, arg)))
	}
	for range abandoned {
		m.Pop(m.Top().Size())
	}
	m.RaiseIfReturned() // the run may have been waiting for one of the abandoned expressions
	f = m.Top()
	f.Advance()
	m.Note(state.RuleNextRule, f.Code)
	return rules.PoseMatch(m, fn, fn.Arms[f.Arm()], callee.Env, arg)
}

// framesAboveAttempt returns the number of frames above that of the innermost call, or -1 outside any call.
func framesAboveAttempt(m *machine) int {
	above := 0
	for f := range m.All() {
		if f.Role == state.TryingRules {
			return above
		}
		above++
	}
	return -1
}
