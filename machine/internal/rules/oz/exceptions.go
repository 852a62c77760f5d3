package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/diag"
)

// Try guards its body.
//
//	⟨try e catch p then h finally f end, ρ⟩, K ⟶ ⟨e, ρ⟩, (try □ catch p then h) · (try □ finally f) · K
func Try(m *machine, c *code) core.Next {
	m.Note(state.RuleTry, c)
	if c.Finally != nil {
		m.Push(c, state.Protecting)
	}
	if len(c.Arms) > 0 {
		m.Push(c, state.Catching)
	}
	return core.Evaluate(c.Next)
}

// Raise raises an exception. Divert passes it on to Throw.
func Raise(c *code, args []value) core.Next { return core.Fail(core.Because(state.Raised, c, args[0])) }

// Throw unwinds the continuation to the nearest frame that handles an exception. If there is none, the thread ends.
//
//	raise v end, … · (try □ catch p then h) · K ⟶ v ~ p, (catch v of □) · K
func Throw(m *machine, site *code, exception value) core.Next {
	return throwAgain(m, site, exception, nil)
}

// throwAgain is Throw for an exception whose error may be known, from the place where it was first raised.
func throwAgain(m *machine, site *code, exception value, origin *diag.Error) core.Next {
	m.Raise(core.Raises)
	above := FramesAboveHandler(m, exception)
	if origin == nil && mayBeReported(m, above) {
		origin = ErrorOfUncaught(m, site, exception)
	}
	if above < 0 {
		return uncaught(m, site, exception, origin)
	}
	handler, _ := m.Peek(above)
	m.Note(state.RuleRaise, handler.Code, exception, store.Int(int64(handler.Role)))
	for range above {
		if m.Top().Role == state.Locked {
			passToken(m, state.SectionOf(m.Values))
		}
		m.PopFrame()
	}
	m.RaiseIfReturned() // the run may have been waiting for one of the abandoned expressions
	switch f := m.Top(); f.Role {
	case state.Catching:
		f.Role = state.Testing
		f.MoveTo(state.NoArmYet)
		m.HoldCatch(exception, site)
		m.Env, m.Mode, m.Matcher.Outcome = f.Env, state.Retrying, state.NotStarted
	case state.Protecting:
		return Finally(m, f, exception, site)
	case state.InRoutine:
		m.Mode, m.Result = state.Reducing, RescueOf(m.HeldBy(f))(exception)
		if mayBeReported(m, 0) {
			m.Result.Ref().(*store.Failure).Origin = origin
		}
	default:
		return leaveLoop(m, f, exception)
	}
	return core.Stay()
}

// FramesAboveHandler returns the number of frames above the nearest that handles an exception, or -1.
func FramesAboveHandler(m *machine, exception value) int {
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Inspects(exception)
	}
	above := 0
	for f, held := range m.All() {
		if handles(f, held, exception) {
			return above
		}
		above++
	}
	return -1
}

// handles reports whether a frame has something to do about an exception that passes it.
func handles(f *frame, held []value, exception value) bool {
	switch f.Role {
	case state.Iterating:
		_, _, leaves := library.Leaving(exception, state.LoopOf(held).Total)
		return leaves
	case state.InRoutine:
		hasStarted := state.RoutineOf(held).Phase() != state.PhaseUnchecked
		return RescueOf(held) != nil && hasStarted && !isTermination(exception)
	default:
		return f.Role == state.Catching || f.Role == state.Protecting
	}
}

// RescueOf returns what the library procedure of a frame makes of an exception, or nil if it lets exceptions pass.
func RescueOf(held []value) func(value) value {
	return state.RoutineOf(held).Procedure().Body.(*library.Procedure).Rescue
}

// Finally runs the finally of a body that has ended. The outcome is the body's value, if raisedAt is nil.
// Otherwise it is the exception that was raised there.
//
//	v, (try □ finally f) · K ⟶ f, (□; then v) · K
func Finally(m *machine, f *frame, outcome value, raisedAt *code) core.Next {
	f.Role, m.Env = state.CleaningUp, f.Env
	m.HoldCleanup(outcome, raisedAt)
	return core.Evaluate(f.Code.Finally)
}

// AfterFinally goes on as the body of a try would have.
//
//	(□; then v) · K ⟶ v, K        (□; then raise v) · K ⟶ raise v, K
func AfterFinally(m *machine, f *frame) core.Next {
	c, cleanup := f.Code, *state.CleanupOf(m.Values)
	m.Env = f.Env
	m.PopFrame()
	if cleanup.RaisedAt() != nil {
		return Throw(m, cleanup.RaisedAt(), cleanup.Outcome)
	}
	m.Note(state.RuleFinally, c, cleanup.Outcome)
	return core.Yield(cleanup.Outcome)
}

// uncaught ends the thread, and frees its locks.
//
//	raise v end, K ⟶ the thread has failed      if no frame of K handles v
func uncaught(m *machine, site *code, exception value, failure *diag.Error) core.Next {
	for f, held := range m.All() {
		if f.Role == state.Locked {
			passToken(m, state.SectionOf(held))
		}
	}
	return EndThread(m, site, exception, failure)
}

// ErrorOfUncaught returns the error of an exception that nothing catches, or nil if the exception only ends its thread.
func ErrorOfUncaught(m *machine, site *code, exception value) *diag.Error {
	if isTermination(exception) {
		return nil
	} else if failure := originOf(exception); failure != nil {
		return failure
	}
	return m.ErrorOf(core.Within(site, core.Because(state.Raised, site, exception)), true)
}

// EndThread ends the current thread for an exception, with an error unless that is nil.
func EndThread(m *machine, site *code, exception value, failure *diag.Error) core.Next {
	if failure == nil {
		return terminate(m, exception)
	}
	return failThread(m, site, failure)
}

// terminate ends the current thread without an error, as Thread.terminate asks.
func terminate(m *machine, exception value) core.Next {
	m.Note(state.RuleRaise, nil, exception)
	m.Thread = state.Thread{Mode: state.Finished, Result: store.None, Env: m.Env, Continuation: m.Emptied()}
	m.CallScheduler()
	m.RaiseIfReturned()
	return core.Stay()
}

// failThread ends the current thread with an error, and lets the others go on. Its frames stay, to be looked at.
func failThread(m *machine, site *code, failure *diag.Error) core.Next {
	m.Errors = &state.ThreadError{Err: failure, Thread: m.Current.Number, Step: m.Steps, Older: m.Errors}
	m.Mode, m.Control = state.Abandoned, site
	m.Note(state.RuleUncaught, site)
	threads.RetireFailed(m)
	if m.Options.Report != nil {
		m.Printer.WriteReady()
		m.Options.Report(failure)
	}
	m.Raise(core.Raises)
	m.Stop()
	return core.Stay()
}
