package pares

import (
	"strings"

	"paso/syntax/ast"
)

// needs returns the precedence that a part of whole must have in order to be written without parentheses.
func needs(whole, _ ast.Node) ast.Precedence {
	switch n := whole.(type) {
	case *ast.Select:
		return ast.Tightest
	case *ast.Call:
		return ast.Numeral
	case *ast.Prim:
		switch n.Primitive.Op {
		case ast.Negate:
			return ast.Tightest // "~2" is a literal
		case ast.Not:
			return ast.Numeral
		default:
		}
	case *ast.Record:
		return ast.Loosest
	}
	return ast.Signed
}

// apart implements ast.Grammar.Apart. Where a program rebinds "+", "a + b" is a call on a pair, and is shown as "op +
// (a, b)".
func apart(n, hole ast.Node, in *ast.Source) []string {
	switch n := n.(type) {
	case *ast.Call:
		if n.Args[0].Where().Shown != n.Shown {
			break
		}
		if n.Callee == hole {
			return []string{"", " ", ""}
		}
		return []string{"op ", " ", ""}
	case *ast.Record:
		if n.Form != ast.Pair {
			break
		}
		between := ast.Span{Start: n.Fields[0].Value.Where().Shown.End, End: n.Fields[1].Value.Where().Shown.Start}
		if !strings.Contains(in.Slice(between), ",") {
			return []string{"(", ", ", ")"}
		}
	}
	return nil
}
