package suboz

import "paso/syntax/ast"

// needs returns the precedence that a part of whole must have in order to be written without parentheses.
func needs(whole, part ast.Node) ast.Precedence {
	switch n := whole.(type) {
	case *ast.List:
		if part == n.Tail {
			return ast.Barred
		}
		if n.Tail != nil {
			return ast.Signed
		}
	case *ast.Select:
		if part == n.Record {
			return ast.Tightest
		}
		return ast.Signed
	case *ast.Record:
		if len(n.Fields) == 1 {
			return ast.Enclosed
		}
	case *ast.Prim:
		if n.Primitive == set {
			return ast.Barred
		}
	}
	return ast.Loosest
}
