package resolve

import (
	"cmp"
	"slices"

	"paso/syntax/ast"
)

// planDataflow is plan for the nodes that only dataflow programs have. It reports whether n is such a node.
func (r *resolver) planDataflow(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Blocks:
		for _, file := range n.Functors {
			own := resolver{bindings: map[string][]binding{}, shownAsWritten: r.shownAsWritten}
			own.enter(&file.Globals, nil)
			own.run(file.Body)
		}
		for _, block := range n.Items {
			r.visit(block)
		}
	case *ast.Block: // the scope stays open for later blocks
		r.then(func() { r.enter(&n.Scope, n) })
		r.visit(n.Body)
	case *ast.Outcome:
		r.within(&n.Scope, n, n.Body)
	case *ast.Match:
		r.visit(n.Subject)
		r.planArms(n.Arms, "case")
		r.visit(n.Else)
	case *ast.Try:
		r.visit(n.Body)
		r.planArms(n.Arms, "catch")
		r.visit(n.Finally)
	case *ast.Each:
		r.planEach(n)
	case *ast.MakeClass:
		if n.Name != nil {
			r.visit(n.Name)
		}
		r.within(&n.Scope, n, n.Parts()...)
	case *ast.Default:
		r.visit(n.Parameter, n.Value)
	default:
		return false
	}
	return true
}

func (r *resolver) planEach(n *ast.Each) {
	level, inTurn := len(r.scopes), []ast.Node{n.While, n.Until, n.Body}
	for _, g := range n.Generators {
		r.visit(g.List, g.From, g.To, g.By)
		inTurn = append(inTurn, g.While, g.Next)
	}
	r.visit(n.Default)
	r.then(func() { r.enter(&n.OptionScope, n) })
	r.then(func() { r.enter(&n.Scope, n) })
	r.visit(inTurn...)
	r.then(func() { r.leave(level) })
}

func (r *resolver) planArms(arms []*ast.Arm, keyword string) {
	for _, arm := range arms {
		// The variables that a pattern reads, such as !X, are evaluated in the arm's environment but must not see its
		// names. An empty scope makes their hop counts right.
		r.within(&ast.Scope{}, nil, r.matchPattern(arm, keyword)...)
		r.within(&arm.Scope, arm.Pattern, arm.Guard, arm.Body)
	}
}

// matchPattern declares the variables of an arm's pattern in the arm's scope, ahead of the names that the guard
// declares. It returns the parts of the pattern that read variables from outside.
func (r *resolver) matchPattern(arm *ast.Arm, keyword string) (outer []ast.Node) {
	scope, guarded := &arm.Scope, arm.Scope.Names
	*scope = ast.Scope{Keyword: cmp.Or(scope.Keyword, keyword)}
	declare := declarer(scope)
	for pending := []ast.Node{arm.Pattern}; len(pending) > 0; {
		last := len(pending) - 1
		next := pending[last]
		pending = pending[:last]
		r.locate(next)
		switch n := next.(type) {
		case *ast.Name:
			n.Scope, n.Slot = scope, declare(n.Text)
		case *ast.Pinned:
			outer = append(outer, n.Name)
		case *ast.Equation:
			pending = append(pending, n.Left, n.Right)
		case *ast.Compose:
			outer = append(append(outer, n.Label), n.Features...)
			pending = append(pending, n.Values...)
		default:
			pending = append(pending, ast.Children(n)...)
		}
		slices.Reverse(pending[last:])
	}
	for _, name := range guarded {
		declare(name)
	}
	return outer
}
