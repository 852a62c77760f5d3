package claims

import (
	"slices"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// thread reads the control of a thread, and then each frame with the value that would come back to it.
func (r *Reader) thread(t state.ThreadReader) {
	result := unknown
	switch t.Mode() {
	case state.Evaluating:
		result = r.eval(t.Control().Node, env{outer: t.Env()})
	case state.Starting:
		r.unify(t.Result(), r.eval(t.Control().Parts[0].Node, env{outer: t.Env()}), t.Control().Node)
	case state.Reducing:
		result = t.Result()
	default:
	}
	t.Visit(func(f state.Frame, held []value) bool {
		result = r.frame(&f, held, result)
		return r.hasFuel()
	})
}

func (r *Reader) frame(f *state.Frame, held []value, result value) value {
	c, e := f.Code, env{outer: f.Env}
	if f.HasTarget() {
		target := state.TargetOf(held)
		if !target.Hole.IsNone() {
			r.unify(target.Hole, result, c.Node)
		}
		if !target.Result.IsNone() {
			return target.Result
		}
		return result
	}
	switch f.Role {
	case state.Gathering:
		return r.gathering(f, held, result)
	case state.Sequencing:
		if r.observer.RunsBook() { // the frame is the statement itself
			return r.eval(c.Node, e)
		}
		for _, part := range c.Parts[f.Part()+1:] {
			result = r.eval(part.Node, e)
		}
	case state.Testing:
		return r.testing(f, state.CaseOf(held).Subject)
	case state.Building:
		for i, field := range f.FieldsLeft() {
			r.unify(held[len(held)-1-i], r.eval(field.Node, e), field.Node)
		}
	case state.Postponed:
		r.unify(state.TermsOf(held).Left, state.TermsOf(held).Right, c.Node)
	case state.Protecting:
		r.eval(c.Finally.Node, e)
	case state.Locked:
		if !f.HasLock() {
			return r.eval(c.Parts[0].Node, e)
		}
	case state.Iterating:
		r.iterating(f, held)
		return unknown
	case state.InRoutine:
		return r.inRoutine(c.Node, held)
	case state.Calling:
		pending, args := state.PendingCallOf(held)
		return r.call(c.Node, pending.Use(), pending.Callee, args)
	default:
	}
	return result
}

// A givenOperand is an operand that has been evaluated already, and must not be read again.
type givenOperand struct {
	node  ast.Node
	value value
}

func (r *Reader) gathering(f *state.Frame, held []value, result value) value {
	c, e := f.Code, env{outer: f.Env}
	if c.Reduce == state.DoGuard { // the frame below has the arm
		return unknown
	}
	for i, operand := range c.Operands[:min(len(held)+1, len(c.Operands))] {
		v := result
		if i < len(held) {
			v = held[i]
		}
		r.given = append(r.given, givenOperand{operand.Node, v})
	}
	if n, isIf := c.Node.(*ast.If); isIf {
		next := slices.IndexFunc(n.Clauses, func(clause ast.Clause) bool {
			return len(c.Operands) > 0 && clause.Test == c.Operands[0].Node
		})
		if next < 0 {
			next = len(n.Clauses)
		}
		result = r.conditional(n, n.Clauses[next:], e)
	} else {
		result = r.read(c.Node, e)
	}
	r.given = r.given[:0]
	return result
}

func (r *Reader) testing(f *state.Frame, subject value) value {
	e, first := env{outer: f.Env}, max(f.Arm(), 0)
	switch n := f.Code.Node.(type) {
	case *ast.Match:
		return r.match(n, subject, n.Arms[first:], n.Else, e)
	case *ast.Try:
		return r.match(n, subject, n.Arms[first:], nil, e)
	}
	return unknown
}

func (r *Reader) iterating(f *state.Frame, held []value) {
	n := f.Code.Node.(*ast.Each)
	lists := make([]value, len(n.Generators))
	for i := range lists {
		lists[i] = state.GeneratorOf(held, i).Next
	}
	if tail, ok := state.LoopOf(held).Tail.AsCell(); ok {
		r.unify(tail.Value, unknown, n)
	}
	r.turns(n, lists, env{outer: f.Env})
}

func (r *Reader) inRoutine(n ast.Node, held []value) value {
	routine := state.RoutineOf(held)
	arguments, variables := state.RoutineValues(held)
	result := r.routine(n, routine.Procedure(), variables[:len(arguments)])
	if !routine.Hole.IsNone() {
		r.unify(routine.Hole, unknown, n)
	}
	if r.observer.RunsBook() && !state.ResultsOf(held).Own.IsNone() {
		r.unify(state.ResultsOf(held).Own, result, n)
	}
	return result
}
