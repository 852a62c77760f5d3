package resolve

import "paso/syntax/ast"

// nameFunctions sets Called on each function that n declares, binds or stores in a field.
func nameFunctions(n ast.Node) {
	switch n := n.(type) {
	case *ast.Func:
		if n.Name != nil {
			n.Called = n.Name.Text
		}
	case *ast.Let:
		for i, init := range n.Inits {
			nameFunction(init, n.Scope.Names[i])
		}
	case *ast.Val:
		namePattern(n.Pattern, n.Value)
	case *ast.Bind:
		namePattern(n.Target, n.Value)
	case *ast.Assign:
		nameFunction(n.Value, n.Target.Text)
	case *ast.Update:
		nameFunction(n.Value, n.Field)
	case *ast.Prim:
		if n.Primitive.Op == ast.Unify && len(n.Args) == 2 {
			namePattern(n.Args[0], n.Args[1])
		}
	case *ast.Record:
		for _, field := range n.Fields {
			if name, ok := field.Feature.(ast.Atom); ok {
				nameFunction(field.Value, string(name))
			}
		}
	}
}

// nameFunction gives value a name, if value is a function that has none.
func nameFunction(value ast.Node, name string) {
	if fn, ok := value.(*ast.Func); ok && fn.Called == "" {
		fn.Called = name
	}
}

// namePattern names the functions that a pattern binds. It looks inside pairs, which is how Pares declares mutually
// recursive functions.
func namePattern(pattern, value ast.Node) {
	switch pattern := pattern.(type) {
	case *ast.Name:
		if pattern.Text != "$" && pattern.Purpose == "" { // "$" marks a result, and an added variable has no name
			nameFunction(value, pattern.Text)
		}
	case *ast.Record:
		if pair, ok := value.(*ast.Record); ok && pair.Form == ast.Pair && pattern.Form == ast.Pair {
			for i, field := range pattern.Fields {
				namePattern(field.Value, pair.Fields[i].Value)
			}
		}
	}
}
