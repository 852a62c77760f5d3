package why

import (
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// behindStatement returns the next lead, given that the current step of the book's machine bound a variable to the
// value. Every value there is in a variable, so each lead is the step that bound one.
func (q *inquiry) behindStatement(step int64) lead {
	popped := q.Last().Book.Popped
	switch q.Last().Rule {
	case state.RuleLibrary:
		q.addEvent(step, q.Say("why.computed", view.Quote(popped.Code)))
		return lead{}
	case state.RuleBind, state.RuleReadCell, state.RuleClosure:
	default:
		return lead{}
	}
	left, right := popped.Code.Sides()
	var operands []store.Value
	for _, operand := range right.Operands {
		operands = append(operands, operand.ValueIn(popped.Env))
	}
	if x, ok := left.ValueIn(popped.Env).AsVariable(); ok && BoundAt(x) < step && right.IsName() {
		right = left // the value went from left to right
	}
	switch n := right.Node.(type) {
	case *ast.Name:
		return q.cameFrom(step, right.ValueIn(popped.Env), q.Say("why.came-from", view.Name(n.Text)))
	case *ast.Select:
		feature := operands[1].Deref()
		return q.cameFrom(step, placeIn(operands[0], feature).Value, q.Say("why.came-from-field", q.Show(feature)))
	case *ast.Prim:
		if cell, ok := operands[0].Deref().AsCell(); ok && n.Primitive.Op == ast.ReadCell {
			next := leadTo(cell.Place, lead{})
			q.add(cell.At, q.Say("why.came-from-cell", notate.Label(cell)))
			return next
		}
		q.addEvent(step, q.Say("why.computed", q.Filled(right, operands, view.QuotedWidth)))
	}
	return lead{}
}

// cameFrom adds a fact about a variable that had the value before a step, and returns a lead to the step that bound it.
func (q *inquiry) cameFrom(step int64, v store.Value, fact string) lead {
	x, ok := v.AsVariable()
	if !ok || v.IsFree() || BoundAt(x) >= step {
		return lead{}
	}
	boundAt := BoundAt(x)
	q.add(boundAt, fact)
	return lead{step: boundAt}
}
