package calls

import (
	"cmp"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Unwritten writes a call that is not in the program's text, such as a call that the library makes.
func Unwritten(style notate.Style, callee string, args []store.Value, width int) string {
	text := "{" + callee
	for _, arg := range args {
		text += " " + style.Brief(arg, max((width-len(callee)-2)/len(args)-1, 1))
	}
	return diag.Abridge(text+"}", width)
}

// ofFunction is Unwritten for one of the program's functions, given the places of its arguments.
func ofFunction(o *view.Observer, fn *ast.Func, arguments []store.Place, width int) string {
	args := make([]store.Value, len(arguments))
	for i, argument := range arguments {
		args[i] = argument.Value
	}
	return Unwritten(o.Style, view.Name(cmp.Or(fn.Called, "$")), args, width)
}

// OfRoutine writes the call of a library procedure, given the values that its frame holds.
func OfRoutine(style notate.Style, held []store.Value, width int) string {
	arguments, _ := state.RoutineValues(held)
	return Unwritten(style, state.RoutineOf(held).Procedure().Name, arguments, width)
}

// OfRoutineBefore writes the call as it was before the current step, so that an argument for a result keeps its name.
func OfRoutineBefore(o *view.Observer, held []store.Value, width int) string {
	style := o.Style
	style.Deref = func(v store.Value) store.Value { return beforeStep(o, v) }
	return OfRoutine(style, held, width)
}

// beforeStep dereferences a value, ignoring the bindings that the current step has made.
func beforeStep(o *view.Observer, v store.Value) store.Value {
	for known := v; ; {
		x, isVariable := known.AsVariable()
		if !isVariable {
			return known
		}
		if _, isFree := x.Class(); isFree || x.At == o.Steps() {
			if v.Ref().(*store.Variable).Spelling != nil {
				return v
			}
			return known
		}
		known = x.Value
	}
}
