package threads

import (
	"regexp"
	"slices"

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

// UsesOf returns the first equation or definition that has a variable's name on one side, or nil. It also reports
// whether the program does nothing with the variable but wait for it and print it.
func UsesOf(o *view.Observer, v store.Value) (binder ast.Node, isOnlyRead bool) {
	x := view.Declared(v)
	// A variable that an earlier entry at a prompt declared may have been put to any use.
	if x.Spelling == nil || x.Spelling.Scope == nil || x.Spelling.Unit != o.Program() {
		return nil, false
	}
	is := func(n ast.Node) bool {
		name, ok := n.(*ast.Name)
		return ok && name != nil && name.Scope == x.Spelling.Scope && name.Text == x.Spelling.Name
	}
	isOnlyRead = v.Deref().Ref().(*store.Variable).Aliases() == 1 // an alias has uses of its own
	for n, parent := range ast.Walk(o.Program().Body) {
		if is(view.BoundBy(n)) {
			return n, false
		}
		isOnlyRead = isOnlyRead && (!is(n) || onlyReads(parent, n))
	}
	return nil, isOnlyRead
}

// onlyReads reports whether a node does no more with one of its parts than wait for it or print it.
func onlyReads(whole, part ast.Node) bool {
	switch n := whole.(type) {
	case *ast.Prim:
		return n.Primitive.Op < ast.Unify || n.Primitive.Op == ast.DivideFloats
	case *ast.Call:
		callee, _ := n.Callee.(*ast.Name)
		return n.Callee == part ||
			callee != nil && slices.Contains([]string{"Show", "Browse", "Inspect", "Wait"}, callee.Text)
	case *ast.If:
		return slices.ContainsFunc(n.Clauses, func(c ast.Clause) bool { return c.Test == part })
	case *ast.Match:
		return n.Subject == part
	case *ast.Select:
		return true
	}
	return false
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
