package link

import (
	"path"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/lower"
	"paso/syntax/internal/oz/parse"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
)

// looksLikeFunctor reports whether a text is one block with a functor in it. If mayInsert is set, a directive will do,
// since the functor may be in an inserted file.
func looksLikeFunctor(text *ast.Source, mayInsert bool) (looks bool) {
	failure := scan.Try(func() {
		tokens := lex.Raw(new(*text))
		startsBlock := func(t scan.Token) bool { return t.Is("declare") }
		mayBeFunctor := func(t scan.Token) bool { return t.Is("functor") || mayInsert && lex.IsDirective(t) }
		looks = !slices.ContainsFunc(tokens[1:], startsBlock) && slices.ContainsFunc(tokens, mayBeFunctor)
	})
	return looks || failure != nil && mayInsert // parsing the file will report why it cannot be scanned
}

// parse appends a file to the program's source, and lowers its functor. The site is a place that asks for the file.
func (p *project) parse(text *ast.Source, name string, site ast.Span) *ast.FunctorFile {
	end := p.src.Own().End
	origin := p.src.Join(site, ast.Span{Start: end, End: end}).Start // where the program's own file leads to the site
	tokens := lex.Functor(p.src, p.Open, text, name, ast.Span{Start: origin, End: origin})
	block := parse.Block(p.src, tokens, tokens.End)

	var lowered lower.Lowered
	var module ast.Node
	if functor := phrase.WholeFunctor(block); functor != nil {
		lowered = lower.WholeFunctor(p.src, functor)
		whole := lowered.Block.Extent
		statements := &ast.Seq{Extent: whole, Items: []ast.Node{lowered.Block.Body, lowered.Exports}}
		scope := ast.Scope{Keyword: "define", Names: lowered.Block.Scope.Names}
		module = &ast.Local{Extent: whole, Scope: scope, Body: statements}
	} else {
		lowered = lower.FunctorExpression(p.src, block)
		module = lowered.Block.Body
	}
	file := &ast.FunctorFile{
		Path: name, Globals: ast.Scope{Keyword: p.program.Globals.Keyword}, Initial: map[string]ast.Constant{},
		Body: &ast.Func{
			Extent: lowered.Block.Extent, Params: ast.Scope{Keyword: "functor"}, Body: module,
			Called: stemOf(path.Base(name)),
		},
	}
	lowered.Predefine(&file.Globals, file.Initial)
	return file
}

// exportOwn makes a program's own functor end by giving its module to the files that import it.
func exportOwn(program *ast.Program, name string, exports ast.Node) {
	block, start := program.Body.(*ast.Blocks).Items[0], exports.Where().Span.Start
	invented := ast.Extent{Span: ast.Span{Start: start, End: start}}
	call := &ast.Call{
		Extent: *exports.Where(), Callee: &ast.Literal{Extent: invented, Value: ast.ExportModule}, Use: ast.ForEffect,
		Args: []ast.Node{&ast.Literal{Extent: invented, Value: ast.PlainAtom(name)}, exports},
	}
	block.Body = &ast.Seq{Extent: block.Extent, Items: []ast.Node{block.Body, call}}
}
