// Package lex scans Oz text into tokens, and carries out directives such as \insert.
package lex

import (
	"path/filepath"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
)

// Tokens is a scanned text, without its directives and without an EOF token.
type Tokens struct {
	// List has a placeholder wherever the text could not be scanned, or a directive failed.
	List []scan.Token
	// End holds the EOF token of a text that ends somewhere other than where the source's own file does.
	End []scan.Token
	// faults holds the error of each placeholder, by its offset.
	faults map[int]*diag.Error
}

// Slice returns the tokens from index start up to end.
func (t Tokens) Slice(start, end int) Tokens { return Tokens{t.List[start:end], t.End, t.faults} }

// FirstError returns the error of the first placeholder among the tokens, or nil.
func (t Tokens) FirstError() *diag.Error {
	if i := slices.IndexFunc(t.List, isFault); i >= 0 {
		return t.faults[t.List[i].Start]
	}
	return nil
}

// File scans a program and then each text that is fed to it. It appends those texts and any inserted files to src.
func File(src *ast.Source, open Opener, feeds ...*ast.Source) (own Tokens, fed []Tokens) {
	sp := splice(newScanner(src), open)
	own = sp.take()
	for _, text := range feeds {
		tokens := sp.append(text, ast.Span{}, func() int { return feed(src, text) })
		sp.file(filepath.Join(filepath.Dir(src.Name), text.Name), tokens)
		scanned, end := sp.take(), tokens[len(tokens)-1].Start-1 // before the line break that ends the text
		scanned.End = []scan.Token{{Span: ast.Span{Start: end, End: end}}}
		fed = append(fed, scanned)
	}
	return own, fed
}

// feed appends to src a text that follows its own file, and returns the offset where the text starts.
func feed(src, text *ast.Source) int {
	end := src.Own().End
	offset := src.Insert(text, text.Name, ast.Span{Start: end, End: end})
	inserts := src.Inserts()
	inserts[len(inserts)-1].IsFed = true
	return offset
}

// Fragment scans an expression that is typed during a run. The expression may use the names that only the screen
// writes, and may not insert files.
func Fragment(src *ast.Source) Tokens {
	s := newScanner(src)
	s.readsShown = true
	return splice(s, nil).take()
}

// Raw scans a text without carrying out its directives. The last token is EOF.
func Raw(src *ast.Source) []scan.Token { return newScanner(src).tokens() }
