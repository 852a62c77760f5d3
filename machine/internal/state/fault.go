package state

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A Fault says why no rule applies. A rule returns its fault before it changes anything.
type Fault struct {
	Cause  Cause
	Code   *Code // the code that could not go on
	Values []store.Value
	// For a Mismatch, Want is the kind of value that was needed, and Primitive is the operation that needed it, if any.
	Want      prim.Want
	Primitive *ast.Primitive
	Routine   *store.Routine // the library procedure in which the fault arose, if any
	// At is the node to blame, or nil for the Focus. Unit is the program that holds At, or nil for the CurrentUnit.
	At   ast.Node
	Unit *ast.Program
	// Wording is set for the cause Described.
	Wording *Wording
}

// A Wording is the error of a fault that has no Cause of its own.
type Wording struct {
	Kind          diag.Kind
	Problem, Hint words.Message
}

// Worded returns a fault whose error is known already.
func Worded(kind diag.Kind, problem, hint words.Message) *Fault {
	return &Fault{Cause: Described, Wording: &Wording{kind, problem, hint}}
}

// A Cause says what went wrong. The comment beside each cause lists the Values of its Fault.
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
	UndeclaredName // none: a procedure is defined under a name that was never declared
	Missing
	NoField // the record, and the feature
	NoTrueTest
	NoArm  // the subject
	NoRule // the argument
	ValMismatch
	Clash            // the two terms
	RepeatedName     // none: a pattern has one name twice
	RepeatedField    // the feature
	RepeatedVariable // the name that an iteration declares twice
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
	TooLong        // none: a value is too long to print
	EndlessRecursion
	Cyclic // the list or the virtual string
	ZeroStride

	// Only Oz has these causes.
	Undecided      // the variables that could settle a comparison, any of which the thread waits for
	Unneeded       // the variable that the thread wants to see needed
	Unready        // the variables that the thread waits for without needing them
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
	Unanswered     // the widget, and the question
	Absent         // the name of what the library leaves out
	NoLoopResult
	Described // none: the fault has a Wording
)

// Kind returns the name that errors give to the fault.
func (f *Fault) Kind() diag.Kind {
	switch f.Cause {
	case Mismatch:
		if f.Values[0].IsFree() {
			return diag.Unbound
		}
	case Described:
		return f.Wording.Kind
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

// IsWait reports whether a thread waits at the fault, and then tries again. Any other fault is raised, and nil is none.
func (f *Fault) IsWait() bool { return f != nil && f.Kind() == diag.Unbound }

// kinds gives the usual Kind of each Cause.
var kinds = [...]diag.Kind{
	Mismatch:         diag.Type,
	UnlikeKinds:      diag.Type,
	FinalParent:      diag.Type,
	DivisionByZero:   diag.DivZero,
	NotAnInteger:     diag.BadInt,
	NotAFloat:        diag.BadInt,
	PrimitiveArity:   diag.Arity,
	CallArity:        diag.Arity,
	WrongArguments:   diag.Arity,
	WrongMessage:     diag.Arity,
	NoValue:          diag.NoValue,
	EmptyCondition:   diag.NoValue,
	NoLoopResult:     diag.NoValue,
	Undefined:        diag.Undefined,
	UndeclaredName:   diag.Undefined,
	Missing:          diag.Undefined,
	NoField:          diag.NoField,
	NoElement:        diag.NoField,
	NoMethod:         diag.NoField,
	NoAttribute:      diag.NoField,
	NoTrueTest:       diag.NoMatch,
	NoArm:            diag.NoMatch,
	NoRule:           diag.NoMatch,
	ValMismatch:      diag.NoMatch,
	UnequalLengths:   diag.NoMatch,
	Clash:            diag.Unify,
	LibraryClash:     diag.Unify,
	RepeatedName:     diag.Duplicate,
	RepeatedField:    diag.Duplicate,
	RepeatedVariable: diag.Duplicate,
	RepeatedInBoth:   diag.Duplicate,
	RepeatedInClone:  diag.Duplicate,
	Conflict:         diag.Duplicate,
	NoFlow:           diag.NoFlow,
	Immutable:        diag.Immutable,
	Unanswered:       diag.Unsupported,
	Absent:           diag.Unsupported,
	TooLarge:         diag.Limit,
	TooDeep:          diag.Limit,
	TooManySteps:     diag.Limit,
	OutOfMemory:      diag.Limit,
	ProbeTooLong:     diag.Limit,
	EndlessRecursion: diag.Limit,
	Cyclic:           diag.Limit,
	ZeroStride:       diag.Limit,
	TooManyThreads:   diag.Limit,
	TooLong:          diag.Limit,
	Undecided:        diag.Unbound,
	Unneeded:         diag.Unbound,
	Unready:          diag.Unbound,
	Blocked:          diag.Blocked,
	Raised:           diag.Exception,
}
