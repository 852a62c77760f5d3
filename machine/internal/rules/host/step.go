package host

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
)

// Step makes one step of the library procedure whose frame f is on top. The call that it returns says what follows,
// and is valid until the next step.
func Step(m *machine, f *state.Frame) (*library.Call, *fault) {
	c, held, call := f.Code, m.LastValues(f.RoutineSize()), &m.Room.Call
	routine, h := state.RoutineOf(held), call.Host.(*host)
	procedure := routine.Procedure()
	p := procedure.Body.(*library.Procedure)
	passed, variables := state.RoutineValuesOf(held, len(p.Takes), p.Locals)
	m.Env, m.Rule = f.Env, state.RuleNone
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Runs(procedure, variables)
	}
	if routine.Phase() == state.PhaseUnchecked {
		if failure := CheckArguments(c, p, variables); failure != nil {
			failure.Routine = procedure
			return nil, failure
		}
		routine.SetPhase(0)
	}

	call.Load(routine, variables, m.Result)
	m.Result, h.site, h.isRecording = store.None, c, m.IsNarrating
	if h.isRecording {
		m.Witness.StartRecording(call, m.IDs)
	}
	failure := p.Run(call)
	h.isRecording = false
	call.Store(routine)

	if routine.Turns() > keptTurns && m.Options.Forgets && (failure != nil || call.Action != library.Finish) {
		routine.SetTurns(0)
		dropPassed(passed, variables)
	}
	if failure != nil {
		failure.Code, failure.Routine = c, procedure
		return nil, failure
	}
	h.finishStep(procedure, call)
	return call, nil
}

// finishStep does what is due once a procedure's step has succeeded.
func (h *host) finishStep(procedure *store.Routine, call *library.Call) {
	m := h.m
	if object, ok := call.Callee.AsInstance(); ok && object.Born == m.Steps { // New sends its first message
		m.Namer.Entity(object.ID, h.site)
	}
	if m.Rule == state.RuleNone { // the procedure did nothing that has a rule of its own, such as a send
		if m.Rule = state.RuleLibrary; m.IsNarrating {
			m.Note(m.Rule, h.site, procedure.AsValue(), call.Result, store.Int(int64(call.Action)), call.Callee)
		}
	}
	// A sleeping procedure keeps its frame,
	// so that an exception from another thread finds the handlers around the call.
	if h.isSleepy {
		h.isSleepy = false
		threads.Sleep(m, h.milliseconds)
	}
}

// CheckArguments dereferences the arguments that a procedure asks something of, and refuses one of the wrong kind.
func CheckArguments(c *code, p *library.Procedure, args []value) *fault {
	for i, want := range p.Takes {
		if want == prim.Anything {
			continue
		}
		if !want.Accepts(args[i].Deref()) {
			return core.Wants(c, want, args[i])
		}
		args[i] = args[i].Deref()
	}
	return nil
}

// keptTurns is how far a library procedure may go along a stream while its frame still holds the stream's head.
const keptTurns = 256

// dropPassed lets go of the arguments that a procedure has moved on from, so that it reads a stream in constant memory.
func dropPassed(passed, variables []value) {
	for i, argument := range passed {
		if known := argument.Deref(); !known.IsFeature() && known != variables[i].Deref() {
			passed[i] = store.Dropped
		}
	}
}
