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
	var work Work
	work.Load(m, f)
	return work.Step(m)
}

// A Work is a library procedure whose state has been taken from its frame. It is good until something is pushed.
type Work struct {
	frame     *state.Routine
	procedure *store.Routine
	body      *library.Procedure
	passed    []value
	host      *host
}

// Load takes up the procedure whose frame f is on top.
func (w *Work) Load(m *machine, f *state.Frame) {
	held, call := m.HeldBy(f), &m.Room.Call
	w.frame, w.host = state.RoutineOf(held), call.Host.(*host)
	w.procedure = w.frame.Procedure()
	w.body = w.procedure.Body.(*library.Procedure)
	w.passed, call.Args = state.RoutineValuesOf(held, len(w.body.Takes), w.body.Locals)
	call.Captured, call.Phase = w.procedure.Captured, w.frame.Phase()
	call.Hole, call.Stream = w.frame.Hole, w.frame.Stream
	m.Env, w.host.site = f.Env, f.Code
}

// Step makes one step of the loaded procedure, and returns what the function Step does.
func (w *Work) Step(m *machine) (*library.Call, *fault) {
	call, h := &m.Room.Call, w.host
	if failure := w.run(m); failure != nil {
		failure.Code, failure.Routine = h.site, w.procedure
		return nil, failure
	}
	if object, ok := call.Callee.AsInstance(); ok && object.Born == m.Steps { // New sends its first message
		m.Namer.Entity(object.ID, h.site)
	}
	if m.Rule == state.RuleNone { // the procedure did nothing that has a rule of its own, such as a send
		if m.Rule = state.RuleLibrary; m.IsNarrating {
			m.Note(m.Rule, h.site, w.procedure.AsValue(), call.Result, store.Int(int64(call.Action)), call.Callee)
		}
	}
	// A sleeping procedure keeps its frame,
	// so that an exception from another thread finds the handlers around the call.
	if h.isSleepy {
		h.isSleepy = false
		threads.Sleep(m, h.milliseconds)
	}
	return call, nil
}

// run runs the procedure, and puts in its frame what it must remember.
func (w *Work) run(m *machine) *fault {
	call, frame := &m.Room.Call, w.frame
	m.Rule = state.RuleNone
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Runs(w.procedure, call.Args)
	}
	if call.Phase == state.PhaseUnchecked {
		if failure := CheckArguments(w.host.site, w.body, call.Args); failure != nil {
			return failure
		}
		call.Phase = 0
	}
	call.Reset()
	call.Returned, m.Result, w.host.isRecording = m.Result, store.None, m.IsNarrating
	if m.IsNarrating {
		m.Witness.StartRecording(call, m.IDs)
	}
	failure := w.body.Run(call)
	w.host.isRecording = false
	call.Flush()

	frame.Hole, frame.Stream = call.Hole, call.Stream
	frame.SetPhase(call.Phase)
	frame.SetTurns(frame.Turns() + int64(call.Turns()))
	if frame.Turns() > keptTurns && m.Options.Forgets && (failure != nil || call.Action != library.Finish) {
		frame.SetTurns(0)
		dropPassed(w.passed, call.Args)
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
