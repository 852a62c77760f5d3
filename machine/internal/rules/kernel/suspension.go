package kernel

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/rules/host"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An attempt that suspends is no step, so the machine asks before each step whether the top pair can make one.
// A wait that shows only partway, within a library procedure or deep in a unification, ends a step.

// suspension returns the fault that makes the top pair wait, or nil if the pair can step.
func (m *Machine) suspension() *fault {
	if m.Mode == state.Reducing {
		if f := m.Top(); f.Role == state.Calling {
			pending, args := state.PendingCallOf(m.HeldBy(f))
			return m.callSuspension(f.Code, pending.Callee, args)
		}
	}
	if m.Mode != state.Evaluating {
		return nil
	}
	switch c := m.Control; c.Reduce {
	case state.DoBranch, state.DoMatchingCase, state.DoReplace:
		return m.firstFree(c, c.Operands[:1])
	case state.DoCallProcedure:
		if c.Operands[0].ValueIn(m.Env).Closure() != nil {
			return nil // only the library waits for its arguments
		}
		if operands, f := m.operands(c); f == nil {
			return m.callSuspension(c, operands[0], operands[1:])
		}
	case state.DoBindTo, state.DoPoseOperands:
		return m.equationSuspension(c)
	default:
	}
	return nil
}

// firstFree returns a wait for the first of some identifiers whose variable is free, or nil.
func (m *Machine) firstFree(c *code, identifiers []*code) *fault {
	for _, identifier := range identifiers {
		if x := identifier.ValueIn(m.Env); x.IsFree() {
			return m.Awaits(c, x)
		}
	}
	return nil
}

func (m *Machine) equationSuspension(c *code) *fault {
	left, right := c.Sides()
	isComparison := right.Primitive != nil && right.Primitive.Takes == ast.Entailed
	v := store.Unit // this stands for any value that has yet to be made
	switch {
	case right.IsName(), right.Reduce == state.DoDot, right.Reduce == state.DoAccess, isComparison:
		// These make nothing, so they can be tried.
		var f *fault
		if v, f = m.evaluate(right); f != nil {
			return ifWait(f)
		}
	case right.Reduce == state.DoComputeOrWait:
		if f := m.firstFree(right, right.Operands); f != nil {
			return f
		}
	case right.Reduce == state.DoReadOnly:
		return nil
	}
	x := left.ValueIn(m.Env)
	if core.Bindable(x) != nil || core.Bindable(v) != nil || x.Deref() == v.Deref() {
		return nil
	}
	sides := []value{x, v}
	if i := slices.IndexFunc(sides, value.IsFree); i >= 0 { // the variable is read-only
		return m.Awaits(c, sides[i])
	}
	return nil
}

func (m *Machine) callSuspension(c *code, callee value, args []value) *fault {
	if callee.IsFree() {
		return m.Awaits(c, callee)
	}
	r, ok := callee.Deref().AsRoutine()
	if !ok || r.Arity != len(args) {
		return nil
	}
	p := r.Body.(*library.Procedure)
	args = append(m.Room.Arguments[:0], args...) // the check dereferences them, and the step needs the variables
	m.Room.Arguments = args
	if f := host.CheckArguments(c, p, args); f != nil {
		return ifWait(f)
	}
	if p.OnlyWaits {
		return p.Run(&library.Call{Args: args})
	}
	return nil
}

// ifWait returns a fault if it is a wait. Any other fault is for the step to raise.
func ifWait(f *fault) *fault {
	if f.IsWait() {
		return f
	}
	return nil
}
