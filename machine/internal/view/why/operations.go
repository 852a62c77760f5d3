package why

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/frames"
	"paso/syntax/ast"
)

// operationAt returns the operation that a step carried out, with the values of its operands, or "" if it did none.
func (t *tracer) operationAt(step int64) string {
	q := t.q
	q.visit(step)
	last := q.Last()
	if last.Book != nil && last.Book.Popped.Kind != state.CallbackPair {
		c := operationIn(last.Book.Popped.Code)
		_, isPrimitive := c.Node.(*ast.Prim)
		if last.Rule != state.RuleLibrary && (!isPrimitive || last.Rule != state.RuleBind) {
			return ""
		}
		var values []store.Value
		for _, operand := range c.Operands {
			v := operand.ValueIn(q.Last().Book.Popped.Env)
			if x, ok := v.AsVariable(); ok && BoundAt(x) >= step {
				v = store.None // the result keeps its name
			}
			values = append(values, v)
		}
		return q.Filled(c, values, view.QuotedWidth)
	}
	switch _, isIncrement := last.Node.(*ast.Increment); last.Rule {
	case state.RuleArithmetic, state.RuleCompare, state.RuleLogic, state.RuleTest, state.RuleString, state.RuleLibrary,
		state.RuleFlow, state.RuleFilter:
	default:
		if !isIncrement {
			return ""
		}
	}
	q.visit(step - 1)
	return frames.Expression(q.Observer, view.QuotedWidth)
}

// constantChosenAt returns the branch or the arm that a step went into, if that is a constant, or else nil.
func (t *tracer) constantChosenAt(step int64) ast.Node {
	q := t.q
	rule := q.ruleAt(step)
	q.visit(step - 1)
	f, _ := q.Peek(0)
	test, _ := q.Reducing()
	part := -1
	switch {
	case q.RunsBook() || f == nil:
		return nil
	case rule == state.RuleIfTrue && test != nil:
		part = 0
	case rule == state.RuleIfFalse && test != nil:
		part = 1
	case rule == state.RuleCaseElse:
		part = len(f.Code.Arms)
	case f.Role == state.Testing && q.Mode() == state.Matching, f.Role == state.Choosing && q.Mode() == state.Unifying:
		part = f.Arm()
	}
	if part < 0 || part >= len(f.Code.Parts) || f.Code.Parts[part].Class != state.Literal {
		return nil
	}
	return f.Code.Parts[part].Node
}
