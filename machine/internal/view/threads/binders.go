package threads

import (
	"regexp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// Declaration returns where a variable was declared, if the variable has a name.
func Declaration(v store.Value) (ast.Place, bool) {
	x := view.Declared(v)
	if x == nil || x.Spelling == nil || x.Spelling.Scope == nil || x.Spelling.Scope.Owner == nil {
		return ast.Place{}, false
	}
	source, span := x.Spelling.Unit.File, x.Spelling.Scope.Owner.Where().Span
	word := regexp.MustCompile(`(?:^|[^\pL\pN_])(` + regexp.QuoteMeta(x.Spelling.Name) + `)(?:$|[^\pL\pN_])`)
	for _, found := range word.FindAllStringSubmatchIndex(source.Slice(span), view.Page) {
		at := span.Start + found[2]
		tokens := source.TokensFrom(at)
		isInToken := len(tokens) > 0 && tokens[0].Start <= at
		if !isInToken || tokens[0].Class != ast.Comment && tokens[0].Class != ast.Quoted {
			return source.Place(at), true
		}
	}
	return source.Place(span.Start), true
}

// bindersOf returns the equations and definitions that have x on one side. It also reports whether x is passed to other
// code, which might bind it.
func bindersOf(o *view.Observer, x *store.Variable) (binders []*state.Code, isPassed bool) {
	if x.Spelling == nil || x.Spelling.Scope == nil {
		return nil, false
	}
	if x.Spelling.Unit != o.Program() { // an earlier entry at a prompt declared it, and may do anything with it
		return nil, true
	}
	is := func(n ast.Node) bool {
		name, ok := n.(*ast.Name)
		return ok && name != nil && name.Scope == x.Spelling.Scope && name.Text == x.Spelling.Name
	}
	for _, c := range slices.Backward(o.Codes()) {
		switch n := c.Node.(type) {
		case *ast.Bind:
			if is(n.Target) {
				binders = append(binders, c)
			}
		case *ast.Func:
			if is(n.Name) {
				binders = append(binders, c)
			}
		case *ast.MakeClass:
			if is(n.Name) {
				binders = append(binders, c)
			}
		case *ast.Prim:
			if n.Primitive.Op == ast.Unify && slices.ContainsFunc(n.Args, is) {
				binders = append(binders, c)
			}
			isPassed = isPassed || n.Primitive.Op > ast.Unify && slices.ContainsFunc(n.Args, is)
		case *ast.Call:
			callee, _ := n.Callee.(*ast.Name)
			onlyReads := callee != nil && slices.Contains([]string{"Show", "Browse", "Inspect", "Wait"}, callee.Text)
			isPassed = isPassed || !onlyReads && slices.ContainsFunc(n.Args, is)
		case *ast.Record, *ast.List, *ast.Compose:
			isPassed = isPassed || slices.ContainsFunc(ast.Children(n), is)
		}
	}
	return binders, isPassed
}

// hidesAnother reports whether a variable is declared where another variable of the same name was already in scope.
func hidesAnother(x *store.Variable) bool {
	own := x.Spelling.Scope
	for n := range ast.Walk(x.Spelling.Unit.Body) {
		var scope *ast.Scope
		isAround := n.Where().Span.Contains(own.Owner.Where().Span)
		switch n := n.(type) {
		case *ast.Block:
			scope, isAround = &n.Scope, n.Span.Start <= own.Owner.Where().Span.Start
		case *ast.Local:
			scope = &n.Scope
		case *ast.Func:
			scope = &n.Params
		}
		if scope != nil && scope != own && isAround && slices.Contains(scope.Names, x.Spelling.Name) {
			return true
		}
	}
	return false
}
