package lis

import "paso/syntax/ast"

// needs returns the precedence that a part of whole must have in order to be written without parentheses.
func needs(whole, _ ast.Node) ast.Precedence {
	switch n := whole.(type) {
	case *ast.Stage:
		return ast.Enclosed
	case *ast.Select:
		return ast.Tightest
	case *ast.Prim:
		if n.Primitive == startFlow || conversions[n.Primitive.Name] != nil {
			return ast.Enclosed
		}
	}
	return ast.Signed
}
