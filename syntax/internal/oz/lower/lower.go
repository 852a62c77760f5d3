// Package lower turns Oz phrases into the shared tree. A phrase's position decides whether it is a statement, an
// expression or a pattern.
package lower

import (
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
)

// A Lowered is a block as a tree, with what lowering found out about its names.
type Lowered struct {
	Block    *ast.Block
	Declared []phrase.Declaration
	// Exports, if the block is a functor, is the record of its module.
	Exports ast.Node
	// Predefined holds the predefined names that the block uses, with repeats.
	Predefined []string
	// MeantAsDeclared holds the undeclared names that the block binds and also uses, as if an "in" were missing.
	MeantAsDeclared []string

	library predefined.Library
}

// Predefine adds the predefined names that the block uses to a scope, and their values to a map.
func (b Lowered) Predefine(globals *ast.Scope, initial map[string]ast.Constant) {
	for _, name := range b.Predefined {
		if initial[name] == nil {
			globals.Names, initial[name] = append(globals.Names, name), b.library.Value(name)
		}
	}
}

// Block lowers a block, which sees the declarations of earlier blocks and the names of a library.
func Block(src *ast.Source, n *phrase.Body, earlier map[string]phrase.Declaration, lib predefined.Library) Lowered {
	l := newLowerer(src, earlier, lib)
	l.enter(n.Declared)
	scope := ast.Scope{Keyword: "declare", Names: phrase.NamesOf(n.Declared)}
	return l.finish(&ast.Block{Extent: n.Extent(), Scope: scope, Body: l.sequence(n, statement)}, n.Declared)
}

func (l *lowerer) finish(block *ast.Block, declared []phrase.Declaration) Lowered {
	lowered := Lowered{Block: block, Declared: declared, Predefined: l.used, library: l.library}
	for _, d := range l.defined {
		if l.undeclared[d.Name] > 1 { // a name that is written only once is more likely misspelt
			lowered.MeantAsDeclared = append(lowered.MeantAsDeclared, d.Name)
		}
	}
	return lowered
}

// Fragment lowers what is typed during a run: as an expression if it can be one, and otherwise as a statement.
func Fragment(src *ast.Source, n *phrase.Body) (lowered ast.Node, err error) {
	lowerAt := func(at position) *diag.Error {
		l := newLowerer(src, nil, predefined.Library{})
		l.isFragment = true
		return scan.Try(func() { lowered = l.body(n, at) })
	}
	if failure := lowerAt(operand); failure != nil && lowerAt(statement) != nil {
		return nil, failure
	}
	return lowered, nil
}
