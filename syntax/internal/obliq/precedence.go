package obliq

import "paso/syntax/ast"

// needs returns the precedence that a part of whole must have. Obliq has no parentheses for grouping, so the only
// question is whether the part must be a name.
func needs(whole, part ast.Node) ast.Precedence {
	var name ast.Node
	switch n := whole.(type) {
	case *ast.Call:
		name = n.Callee
	case *ast.Invoke:
		name = n.Object
	case *ast.Select:
		name = n.Record
	case *ast.Update:
		name = n.Object
	case *ast.Prim:
		if n.Primitive == clone {
			name = part
		}
	}
	if part == name {
		return ast.NameOnly
	}
	return ast.Enclosed
}
