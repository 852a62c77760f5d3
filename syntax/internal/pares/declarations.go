package pares

import (
	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

// let = "let" decls "in" exp "end"
func (p *parser) let() ast.Node {
	decl := p.declarations()
	p.Expect("in")
	return &ast.Declare{Decl: decl, Body: p.expr()}
}

// declarationAt reports whether a declaration, perhaps in parentheses, starts n tokens ahead.
func (p *parser) declarationAt(n int) bool {
	for p.Peek(n).Is("(") {
		n++
	}
	return p.Peek(n).Is("val", "local")
}

// decls = both {[";"] both} [";"]
//
//	both = decl {"and" decl}
func (p *parser) declarations() ast.Node {
	start := p.Peek(0).Start
	var decls []ast.Node
	var extent ast.Extent
	for len(decls) == 0 || p.declarationAt(0) {
		decls = append(decls, p.Chain(p.declaration, func(at ast.Extent, _ scan.Token, left, right ast.Node) ast.Node {
			return &ast.Both{Extent: at, Left: left, Right: right}
		}, "and"))
		extent = p.Since(start)
		p.Accept(";")
	}
	return chain(extent, decls...)
}

// decl = "val" ["rec"] pat "=" exp | "local" decls "in" decls "end" | "(" decls ")"
func (p *parser) declaration() ast.Node {
	next := p.Peek(0)
	switch {
	case next.Is("("):
		return p.Between("(", ")", p.declarations)
	case next.Is("local"):
		return p.ended(func() ast.Node {
			hidden := p.declarations()
			p.Expect("in")
			return &ast.Hide{Hidden: hidden, Visible: p.declarations()}
		})
	case !p.Accept("val"):
		p.Unexpected(scan.Code("val", "local"), scan.NoHint)
	}
	n := &ast.Val{Recursive: p.Accept("rec")}
	n.Pattern = p.pattern()
	p.Expect("=")
	n.Value = p.expr()
	n.Extent = p.Since(next.Start)
	return n
}

// pat = literal | "_" | name ["as" pat] | "(" pat ["," pat] ")" | "{" [name {"," name}] "}"
func (p *parser) pattern() ast.Node {
	if n := p.literal(); n != nil {
		return n
	}
	switch next := p.Peek(0); {
	case p.Accept("_"):
		return &ast.Fresh{Extent: p.Since(next.Start)}
	case next.Is("("):
		return p.group(p.pattern)
	case next.Is("{"):
		return p.record(func(field scan.Token) ast.Node { return p.binder(field) })
	case next.Kind != scan.Word && !next.Is("op", "~"):
		p.Unexpected(scan.APattern, scan.NoHint)
	}
	name := p.binder(p.name())
	if !p.Accept("as") {
		return name
	}
	p.Open(p.Previous())
	defer p.Leave()
	inner := p.pattern()
	return &ast.As{Extent: p.Since(name.Span.Start), Name: name, Pattern: inner}
}

func (p *parser) binder(name scan.Token) *ast.Name {
	p.bind(name.Text)
	return name.Name()
}
