package machine

import (
	"math"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Mark chooses the expressions that raise Reaches.
func (m *Machine) Mark(marked map[ast.Node]bool) { m.run.Mark(marked) }

// Marker returns a function that marks one expression, or unmarks it, at a cost that does not grow with the program.
// Given a condition that is not the zero Probe, a Run may pass the mark wherever it can tell at once that the
// condition is false.
func (m *Machine) Marker() func(n ast.Node, marked bool, condition Probe) {
	mark := m.run.Marker()
	return func(n ast.Node, marked bool, condition Probe) {
		if condition.usesScreenNames { // only the views know what those stand for
			condition = Probe{}
		}
		mark(n, marked, condition.code)
	}
}

// Starting returns the expression that is about to start, or nil if the state is in the middle of one.
func (m *Machine) Starting() ast.Node {
	r := m.run
	isStopped := r.Current != nil && r.Current.Status() != store.Running
	if r.Mode != state.Evaluating || isStopped || r.Failure != nil || r.Steps > 0 && r.LastStandstill == r.Steps {
		return nil
	}
	return r.Control.Node
}

// TakesStep reports whether an expression is ever Starting. Literals and sequences are not.
// Nor are the functions of a recursive Let, or the parts of a record that are built ahead with it.
func TakesStep(n, parent ast.Node) bool {
	switch n.(type) {
	case *ast.Literal, *ast.Seq, *ast.Chain, *ast.Blocks:
		return false
	}
	if isAhead(parent) {
		switch n.(type) {
		case *ast.Name, *ast.Fresh, *ast.Chars, *ast.Record, *ast.List, *ast.Compose:
			return false
		}
	}
	let, ok := parent.(*ast.Let)
	return !ok || !let.Recursive || n == let.Body
}

// MarkCalls chooses the functions that raise Reaches when a call starts on their body, with the parameters in scope.
func (m *Machine) MarkCalls(marked map[*ast.Func]bool) {
	for _, c := range m.run.Codes {
		if fn, ok := c.Node.(*ast.Func); ok {
			c.StopsCalls = marked[fn]
		}
	}
}

// Entered returns the marked function whose body the last step started on, or nil.
func (m *Machine) Entered() *ast.Func {
	if m.run.Entered == nil || m.run.EnteredAt != m.run.Steps {
		return nil
	}
	return m.run.Entered.Node.(*ast.Func)
}

func isAhead(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Record:
		return n.Ahead
	case *ast.List:
		return n.Ahead
	case *ast.Compose:
		return n.Ahead
	}
	return false
}

// Signals returns the signals that the program could raise.
func (m *Machine) Signals() Signal {
	all := Reaches | Returns
	if m.run.Program.IsDataflow() {
		return math.MaxUint16 // the library can do anything
	}
	for _, c := range m.run.Codes {
		all |= signalsOf(c.Node)
	}
	return all
}

func signalsOf(n ast.Node) Signal {
	const unification = Unifies | Binds | Poses | Solves
	switch n := n.(type) {
	case *ast.Prim:
		byOp := map[ast.Op]Signal{ast.Unify: unification, ast.Send: unification | Sends, ast.WriteCell: Assigns}
		return byOp[n.Primitive.Op]
	case *ast.Func:
		if n.Name != nil || n.Rules != nil {
			return unification
		}
	case *ast.Stage:
		if n.Primitive.Op == ast.Print {
			return Prints
		}
	case *ast.Case, *ast.Equation, *ast.Val:
		return unification
	case *ast.Let, *ast.Iterate:
		return Binds
	case *ast.Call:
		return Calls | Leaves
	case *ast.Invoke:
		return Calls | Leaves | Sends
	case *ast.Assign, *ast.Increment, *ast.Swap, *ast.Update:
		return Assigns
	}
	return 0
}
