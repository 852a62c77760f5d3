package why

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// These methods find what surrounds a step: the call in which it was made, and the test that led to it.

// callAround returns the step of the call in whose body a step was made, or 0, and the steps that made the scopes
// around that step.
func (t *tracer) callAround(step int64) (call int64, scopes []int64) {
	q := t.q
	var env *store.Env
	if q.RunsBook() {
		q.visit(step)
		env = q.Last().Book.Popped.Env
	} else if q.visit(step - 1); q.Mode() == state.Reducing {
		f, _ := q.Peek(0)
		env = f.Env
	} else {
		env = q.Env()
	}
	for ; env != nil && len(scopes) < view.Page; env = env.Parent {
		scopes = append(scopes, env.Born)
		// A thread has no frame for the call that made it, as a lazy function's thread shows, but it has the scope.
		if fn, ok := env.Scope.Owner.(*ast.Func); ok && env.Scope == &fn.Params && q.Dialect.HasThreads {
			return env.Born, scopes
		}
	}
	for skip := 0; skip < view.Page && !q.Dialect.HasThreads; skip++ {
		if f, held := q.Peek(skip); f != nil && f.Role.IsCall() {
			return f.Latest(held).Start, scopes
		}
	}
	return 0, scopes
}

// nearTest is how many expressions before a step are searched for the test that led to it.
const nearTest = 48

// testBefore returns the latest step that tested a conditional or a loop around a node, which a step worked on, or 0.
// The search stays within a call, and the test must have been made in one of the scopes around the step.
func (t *tracer) testBefore(step int64, node ast.Node, call int64, scopes []int64) int64 {
	q := t.q
	guard := guardOf(q.Program().Body, node)
	if guard == nil {
		return 0
	}
	for n, at := 0, step; n < nearTest && at > call; n++ {
		if at = q.ownStep(at); at == 0 {
			break
		}
		last, env := q.Last(), q.Env()
		if last.Book != nil {
			env = last.Book.Popped.Env
		}
		if isTest(last.Rule) && last.Node == guard && slices.Contains(scopes, env.Born) {
			return at
		}
		if at--; n > 0 && last.Book == nil {
			at = min(at, last.Began) // it passes over the whole of an earlier operand or statement
		}
	}
	return 0
}

func isTest(rule state.Rule) bool {
	return rule == state.RuleIfTrue || rule == state.RuleIfFalse || rule == state.RuleIf || rule == state.RuleLoopTurn
}

// guardOf returns the innermost conditional or loop of the same function that decides whether a node is run, or nil.
func guardOf(whole, node ast.Node) (guard ast.Node) {
	span := node.Where().Shown
	holds := func(n ast.Node) bool { return n != nil && n.Where().Shown.Contains(span) }
	for whole != node {
		parts := ast.Children(whole)
		i := slices.IndexFunc(parts, holds)
		if i < 0 {
			break
		}
		switch n := whole.(type) {
		case *ast.Func:
			guard = nil
		case *ast.If:
			if !holds(n.Clauses[0].Test) {
				guard = n
			}
		case *ast.Loop, *ast.For, *ast.Each, *ast.Iterate:
			guard = n
		}
		whole = parts[i]
	}
	return guard
}
