package kernel

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// callStatement makes a call that is written in the program.
func (m *Machine) callStatement(c *code) (state.Rule, *fault) {
	operands, f := m.operands(c)
	if f == nil {
		f = m.checkCall(c, operands[0], operands[1:])
	}
	if f != nil {
		return state.RuleCall, f
	}
	return m.call(c, operands[0], operands[1:])
}

// callBack makes the call that a library procedure has left on top of the stack.
func (m *Machine) callBack(top *frame) (state.Rule, *fault) {
	pending, args := state.PendingCallOf(m.HeldBy(top))
	c, callee := top.Code, pending.Callee
	if f := m.checkCall(c, callee, args); f != nil {
		return state.RuleCall, f
	}
	m.PopFrame()
	return m.call(c, callee, args)
}

func (m *Machine) checkCall(c *code, callee value, args []value) *fault {
	arity, _, isProcedure := oz.Signature(callee.Deref())
	if !isProcedure {
		return core.Wants(c, prim.Callable, callee)
	}
	return oz.CheckCall(m.Machine, c, ast.ForEffect, callee.Deref(), arity, args)
}

// call replaces a call by the procedure's body. Nothing is left to return to, so a last call does not grow the stack.
//
//	({X Y}, E) · S ⟶ (s, CE+{Z→y}) · S      if x = (proc {$ Z} s end, CE)
//
// A closure keeps its whole environment, and the views cut that down to CE. The body can tell no difference.
func (m *Machine) call(c *code, callee value, args []value) (state.Rule, *fault) {
	m.account.Callee = callee
	switch known := callee.Deref().Ref().(type) {
	case *store.Routine:
		return state.RuleLibrary, m.startLibrary(c, known, args)
	case *store.Instance:
		m.Raise(core.Sends)
		return state.RuleLibrary, m.startLibrary(c, library.Dispatcher(callee), args)
	}
	closure := callee.Closure()
	fn := closure.Code.(*code)
	m.enter(fn.Parts[0], m.extend(closure.Env, &closure.Func.Params, args))
	m.Raise(core.Calls)
	if fn.StopsCalls {
		m.Entered, m.EnteredAt = fn, m.Steps
		m.Raise(core.Reaches)
	}
	return state.RuleCall, nil
}
