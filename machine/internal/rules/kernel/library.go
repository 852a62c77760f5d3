package kernel

import (
	"paso/machine/internal/library"
	"paso/machine/internal/rules/host"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

// startLibrary gives a library procedure a pair of its own, and makes its first step.
func (m *Machine) startLibrary(c *code, r *store.Routine, given []value) *fault {
	p := r.Body.(*library.Procedure)
	args := m.Room.Arguments[:0] // what is held from here on lies over the given values
	for _, v := range given {
		args = append(args, m.variableFor(v, "X"))
	}
	m.Room.Arguments = args
	results, hole := state.Results{Own: store.None, Pending: store.None}, store.None
	if p.Yields {
		args, results.Own = args[:len(args)-1], args[len(args)-1]
	}
	if p.Streams || r.BindsEarly {
		hole = results.Own
	}
	f := m.pushFrame(c, state.InRoutine)
	m.HoldRoutine(f, r, hole, args, p.Locals)
	m.HoldResults(f, results)
	m.Mode = state.Reducing
	return m.resumeLibrary(f)
}

// resumeLibrary runs the library procedure on top as far as its end, a wait, a pause or a call back.
//
//	({L X Y}, E) · S, σ ⟶ S, σ[y ≐ L(x)]        or ({F …}, E) · ({L X Y} under way, E) · S
func (m *Machine) resumeLibrary(top *frame) *fault {
	c, held := top.Code, m.HeldBy(top)
	routine, results := state.RoutineOf(held), state.ResultsOf(held)
	m.account.Callee = routine.Procedure().AsValue()
	if routine.Phase() == phaseFinished {
		return m.finishLibrary(c, results.Own, results.Pending)
	}
	m.Result, results.Pending = results.Pending, store.None
	hole, port, tail := routine.Hole, (*store.Port)(nil), store.None
	if args, _ := state.RoutineValues(held); len(args) > 0 {
		port, tail = portIn(args[0])
	}

	step, f := host.Step(m.Machine, top)
	m.nameTail(routine.Hole, hole)
	if port != nil {
		m.nameTail(port.Tail.Value, tail)
	}
	switch {
	case f != nil:
		return f
	case m.HasEnded:
		m.account.Pushed = 0
		threads.Finish(m.Machine)
	case step.Action == library.Finish:
		return m.finishLibrary(c, results.Own, step.Result)
	case step.Action == library.TailCall:
		result := results.Own
		m.popLibrary()
		m.pushCallback(c, step, result)
	case step.Action == library.Apply:
		results.Pending = m.newVariable(formalOf(step.Callee, len(step.CalleeArgs)))
		m.pushCallback(c, step, results.Pending)
	case step.Action == library.Perform:
		m.pushCallback(c, step, store.None)
	}
	return nil
}

// portIn returns the port that v is, if it is one, with a variable that names the end of the port's stream.
func portIn(v value) (*store.Port, value) {
	port, ok := v.Deref().AsPort()
	if !ok {
		return nil, store.None
	}
	if end, isFree := port.Tail.Value.Deref().AsVariable(); isFree {
		class, _ := end.Class()
		return port, class.Representative.AsValue()
	}
	return port, store.None
}

// phaseFinished is the phase of a library procedure that has done its work, and waits to unify its result with a
// read-only variable.
const phaseFinished = state.PhaseUnchecked - 1

// finishLibrary pops a library procedure, and binds the variable for its result, if there is a result to bind.
func (m *Machine) finishLibrary(c *code, variable, result value) *fault {
	if !variable.IsNone() && !result.IsNone() {
		if f := m.unify(c, variable, result); f != nil {
			if f.IsWait() { // the procedure must not run again after the wait
				held := m.HeldBy(m.Top())
				state.RoutineOf(held).SetPhase(phaseFinished)
				state.ResultsOf(held).Pending = result
			}
			return f
		}
		m.listIfMutable(variable, result)
	}
	m.popLibrary()
	m.popTop()
	return nil
}

func (m *Machine) popLibrary() {
	m.PopFrame()
	m.account.Pushed = 0
}

// pushCallback pushes the call that a library procedure asks for. Unless result is None, it is the last argument.
func (m *Machine) pushCallback(c *code, step *library.Call, result value) {
	args := m.Room.Arguments[:0]
	for i, v := range step.CalleeArgs {
		args = append(args, m.variableFor(v, formalOf(step.Callee, i)))
	}
	if !result.IsNone() {
		args = append(args, result)
	}
	m.Room.Arguments = args
	m.HoldPendingCall(m.pushFrame(c.Callback(), state.Calling), ast.ForEffect, step.Callee, args)
}

// formalOf returns the name of a procedure's formal at a position, or X if it has none.
func formalOf(procedure value, position int) string {
	if closure := procedure.Closure(); closure != nil && position < len(closure.Func.Params.Names) {
		return closure.Func.Params.Names[position]
	}
	return "X"
}
