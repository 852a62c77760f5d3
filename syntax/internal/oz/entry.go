package oz

import (
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
)

// A Lowered is a block as a tree, with what lowering found out about its names.
type Lowered struct {
	Block *ast.Block
	// Predefined holds the predefined names that the block uses, with repeats.
	Predefined []string
	// MeantAsDeclared holds the undeclared names that the block binds and also uses, as if an "in" were missing.
	MeantAsDeclared []string
}

// LowerBlock lowers a block, which sees the declarations of earlier blocks and the names of a library.
func LowerBlock(src *ast.Source, n *body, earlier map[string]declaration, lib library) Lowered {
	l := newLowerer(src, earlier, lib)
	l.enter(n.declared)
	scope := ast.Scope{Keyword: "declare", Names: namesOf(n.declared)}
	block := &ast.Block{Extent: n.extent(), Scope: scope, Body: l.sequence(n, statement)}
	lowered := Lowered{Block: block, Predefined: l.used}
	for _, d := range l.defined {
		if l.undeclared[d.name] > 1 { // a name that is written only once is more likely misspelt
			lowered.MeantAsDeclared = append(lowered.MeantAsDeclared, d.name)
		}
	}
	return lowered
}

// LowerFragment lowers what is typed during a run: as an expression if it can be one, and otherwise as a statement.
func LowerFragment(src *ast.Source, n *body) (lowered ast.Node, err error) {
	lowerAt := func(at position) *diag.Error {
		l := newLowerer(src, nil, library{})
		l.isFragment = true
		return scan.Try(func() { lowered = l.body(n, at) })
	}
	if failure := lowerAt(operand); failure != nil && lowerAt(statement) != nil {
		return nil, failure
	}
	return lowered, nil
}
