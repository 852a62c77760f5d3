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
	c, held := f.Code, m.HeldBy(f)
	procedure := state.RoutineOf(held).Procedure()
	m.Env, m.Rule = f.Env, state.RuleNone
	if failure := run(m, c, held); failure != nil {
		failure.Code, failure.Routine = c, procedure
		return nil, failure
	}
	call := &m.Room.Call
	if object, ok := call.Callee.Ref.(*store.Instance); ok && object.Born == m.Steps { // New sends its first message
		m.Namer.Entity(object.ID, c)
	}
	if m.Rule == state.RuleNone { // the procedure did nothing that has a rule of its own, such as a send
		m.Note(state.RuleLibrary, c, value{Ref: procedure}, call.Result, store.Int(int64(call.Action)), call.Callee)
	}
	// A sleeping procedure keeps its frame,
	// so that an exception from another thread finds the handlers around the call.
	if h := call.Host.(*host); h.isSleepy {
		h.isSleepy = false
		threads.Sleep(m, h.milliseconds)
	}
	return call, nil
}

// run loads the call from the procedure's frame, runs it, and stores what it must remember.
func run(m *machine, c *code, held []value) *fault {
	routine := state.RoutineOf(held)
	p := routine.Procedure().Body.(*library.Procedure)
	passed, variables := state.RoutineValues(held)
	variables = variables[:len(passed)+p.Locals] // on the book's machine, the frame ends with state.Results
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Runs(routine.Procedure(), variables)
	}
	if routine.Phase() == state.PhaseUnchecked {
		if failure := CheckArguments(c, p, variables); failure != nil {
			return failure
		}
		routine.SetPhase(0)
	}
	call := &m.Room.Call
	call.Reset()
	call.Args, call.Captured, call.Phase = variables, routine.Procedure().Captured, routine.Phase()
	call.Hole, call.Stream, call.Returned, m.Result = routine.Hole, routine.Stream, m.Result, store.None

	h := call.Host.(*host)
	h.site, h.isRecording = c, m.IsNarrating
	if h.isRecording {
		m.Witness.StartRecording(call, m.IDs)
	}
	failure := p.Run(call)
	h.isRecording = false
	call.Flush()

	routine.Hole, routine.Stream = call.Hole, call.Stream
	routine.SetPhase(call.Phase)
	routine.SetTurns(routine.Turns() + int64(call.Turns()))
	if m.Options.Forgets && routine.Turns() > keptTurns && (failure != nil || call.Action != library.Finish) {
		routine.SetTurns(0)
		dropPassed(passed, variables)
	}
	return failure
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
