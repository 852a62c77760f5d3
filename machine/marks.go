package machine

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Mark chooses the expressions that raise Reaches, and so cannot be fused.
func (m *Machine) Mark(marked map[ast.Node]bool) {
	for _, c := range m.run.Codes {
		c.Marked, c.Condition = marked[c.Node], nil
		c.Price()
	}
}

// Marker returns a function that marks one expression, or unmarks it, at a cost that does not grow with the program.
// Given a condition that is not the zero Probe, a Run may pass the mark where it can tell at once that this is false.
func (m *Machine) Marker() func(n ast.Node, marked bool, condition Probe) {
	codes, users := make(map[ast.Node]*code, len(m.run.Codes)), make(map[*code]*code, len(m.run.Codes))
	for _, c := range m.run.Codes {
		codes[c.Node] = c
		for _, operand := range c.Operands {
			users[operand] = c
		}
	}
	return func(n ast.Node, marked bool, condition Probe) {
		c := codes[n]
		if c != nil {
			c.Marked, c.Condition = marked, nil
			if condition.code != nil && !condition.shown && condition.code.Cost != state.Unfusable {
				c.Condition = condition.code
			}
		}
		for ; c != nil; c = users[c] {
			before := c.Cost
			c.Price()
			if c.Cost == before {
				return
			}
		}
	}
}

// isWaived reports whether the mark of code that is about to start has a condition that is plainly false.
func (m *machine) isWaived(c *code) bool {
	if c.Condition == nil {
		return false
	}
	holds, ok := m.TruthAside(c.Condition, m.Env)
	return ok && !holds
}

// Starting returns the expression that is about to start, or nil if the state is in the middle of one.
func (m *Machine) Starting() ast.Node {
	if m.run.Mode != state.Evaluating || m.run.Current != nil && m.run.Current.Status() != store.Running || m.run.Failure != nil {
		return nil
	}
	if m.run.Steps > 0 && m.run.Interlude == m.run.Steps {
		return nil
	}
	return m.run.Control.Node
}

// TakesStep reports whether an expression is ever Starting. Literals, sequences
// and the functions of a recursive Let are not.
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

// MarkCalls chooses the functions that raise Reaches as a call starts on their body, with their parameters in scope.
func (m *Machine) MarkCalls(marked map[*ast.Func]bool) {
	for _, c := range m.run.Codes {
		if fn, ok := c.Node.(*ast.Func); ok {
			c.StopsCalls = marked[fn]
		}
	}
}

// Entered returns the marked function whose body the last step started on, or nil.
func (m *Machine) Entered() *ast.Func {
	if m.run.entered == nil || m.run.enteredAt != m.run.Steps {
		return nil
	}
	return m.run.entered.Node.(*ast.Func)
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
