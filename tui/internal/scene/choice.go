package scene

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
)

// A Choice is what the user has chosen on the screen of the book's machine. Any part of it may be missing.
type Choice struct {
	// Statement is a statement whose free identifiers are listed, and Short is how the stack writes that statement.
	Statement ast.Node
	Short     string
	// Identifier stands for Variable in the environment named Env.
	Identifier, Variable, Env string
}

// searchedPairs bounds how far down the stack an identifier is looked for.
const searchedPairs = 64

// ChoiceAt returns the choice of the identifier at an offset of the translation. Its variable comes from the topmost
// pair that is in the scope of the same declaration, so that another identifier of the same spelling is passed over.
func (s Scene) ChoiceAt(identifier string, offset int) Choice {
	choice, declared := Choice{Identifier: identifier}, s.declaration(identifier, offset)
	for _, pair := range s.Machine.Book().Pairs(s.Machine.Thread(), 0, searchedPairs) {
		i := slices.IndexFunc(pair.Env.Entries, func(e machine.BookEntry) bool { return e.Identifier == identifier })
		if i >= 0 && pair.Node != nil && s.declaration(identifier, pair.Node.Where().Span.Start) == declared {
			choice.Variable, choice.Env = pair.Env.Entries[i].Variable, pair.Env.Name
			break
		}
	}
	return choice
}

// declaration returns the scope that declares an identifier at an offset, or nil for an identifier of the library.
func (s Scene) declaration(identifier string, offset int) *ast.Scope {
	spanOf := func(n ast.Node) ast.Span { return n.Where().Span }
	inArm := func(arms []*ast.Arm) *ast.Scope {
		for _, arm := range arms {
			if spanOf(arm.Pattern).Start <= offset && offset < spanOf(arm.Body).End {
				return &arm.Scope
			}
		}
		return nil
	}
	for n := s.Outline.Innermost(offset, spanOf); n != nil; n = s.Outline.Parent(n) {
		var scope *ast.Scope
		switch n := n.(type) {
		case *ast.Local:
			scope = &n.Scope
		case *ast.Func:
			scope = &n.Params
		case *ast.Match:
			scope = inArm(n.Arms)
		case *ast.Try:
			scope = inArm(n.Arms)
		}
		// A statement that starts at the offset has not made its scope yet.
		if scope != nil && spanOf(n).Start < offset && slices.Contains(scope.Names, identifier) {
			return scope
		}
	}
	return nil
}
