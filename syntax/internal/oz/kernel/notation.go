package kernel

import "paso/syntax/ast"

// NotationFor returns the notation for the translation of a program. It is the program's own, with the hints for its
// undeclared names. But a translation binds every procedure to an identifier, and a procedure that was anonymous must
// still be printed as <P/1>, not as <P/1 U>.
func NotationFor(original *ast.Program) *ast.Notation {
	isOriginal := map[string]bool{}
	for n := range ast.Walk(original.Body) {
		if fn, ok := n.(*ast.Func); ok {
			isOriginal[fn.Called] = true
		}
	}
	notation := *original.Notation
	notation.Func = func(fn *ast.Func) string {
		if fn != nil && !isOriginal[fn.Called] {
			fn = &ast.Func{Kind: fn.Kind, Params: fn.Params}
		}
		return original.Notation.Func(fn)
	}
	return &notation
}
