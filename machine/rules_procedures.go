package machine

import (
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// In a dataflow program a function is a procedure whose last argument is its result, and either can be called as the other.

// callProcedure makes a call that is for a value, with its last argument left out, or else for its effect.
//
//	{F v}, K ⟶ F's body, K        {F v x} ⟶ x = {F v}        {P v}, (x = □) · K ⟶ {P v x}, K
func (m *machine) callProcedure(c *code, use ast.Use, callee value, args []value) *fault {
	arity, isFunction, ok := signature(callee.Deref())
	given := len(args)
	if use == ast.ForValue {
		given++
	}
	switch {
	case !ok:
		return needs(c, prim.Callable, callee)
	case arity < 0:
		return because(state.Absent, c, store.PlainAtom(callee.Deref().Ref.(*store.Routine).Name))
	case given != arity:
		f := because(state.WrongArguments, c, append([]value{callee.Deref()}, args...)...)
		if use == ast.ForValue {
			f.Values, f.Want = append(f.Values, m.newVariable(nil)), prim.Anything
		}
		return f
	case m.Depth() >= m.limits.Depth:
		return because(state.TooDeep, c, store.Int(int64(m.limits.Depth)))
	}
	if object, isObject := callee.Deref().Ref.(*store.Instance); isObject && use == ast.ForEffect {
		return m.dispatch(c, object.Class, callee.Deref(), args[0])
	}
	// What is pushed from here on lies over the arguments.
	m.arguments = append(m.arguments[:0], args...)
	if isFunction && use == ast.ForEffect {
		m.aim(c, m.arguments[arity-1])
		m.arguments = m.arguments[:arity-1]
	} else if !isFunction && use == ast.ForValue {
		m.arguments = append(m.arguments, m.passResultPlace(c))
	}
	switch ref := callee.Deref().Ref.(type) {
	case *store.Closure:
		return m.activate(c, ref, m.arguments)
	case *store.Routine:
		m.startRoutine(c, ref, m.arguments)
	default:
		m.callLater(c, ast.ForEffect, callee, m.arguments)
	}
	return nil
}

// signature returns the number of arguments that a value takes as a procedure, a function's result among them.
func signature(callee value) (arity int, isFunction, isProcedure bool) {
	switch ref := callee.Ref.(type) {
	case *store.Closure:
		if ref.Func.Kind == ast.Function {
			return len(ref.Func.Params.Names) + 1, true, true
		}
		return len(ref.Func.Params.Names), false, true
	case *store.Routine:
		return ref.Arity, ref.Body.IsFunction(), true
	case *store.Instance:
		return 1, false, true
	}
	return 0, false, false
}

// callLater leaves a call that is not written in the program for the next step.
func (m *machine) callLater(c *code, use ast.Use, callee value, args []value) {
	m.push(c.Callback(), state.Calling).Next = int32(len(args) + 2)
	m.Values = append(append(m.Values, store.Int(int64(use)), callee), args...)
	m.Mode = state.Reducing
}

// callNow makes that call.
func (m *machine) callNow(f *frame) *fault {
	c, held := f.Code, m.Holds(int(f.Next))
	m.Env = f.Env
	m.Pop(len(held))
	failure := m.callProcedure(c, ast.Use(held[0].N), held[1], held[2:])
	if failure != nil {
		m.Values = append(m.Values, held...)
		m.push(c, state.Calling).Next = int32(len(held))
	}
	return failure
}

// startRoutine gives a library procedure its frame, and makes its first step.
//
//	{L v}, K ⟶ (L at its start, with v) · K
func (m *machine) startRoutine(c *code, r *store.Routine, args []value) {
	p, hole := r.Body.(*library.Procedure), store.None
	if p.Streams {
		hole = m.takeHole()
	}
	m.Values = append(append(m.Values, value{Ref: r, N: notStarted}, hole, store.None, store.Int(0)), args...)
	m.Values = append(m.Values, args...)
	for range p.Locals {
		m.Values = append(m.Values, store.None)
	}
	f := m.push(c, state.InRoutine)
	f.Next = int32(state.RoutineArgs + 2*len(args) + p.Locals)
	m.Mode, m.Result = state.Reducing, store.None
	if failure := m.runRoutine(f); failure != nil {
		m.fail(failure)
	}
}

// notStarted is the phase of a library procedure whose arguments are yet to be checked.
const notStarted = -1

// runRoutine makes a step of a library procedure. Its own work is one step, and each call back into the program is an ordinary call.
//
//	(L at some phase) · K ⟶ v, K        or {F v}, (L at its next phase) · K
func (m *machine) runRoutine(f *frame) *fault {
	c, held := f.Code, m.Holds(int(f.Next))
	r := held[state.RoutineItself].Ref.(*store.Routine)
	m.Env, m.Rule = f.Env, state.RuleNone
	failure := m.stepRoutine(c, r, held)
	if failure != nil {
		failure.Code, failure.Routine = c, r
		return failure
	}
	call := &m.routine
	if m.Rule == state.RuleNone {
		m.noteRoutine(c, r)
	}
	if m.HasEnded {
		m.finish()
		return nil
	}
	use := ast.ForEffect
	switch call.Sequel {
	case library.Continue:
		m.takeNap()
	case library.Finish:
		m.Pop(len(held))
		m.yield(call.Result)
	case library.HandOver, library.Apply, library.Perform:
		if call.Sequel == library.Apply || call.Sequel == library.HandOver && r.Body.IsFunction() {
			use = ast.ForValue
		}
		if call.Sequel == library.HandOver {
			m.Pop(len(held))
		}
		if !m.callbackInPlace(c.Callback(), use, call.Callee, call.CalleeArgs) {
			m.callLater(c, use, call.Callee, call.CalleeArgs)
		}
	}
	return nil
}

// takeNap lets the thread sleep or give way, if a library procedure has asked for that. The procedure keeps
// its frame meanwhile, so that an exception from another thread finds the handlers around the call.
func (m *machine) takeNap() {
	nap := m.nap
	if nap == 0 {
		return
	}
	m.nap, m.until = 0, m.Steps
	if nap > 0 {
		m.sleepFor(nap)
	} else {
		m.SliceEnd = m.Steps
	}
}

func (m *machine) stepRoutine(c *code, r *store.Routine, held []value) *fault {
	p := r.Body.(*library.Procedure)
	passed, args := held[state.RoutineArgs:][:len(p.Takes)], held[state.RoutineArgs+len(p.Takes):]
	if held[state.RoutineItself].N == notStarted {
		for i, want := range p.Takes {
			if want == prim.Anything {
				continue
			}
			if !want.Accepts(args[i].Deref()) {
				return needs(c, want, args[i])
			}
			args[i] = args[i].Deref()
		}
		held[state.RoutineItself].N = 0
	}
	call := &m.routine
	call.Reset()
	call.Args, call.Captured, call.Phase, call.Got = args, r.Captured, held[state.RoutineItself].N, m.Result
	call.Hole, call.Stream, m.site, m.Result = held[state.RoutineHole], held[state.RoutineResult], c, store.None
	m.startRecording()
	failure := p.Run(call)
	m.isRecording = false
	call.Flush()
	held[state.RoutineItself].N, held[state.RoutineHole], held[state.RoutineResult] = call.Phase, call.Hole, call.Stream
	turns := &held[state.RoutineTurns].N
	*turns += int64(call.Turns())
	if *turns > keptTurns && (failure != nil || call.Sequel != library.Finish) {
		*turns = 0
		m.dropPassed(passed, args)
	}
	return failure
}

// keptTurns is how far a library procedure may go along a stream while its frame still holds the stream's head.
const keptTurns = 256

// dropPassed lets go of the arguments that a procedure has moved on from, so that it reads a stream in constant memory.
// A run that is remembered for the views keeps them.
func (m *machine) dropPassed(passed, variables []value) {
	if m.options.Remember {
		return
	}
	for i, argument := range passed {
		if known := argument.Deref(); !known.IsFeature() && known != variables[i].Deref() {
			passed[i] = store.Dropped
		}
	}
}
