package lex

import "paso/syntax/ast"

// Functor scans the text of a file that a program links, and appends it to src as it would an inserted file. The path
// is relative to the folder of src's own file, where the span at must lie.
func Functor(src *ast.Source, open Opener, text *ast.Source, path string, at ast.Span) Tokens {
	sp := newSplicer(src, open)
	sp.checkRoom(text, at)
	tokens := sp.append(text, at, func() int { return src.Insert(text, path, at) })
	sp.file(text.Name, tokens)
	scanned := sp.take()
	scanned.End = tokens[len(tokens)-1:]
	return scanned
}
