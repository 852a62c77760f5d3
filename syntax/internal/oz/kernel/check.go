package kernel

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/words"
)

// Check returns a *diag.Error at the first part of an Oz program that is outside the kernel language, or nil. It looks
// at the tree, so it accepts other spellings of a kernel statement, such as X=f(A) for X=f(1:A).
func Check(p *ast.Program) error {
	pending := slices.Clone(ast.Children(p.Body))
	for i, n := range pending {
		if block := n.(*ast.Block); i > 0 || len(block.Scope.Names) > 0 {
			return notKernel(p.File, block)
		}
	}
	for len(pending) > 0 {
		last := len(pending) - 1
		inner, ok := innerStatements(pending[last])
		if !ok {
			return notKernel(p.File, pending[last])
		}
		pending = append(pending[:last], inner...)
		slices.Reverse(pending[last:])
	}
	return nil
}

func notKernel(src *ast.Source, n ast.Node) error {
	at := firstLine(src, n.Where().Span)
	return diag.New(diag.Syntax, src, at, words.New("translation.not-kernel"), words.Message{})
}

// innerStatements returns the statements directly inside a statement, and reports whether the rest of that statement is
// in the kernel language.
func innerStatements(n ast.Node) (inner []ast.Node, ok bool) {
	switch n := n.(type) {
	case *ast.Skip, *ast.Seq, *ast.Local, *ast.Block:
		return ast.Children(n), true
	case *ast.Spawn:
		return ast.Children(n), !n.Yields
	case *ast.Raise:
		return nil, isName(n.Value)
	case *ast.Call:
		isIdentifier := func(n ast.Node) bool { return isName(n) || isMember(n) }
		return nil, n.Use == ast.ForEffect && all(ast.Children(n), isIdentifier)
	case *ast.If:
		return []ast.Node{n.Clauses[0].Then, n.Else}, isName(n.Clauses[0].Test) && n.Else != nil
	case *ast.Match:
		arm := n.Arms[0]
		isPlain := isFlat(arm.Pattern) && len(arm.Scope.Names) == len(fieldsOf(arm.Pattern))
		return []ast.Node{arm.Body, n.Else}, isName(n.Subject) && isSingle(n.Arms) && isPlain && n.Else != nil
	case *ast.Try:
		return ast.Children(n), n.Finally == nil && isSingle(n.Arms) && isName(n.Arms[0].Pattern)
	case *ast.Prim:
		if n.Primitive.Op == ast.Unify {
			return nil, isName(n.Args[0]) && isValue(n.Args[1])
		}
		return nil, n.Primitive.Op == ast.WriteCell && all(n.Args, isName)
	case *ast.Bind:
		if fn, ok := n.Value.(*ast.Func); ok {
			isPlain := !slices.Contains(fn.Params.Names, phrase.ResultName)
			return []ast.Node{fn.Body}, isName(n.Target) && fn.Kind == ast.Procedure && isPlain
		}
		return nil, isName(n.Target) && isOperation(n.Value)
	}
	return nil, false
}

func all(nodes []ast.Node, holds func(ast.Node) bool) bool {
	return !slices.ContainsFunc(nodes, func(n ast.Node) bool { return !holds(n) })
}

func isName(n ast.Node) bool {
	_, ok := n.(*ast.Name)
	return ok
}

func isLiteral(n ast.Node) bool {
	_, ok := n.(*ast.Literal)
	return ok
}

// isMember reports whether a node is a member of a library module, such as List.map.
func isMember(n ast.Node) bool {
	selected, ok := n.(*ast.Select)
	if !ok || !isName(selected.Record) || !isLiteral(selected.Feature) {
		return false
	}
	_, isAtom := selected.Feature.(*ast.Literal).Value.(ast.Atom)
	scope := selected.Record.(*ast.Name).Scope
	return isAtom && scope != nil && scope.Owner == nil
}

func isSingle(arms []*ast.Arm) bool { return len(arms) == 1 && arms[0].Guard == nil }

// isFlat reports whether a node is a constant, or a record whose fields are all identifiers.
func isFlat(n ast.Node) bool {
	switch n.(type) {
	case *ast.Record, *ast.Compose:
		return shapeOf(n).isFixed() && all(fieldsOf(n), isName)
	}
	return isLiteral(n)
}

// fieldsOf returns the fields of a record, and nil for a constant.
func fieldsOf(n ast.Node) []ast.Node {
	if isLiteral(n) {
		return nil
	}
	return shapeOf(n).fields
}

func isValue(n ast.Node) bool {
	_, isString := n.(*ast.Chars)
	return isString || isName(n) || isFlat(n)
}

// isOperation reports whether a node is one operator, applied to identifiers.
func isOperation(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Select:
		return isName(n.Record) && (isName(n.Feature) || isLiteral(n.Feature))
	case *ast.Prim:
		return n.Primitive.Op != ast.ExchangeCell && n.Primitive.Op != ast.ExchangeField && all(n.Args, isName)
	}
	return false
}
