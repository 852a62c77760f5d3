package oz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Divert says what becomes of a fault in Oz: a wait, an exception, the end of the thread, or the end of the run.
// What it returns is never a fault.
func Divert(m *machine, f *fault) core.Next { return DivertTo(m, f, Throw) }

// DivertTo is Divert for a machine that has its own way to throw an exception.
func DivertTo(m *machine, f *fault, throw func(m *machine, site *code, exception value) core.Next) core.Next {
	switch kind := f.Kind(); {
	case kind == diag.Limit || kind == diag.Blocked:
		return core.FailRun(m, f)
	case f.Cause == state.Undecided:
		return threads.Wait(m, store.AnyChange, true, f.Values...)
	case f.Cause == state.Unneeded:
		return threads.Wait(m, store.ItsNeed, false, f.Values...)
	case f.Cause == state.Unready:
		return threads.Wait(m, store.ItsValue, false, f.Values...)
	case kind == diag.Unbound:
		return threads.Wait(m, store.ItsValue, true, f.Values[0])
	case isFatal(kind):
		return failThread(m, f.Code, m.ErrorOf(f, true))
	case f.Cause == state.Raised:
		return throw(m, f.Code, f.Values[0])
	}
	switch failed := failedOperand(f); {
	case failed == nil:
		return throw(m, f.Code, exceptionOf(m, f))
	case failed.Origin != nil:
		return throwAgain(m, f.Code, failed.Exception, failed.Origin)
	case originOf(failed.Exception) != nil && isFatal(originOf(failed.Exception).Kind):
		return failThread(m, f.Code, originOf(failed.Exception))
	default:
		return throw(m, f.Code, failed.Exception)
	}
}

// divertFault is for a rule that has pushed a frame, and then gone on with that frame's first step.
// A fault there belongs to the new frame, so the rule must not return it as its own.
func divertFault(m *machine, next core.Next) core.Next {
	if f := next.Fault(); f != nil {
		return Divert(m, f)
	}
	return next
}

// exceptionOf returns the value that a fault raises. The value remembers its error, to be reported if it is not caught.
func exceptionOf(m *machine, f *fault) value {
	// Listing the calls that led here takes a walk through them all, so it is done only if nothing will catch this.
	failure := m.ErrorOf(f, mayBeReported(m, FramesAboveHandler(m, store.Unit)))
	debug := store.Atom("debug")
	switch {
	case f.Kind() == diag.Unify:
		info := debugInfo(m, m.Cons(m.Tuple("eq", f.Values...), store.Nil))
		return m.Record(&store.Shape{Label: "failure", Features: []value{debug}, Origin: failure}, info)
	case f.Cause == state.NoField && f.Values[0].Kind() == store.KindArray:
		return m.Record(&store.Shape{Label: "arrayIndexOutOfBounds", Origin: failure}, f.Values...)
	}
	shape := &store.Shape{Label: "error", Features: []value{store.Int(1), debug}, Origin: failure}
	return m.Record(shape, reasonOf(m, f, failure), debugInfo(m, store.Unit))
}

func debugInfo(m *machine, info value) value {
	shape := &store.Shape{Label: "d", Features: []value{store.Atom("info"), store.Atom("stack")}}
	return m.Record(shape, info, store.Nil)
}

// reasonOf returns the first field of an error, in the shape that Mozart gives it.
func reasonOf(m *machine, f *fault, failure *diag.Error) value {
	kernel := func(name string, fields ...value) value {
		return m.Tuple("kernel", append([]value{store.Atom(name)}, fields...)...)
	}
	object := func(name string) value { return m.Tuple("object", append([]value{store.Atom(name)}, f.Values...)...) }
	list := func(items []value) value { return m.List(items, store.Nil) }
	name, at := failure.Source.Locate(failure.Span.Start)
	file, line := store.PlainAtom(name), store.Int(int64(at.Line))
	switch f.Cause {
	case state.Mismatch:
		if f.Want == prim.Boolean && f.Primitive == nil && f.Routine == nil {
			return kernel("boolCaseType", file, line, f.Values[0])
		}
		return kernel("type", store.Unit, list(f.Values), store.Atom(f.Want.TypeName()), store.Int(1), store.Nil)
	case state.WrongArguments:
		return kernel("arity", f.Values[0], list(f.Values[1:]))
	case state.NoField:
		if f.Values[0].Kind() == store.KindDictionary {
			return kernel("dict", f.Values...)
		}
		return kernel(".", f.Values...)
	case state.NoElement:
		return kernel(".", store.Nil, store.Int(1))
	case state.NoArm, state.UnequalLengths:
		return kernel("noElse", file, line, f.Values[0])
	case state.NoTrueTest:
		return kernel("noElse", file, line)
	case state.DivisionByZero:
		if f.Primitive.Op == ast.Modulo {
			return kernel("mod0", f.Values[0])
		}
		return kernel("div0", f.Values[0])
	case state.RepeatedField:
		return kernel("recordConstruction", store.Unit, list(f.Values))
	case state.NotAnInteger:
		return kernel("stringNoInt", f.Values...)
	case state.NotAFloat:
		return kernel("stringNoFloat", f.Values...)
	case state.NoMethod:
		return object("lookup")
	case state.WrongMessage:
		return object("arityMismatch")
	case state.NoAttribute:
		return object("@")
	case state.Conflict, state.FinalParent:
		return object("conflicts")
	default:
		return kernel("noResult", f.Values...)
	}
}

// originOf returns the error of an exception that the machine raised, or nil.
func originOf(exception value) *diag.Error {
	if shape, _ := exception.Deref().Parts(); shape != nil {
		return shape.Origin
	}
	return nil
}

// isTermination reports whether an exception is system(kernel(terminate) …), which ends a thread without an error.
func isTermination(exception value) bool {
	for _, label := range [...]string{"system", "kernel"} {
		shape, _ := exception.Deref().Parts()
		if shape == nil || shape.Label != label {
			return false
		}
		exception = exception.Deref().Part(0).Value
	}
	return exception.Deref() == store.Atom("terminate")
}
