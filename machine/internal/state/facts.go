package state

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Facts are what a rule notes of its step, for it to be explained by. Each rule has its own Values.
type Facts struct {
	Rule   Rule
	Code   *Code
	Values []store.Value
}

// A Fault is why no rule applies. A rule returns one before it changes anything.
type Fault struct {
	store.Site
	Cause  Cause
	Code   *Code // that could not go on
	Values []store.Value
	// Want is what a Mismatch wanted in place of its value, and Primitive what refused it, if one did.
	Want      prim.Want
	Primitive *ast.Primitive
	Routine   *store.Routine // in which it arose, if any
	// At is where, if not at the Focus, and Unit what that is part of, if not the current code's.
	At   ast.Node
	Unit *ast.Program
}

// A Cause sorts faults. Its comment lists the Fault's Values.
type Cause uint8

// The causes.
const (
	Mismatch       Cause = iota // the operand, which is free or of the wrong kind
	DivisionByZero              // the dividend
	NotAnInteger                // the text
	TooLarge
	PrimitiveArity // the number of arguments
	CallArity      // the closure, and the number of arguments
	NoValue
	EmptyCondition
	Undefined
	UndeclaredName // (of a procedure)
	Missing
	NoField // the record, and the feature
	NoTrueTest
	NoArm  // the subject
	NoRule // the argument
	ValMismatch
	Clash            // the two terms
	RepeatedName     // (in a pattern)
	RepeatedField    // the feature
	RepeatedVariable // its name, in a loop
	RepeatedInBoth   // the name
	RepeatedInClone  // the feature
	NoFlow
	Immutable      // the name
	UnlikeKinds    // the two values to swap
	TooDeep        // the limit
	TooManySteps   // the limit
	OutOfMemory    // the limit
	ProbeTooLong   // the limit
	TooManyThreads // the limit
	TooLong        // (to print)
	EndlessRecursion
	Cyclic // the list or the virtual string
	ZeroStride

	Undecided      // the variables that could settle a comparison, any of which the thread waits for
	Unneeded       // the variable whose need it waits for
	Unready        // the variables that it waits for without needing them
	Blocked        // what a top-level block still waits for
	Raised         // the exception
	LibraryClash   // the two terms
	WrongArguments // the procedure, and the arguments
	NotAFloat      // the text
	NoMethod       // the class, and the message
	WrongMessage   // the class, and the message
	NoAttribute    // the object, and the name
	Conflict       // the label, and the two classes
	FinalParent    // the class
	NoElement      // the position and, unless that is below 1, the length of the list
	UnequalLengths // the pair of what is left of two lists
	Absent         // the name of what the library leaves out
	NoLoopResult
)

// Kind returns the name that errors give to the fault.
func (f *Fault) Kind() diag.Kind {
	switch f.Cause {
	case Mismatch:
		if f.Values[0].IsFree() {
			return diag.Unbound
		}
	case Missing:
		if n := f.Code.Node.(*ast.Missing); n.Malformed {
			return diag.Syntax
		} else if n.Unsupported {
			return diag.Unsupported
		}
	default:
	}
	return kinds[f.Cause]
}

var kinds = [...]diag.Kind{
	Mismatch: diag.Type, DivisionByZero: diag.DivZero, NotAnInteger: diag.BadInt, PrimitiveArity: diag.Arity, CallArity: diag.Arity,
	NoValue: diag.NoValue, EmptyCondition: diag.NoValue, Undefined: diag.Undefined, UndeclaredName: diag.Undefined, Missing: diag.Undefined,
	NoField: diag.NoField, NoTrueTest: diag.NoMatch, NoArm: diag.NoMatch, NoRule: diag.NoMatch, ValMismatch: diag.NoMatch, Clash: diag.Unify,
	RepeatedName: diag.Duplicate, RepeatedField: diag.Duplicate, RepeatedVariable: diag.Duplicate, RepeatedInBoth: diag.Duplicate,
	RepeatedInClone: diag.Duplicate, NoFlow: diag.NoFlow, Immutable: diag.Immutable, UnlikeKinds: diag.Type,
	NoElement: diag.NoField, UnequalLengths: diag.NoMatch, Absent: diag.Unsupported,
	TooLarge: diag.Limit, TooDeep: diag.Limit, TooManySteps: diag.Limit, OutOfMemory: diag.Limit, ProbeTooLong: diag.Limit,
	EndlessRecursion: diag.Limit, Cyclic: diag.Limit, ZeroStride: diag.Limit,
	TooManyThreads: diag.Limit, TooLong: diag.Limit, Undecided: diag.Unbound, Unneeded: diag.Unbound, Unready: diag.Unbound, Blocked: diag.Blocked,
	Raised: diag.Exception, LibraryClash: diag.Unify, WrongArguments: diag.Arity, NotAFloat: diag.BadInt, NoMethod: diag.NoField,
	WrongMessage: diag.Arity, NoAttribute: diag.NoField, Conflict: diag.Duplicate, FinalParent: diag.Type, NoLoopResult: diag.NoValue,
}
