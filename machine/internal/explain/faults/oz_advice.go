package faults

import (
	"cmp"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// redefinitionAdvice explains a clash that comes of defining one of the library's names without declaring it.
func redefinitionAdvice(f *fault, n ast.Node) words.Message {
	name := view.BoundBy(n)
	if name == nil || name.Scope != &f.Program().Globals {
		return words.Message{}
	}
	if _, isPredefined := f.Program().Initial[name.Text].(ast.Predefined); !isPredefined {
		return words.Message{}
	}
	return words.New("fault.library-name", view.Name(name.Text))
}

// wildcardAdvice explains a comparison that waits for a `_` that was meant as a pattern.
func wildcardAdvice(f *fault) words.Message {
	if test, ok := f.At.(*ast.Prim); ok && (test.Primitive.Name == "==" || test.Primitive.Name == `\=`) {
		for n := range ast.Walk(test) {
			if cmp.Or(f.Unit, f.CurrentUnit()).File.Slice(n.Where().Span) == "_" {
				return words.New("fault.wildcard-compared", test.Primitive.Name)
			}
		}
	}
	return words.Message{}
}

// calledAs names a procedure in an error about its call. An anonymous procedure goes by the callee's text in the call,
// or else by its signature.
func calledAs(f *fault, callee store.Value) string {
	name := f.CalleeName(callee)
	if name != "$" {
		return name
	}
	if call, ok := f.At.(*ast.Call); ok && !isCallback(f) {
		return view.Excerpt(f.Code, call.Callee, view.QuotedWidth)
	}
	return f.Show(callee)
}

// isCallback reports whether the library made the call that has failed.
func isCallback(f *fault) bool { return f.Code == nil || f.Code.IsCallback || f.Routine != nil }

// parameterPattern returns the pattern of a match that stands for a parameter, or nil if it is a `case`.
func parameterPattern(n ast.Node) ast.Node {
	if match, ok := n.(*ast.Match); ok && ast.IsInvented(match.Subject) {
		return match.Arms[0].Pattern
	}
	return nil
}
