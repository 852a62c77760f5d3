package threads

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// Awaited names free variables as they were declared, or else as the thread in view calls them.
func Awaited(o *view.Observer, variables []store.Value) words.Message {
	var names []string
	for _, v := range variables[:min(len(variables), view.Page)] {
		if name := o.CalledHere(v); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return view.List(names)
}

// AwaitedPlainly is like Awaited, for an error message. It numbers a variable only if one of the others has the same
// name.
func AwaitedPlainly(o *view.Observer, variables []store.Value, others ...store.Value) words.Message {
	x := view.Declared(variables[0])
	isNamesake := func(v store.Value) bool {
		y := view.Declared(v)
		return y != nil && y != x && y.Spelling != nil && y.Spelling.Name == x.Spelling.Name
	}
	if len(variables) > 1 || x == nil || x.Spelling == nil || slices.ContainsFunc(others, isNamesake) {
		return Awaited(o, variables)
	}
	return words.Verbatim(view.Name(x.Spelling.Name))
}

// Described names a free variable that the thread in view waits for. It numbers the variable only if one of the others
// has the same name. A variable with no name goes by the operand that gave it, or by the stream that it ends.
func Described(o *view.Observer, v store.Value, others ...store.Value) words.Message {
	if o.RunsBook() { // there the store gives each variable a name of its own
		return Awaited(o, []store.Value{v})
	}
	if view.Declared(v).Spelling == nil && o.NameInScope(v) == "" {
		operand, isPart := operandWith(o, v)
		if operand != nil && !isPart {
			return words.New("thread.result-of", view.Quote(operand))
		} else if stream := streams.NameByTail(o, v); stream != "" {
			return words.New("why.tail", stream)
		} else if operand != nil {
			return words.New("thread.part-of", view.Quote(operand))
		}
	}
	return AwaitedPlainly(o, []store.Value{v}, others...)
}

// operandWith returns the operand of the waiting operation whose value is a free variable, or nil. A library procedure
// may also wait for a part of an argument. Its frame is on top or, as in {ForAll Xs Wait}, just below.
func operandWith(o *view.Observer, v store.Value) (operand *state.Code, isPart bool) {
	f, values := o.Peek(0)
	if f != nil && f.Code.IsCallback {
		f, values = o.Peek(1)
	}
	if f == nil || f.Role != state.Gathering && f.Role != state.InRoutine || len(f.Code.Operands) == 0 {
		return nil, false
	}
	operands, isLibrary := f.Code.Operands, f.Role == state.InRoutine
	if isLibrary {
		values, _ = state.RoutineValues(values)
		operands = operands[1:]
	}
	isSought := func(part store.Place) bool { return part.Value.Deref() == v.Deref() }
	for i, operand := range operands[:min(len(values), len(operands))] {
		switch {
		case ast.IsInvented(operand.Node):
		case values[i].Deref() == v.Deref():
			return operand, false
		case isLibrary && view.AnyOfFirstParts(values[i].Deref(), isSought):
			return operand, true
		}
	}
	return nil, false
}
