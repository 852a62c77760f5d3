package oz

import (
	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
)

// An exception that leaves a functor's body makes the module a failed value. The error is reported only when a thread
// needs the module and does not catch the exception, but it names the place where the exception was first raised.

// failedOperand returns the failed value that a fault has met, or nil.
func failedOperand(f *fault) *store.Failure {
	if f.Cause != state.Mismatch {
		return nil
	}
	failed, _ := f.Values[0].Deref().AsFailure()
	return failed
}

// isFatal reports whether errors of a kind end their thread, whatever handlers it has.
func isFatal(kind diag.Kind) bool {
	return kind == diag.Undefined || kind == diag.Unsupported || kind == diag.Syntax
}

// mayBeReported reports whether the error of an exception is wanted, given the number of frames above its handler.
func mayBeReported(m *machine, above int) bool {
	if above < 0 {
		return true
	}
	f, held := m.Peek(above)
	return f.Role == state.InRoutine && state.RoutineOf(held).Procedure().Body.(*library.Procedure).KeepsError
}
