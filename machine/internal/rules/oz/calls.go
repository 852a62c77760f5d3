package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/host"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

// In Oz a function is a procedure whose last argument is its result, and either can be called as the other.

// Call makes a call that is written in the program.
func Call(m *machine, c *code, args []value) core.Next { return call(m, c, c.Use, args[0], args[1:]) }

// call makes a call for its value, with the last argument left out, or else for its effect.
//
//	{F v}, K ⟶ F's body, K        {F v x} ⟶ x = {F v}        {P v}, (x = □) · K ⟶ {P v x}, K
func call(m *machine, c *code, use ast.Use, written value, args []value) core.Next {
	callee := written.Deref()
	arity, isFunction, isProcedure := Signature(callee)
	if !isProcedure {
		return core.Fail(core.Wants(c, prim.Callable, written))
	}
	if f := CheckCall(m, c, use, callee, arity, args); f != nil {
		return core.Fail(f)
	}
	if object, isObject := callee.AsInstance(); isObject && use == ast.ForEffect {
		return dispatch(m, c, object.Class, callee, args[0])
	}
	// What is pushed from here on lies over args, so the call goes on with a copy.
	args = state.AppendFew(m.Room.Arguments[:0], args)
	if isFunction && use == ast.ForEffect {
		m.Aim(c, args[arity-1])
		args = args[:arity-1]
	} else if !isFunction && use == ast.ForValue {
		args = append(args, passResultPlace(m, c))
	}
	m.Room.Arguments = args
	if closure, ok := callee.AsClosure(); ok {
		return rules.Activate(m, c, closure, args)
	} else if routine, ok := callee.AsRoutine(); ok {
		return startRoutine(m, c, routine, args)
	}
	return callLater(m, c, ast.ForEffect, written, args)
}

// CheckCall returns a fault if a procedure of an arity cannot be called with some arguments.
func CheckCall(m *machine, c *code, use ast.Use, callee value, arity int, args []value) *fault {
	given := len(args)
	if use == ast.ForValue {
		given++
	}
	switch {
	case arity < 0:
		return core.Because(state.Absent, c, store.PlainAtom(callee.Ref().(*store.Routine).Name))
	case given != arity:
		f := core.Because(state.WrongArguments, c, append([]value{callee}, args...)...)
		if use == ast.ForValue {
			f.Values, f.Want = append(f.Values, m.NewVariable(nil)), prim.Anything
		}
		return f
	}
	return rules.CheckDepth(m, c)
}

// Signature returns the number of arguments that a value takes as a procedure, counting a function's result.
// The number is negative for a procedure that Mozart's library has and paso's lacks.
func Signature(callee value) (arity int, isFunction, isProcedure bool) {
	if closure, ok := callee.AsClosure(); ok && closure.Func.Kind == ast.Function {
		return len(closure.Func.Params.Names) + 1, true, true
	} else if ok {
		return len(closure.Func.Params.Names), false, true
	}
	if routine, ok := callee.AsRoutine(); ok {
		return routine.Arity, routine.Body.IsFunction(), true
	}
	if _, ok := callee.AsInstance(); ok {
		return 1, false, true
	}
	return 0, false, false
}

// callLater leaves for the next step a call that is not written in the program.
func callLater(m *machine, c *code, use ast.Use, callee value, args []value) core.Next {
	m.HoldPendingCall(m.Push(c.Callback(), state.Calling), use, callee, args)
	m.Mode = state.Reducing
	return core.Stay()
}

// CallPending makes the call that the top frame holds.
func CallPending(m *machine, f *frame) core.Next {
	pending, args := state.PendingCallOf(m.HeldBy(f))
	c, use, callee := f.Code, pending.Use(), pending.Callee
	m.Env = f.Env
	m.PopFrame()
	next := call(m, c, use, callee, args)
	if next.Fault() != nil {
		callLater(m, c, use, callee, args) // the call stays in view, and is made again after a wait
	}
	return next
}

// startRoutine gives a library procedure its frame, and makes its first step.
//
//	{L v}, K ⟶ (L at its start, with v) · K
func startRoutine(m *machine, c *code, r *store.Routine, args []value) core.Next {
	p, hole := r.Body.(*library.Procedure), store.None
	if p.Streams {
		hole = m.TakeHole()
	} else if r.BindsEarly {
		hole = m.Hole()
	}
	f := m.Push(c, state.InRoutine)
	m.HoldRoutine(f, r, hole, args, p.Locals)
	m.Mode, m.Result = state.Reducing, store.None
	return divertFault(m, ResumeRoutine(m, f))
}

// ResumeRoutine makes a step of a library procedure.
// The procedure's own work is one step, and each call back into the program is an ordinary call.
//
//	(L at some phase) · K ⟶ v, K        or {F v}, (L at its next phase) · K
func ResumeRoutine(m *machine, f *frame) core.Next {
	step, failure := host.Step(m, f)
	return AfterRoutineStep(m, f, step, failure)
}

// AfterRoutineStep is the rest of ResumeRoutine, once the procedure has done its own work.
func AfterRoutineStep(m *machine, f *frame, step *library.Call, failure *fault) core.Next {
	if failure != nil {
		return core.Fail(failure)
	}
	if m.HasEnded {
		threads.Finish(m)
		return core.Stay()
	}
	c, use := f.Code, ast.ForEffect
	switch step.Action {
	case library.Continue:
		return core.Stay()
	case library.Finish:
		m.PopFrame()
		return core.Yield(step.Result)
	case library.TailCall:
		if state.RoutineOf(m.HeldBy(f)).Procedure().Body.IsFunction() {
			use = ast.ForValue
		}
		m.PopFrame()
	case library.Apply:
		use = ast.ForValue
	case library.Perform:
	}
	return callLater(m, c, use, step.Callee, step.CalleeArgs)
}
