package link

import (
	"cmp"
	"path"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/lower"
	"paso/syntax/internal/oz/parse"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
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
		scope := ast.Scope{Keyword: "define", Names: lowered.Block.Scope.Names}
		module = &ast.Local{Extent: whole, Scope: scope, Body: followedBy(lowered.Block, lowered.Exports)}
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

// predefineFailed replaces each import of the program's own functor that leads to no module by a predefined name.
// There is nothing to link, so the import takes no step, and a library can be stepped through without its neighbours.
func (p *project) predefineFailed() {
	block := p.program.Body.(*ast.Blocks).Items[0]
	statements, ok := block.Body.(*ast.Seq)
	if !ok {
		return
	}
	count := len(statements.Items)
	statements.Items = slices.DeleteFunc(statements.Items, func(n ast.Node) bool {
		r, _, isImport := asImport(n)
		if !isImport {
			return false
		}
		_, _, err := p.find(r.site, r.name, r.path)
		if err == nil {
			return false
		}
		args := n.(*ast.Call).Args
		name := args[len(args)-1].(*ast.Name).Text
		if p.program.Initial[name] == nil {
			p.program.Globals.Names = append(p.program.Globals.Names, name)
		}
		p.program.Initial[name] = &ast.FailedImport{Path: cmp.Or(r.path, r.name+".ozf"), Err: err}
		block.Scope.Names = slices.DeleteFunc(block.Scope.Names, func(other string) bool { return other == name })
		return true
	})
	if len(statements.Items) == 1 && count > 1 {
		block.Body = statements.Items[0]
	}
}

// exportOwn makes a program's own functor end by giving its module to the files that import it.
func exportOwn(program *ast.Program, name string, exports ast.Node) {
	block, start := program.Body.(*ast.Blocks).Items[0], exports.Where().Span.Start
	invented := ast.Extent{Span: ast.Span{Start: start, End: start}}
	call := &ast.Call{
		Extent: *exports.Where(), Use: ast.ForEffect,
		Callee: &ast.Literal{Extent: invented, Value: predefined.ExportModule},
		Args:   []ast.Node{&ast.Literal{Extent: invented, Value: ast.PlainAtom(name)}, exports},
	}
	block.Body = followedBy(block, call)
}

// followedBy returns the statements of a block and one more, as a single sequence. Two sequences that both spanned the
// functor would leave no innermost node at its keywords.
func followedBy(block *ast.Block, last ast.Node) *ast.Seq {
	items := []ast.Node{block.Body}
	if statements, ok := block.Body.(*ast.Seq); ok {
		items = slices.Clip(statements.Items)
	}
	return &ast.Seq{Extent: block.Extent, Items: append(items, last)}
}
