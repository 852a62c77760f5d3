package suboz

import (
	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

type parser struct {
	scan.Parser
	// bracketed is set directly inside [..], (..) or {..}, where a space separates elements.
	bracketed bool
	// functions holds the names that a proc or a fun has defined so far.
	functions map[string]bool
}

func newParser(src *ast.Source, tokens []scan.Token) *parser {
	p := &parser{Parser: scan.Parser{
		Source: src, Tokens: tokens, Keywords: keywords, HasFloats: true, Declared: map[string]bool{},
	}}
	p.Hint, p.CommaSeparates, p.functions = p.nextTokenHint, p.commaSeparates, map[string]bool{}
	return p
}

// openConstruct consumes the token that opens a construct, and returns the function that closes the construct.
func (p *parser) openConstruct(bracketed bool) (closeWith func(closer string) ast.Extent) {
	opener, outer := p.Next(), p.bracketed
	p.Open(opener)
	p.bracketed = bracketed
	return func(closer string) ast.Extent {
		p.Close(closer)
		p.bracketed = outer
		return p.Since(opener.Start)
	}
}

// atCloser reports whether the next token ends a run of expressions.
func (p *parser) atCloser() bool {
	next := p.Peek(0)
	return next.Kind == scan.EOF || next.Is("end", "else", "[]", ")", "]", "}", "then", "in", "of", "do")
}

// oneOrMore = element {element}
func (p *parser) oneOrMore(element func() ast.Node) []ast.Node {
	elements := []ast.Node{element()}
	for !p.atCloser() {
		elements = append(elements, element())
	}
	return elements
}

// body = expr {expr}
func (p *parser) body() ast.Node { return scan.Sequence(p.oneOrMore(p.statement)) }

// statement = expr
func (p *parser) statement() ast.Node {
	n := p.expr()
	p.refuseFullOz(n)
	return n
}

// expr = primary ["|" expr]
func (p *parser) expr() ast.Node { return p.cells(p.primary) }

// primary = VAR | "_" | INT | FLOAT | "(" expr ")" | record | list | select | call | PRIM "{" {expr} "}"
//
//	| "skip" | local | set | func | if | case | for
func (p *parser) primary() ast.Node {
	if primitive, length := p.primitiveAhead(); primitive != nil {
		start := p.Peek(0).Start
		p.Index += length
		closeWith := p.openConstruct(true)
		var args []ast.Node
		if !p.atCloser() {
			args = p.oneOrMore(p.expr)
		}
		closeWith("}")
		return &ast.Prim{Extent: p.Since(start), Primitive: primitive, Args: args}
	}
	switch next := p.Peek(0); {
	case next.Kind == scan.Variable:
		p.Next()
		p.refuseForeignCall()
		return next.Name()
	case next.Is("."):
		return p.selection()
	case next.Is("{"):
		closeWith := p.openConstruct(true)
		parts := p.oneOrMore(p.expr)
		return &ast.Call{Extent: closeWith("}"), Callee: parts[0], Args: parts[1:]}
	case p.Accept("skip"):
		return &ast.Skip{Extent: p.Since(next.Start)}
	case next.Is("local"):
		return p.local()
	case next.Is("set"):
		return p.set()
	case next.Is("proc", "fun"):
		return p.function()
	case next.Is("if"):
		return p.conditional()
	case next.Is("case"):
		return p.caseOf()
	case next.Is("for"):
		return p.loop()
	}
	return p.term(p.expr, scan.AnExpression)
}

// primitiveAhead returns the primitive whose application starts here, and how many tokens spell it.
func (p *parser) primitiveAhead() (*ast.Primitive, int) {
	next := p.Peek(0)
	if next.Kind != scan.Word && next.Kind != scan.Punct {
		return nil, 0
	}
	name, length := next.Text, 1
	if next.Kind == scan.Punct && p.Peek(1).Is("=", "<") && p.Touches(1) {
		name, length = name+p.Peek(1).Text, 2
	}
	if !p.Peek(length).Is("{") || p.bracketed && !p.Touches(length) {
		return nil, 0
	}
	return primitives[name], length
}

// select = "." primary "." primary
func (p *parser) selection() ast.Node {
	if p.Touches(0) && p.Previous().Kind == scan.Variable {
		p.Unexpected(scan.AnExpression, fieldHint)
	}
	dot := p.Next()
	p.Open(dot)
	defer p.Leave()
	record := p.primary()
	if !p.Accept(".") {
		p.Unexpected(words.New("suboz.dot-and-feature"), fieldHint)
	}
	var feature ast.Node
	if next, applied := p.Peek(0), p.Peek(1).Is("(", "{") && p.Touches(1); next.Kind == scan.Word && !applied {
		feature = p.Next().Literal(ast.Atom(next.Text))
	} else {
		feature = p.primary()
	}
	return &ast.Select{Extent: p.Since(dot.Start), Form: ast.Term, Record: record, Feature: feature}
}

// local = "local" VAR {VAR} "in" body "end"
func (p *parser) local() ast.Node {
	closeWith := p.openConstruct(false)
	n := &ast.Local{Scope: ast.Scope{Keyword: "local", Names: append([]string{p.variable().Text}, p.variables()...)}}
	if !p.Accept("in") {
		p.Unexpected(scan.Either(scan.AVariable, scan.Code("in")), scan.NoHint)
	}
	n.Body = p.body()
	n.Extent = closeWith("end")
	return n
}

// variable = VAR
func (p *parser) variable() scan.Token {
	if next := p.Peek(0); next.Kind == scan.Word {
		p.Unexpected(scan.AVariable, words.New("suboz.capital"))
	}
	p.Declared[p.Peek(0).Text] = true
	return p.ExpectKind(scan.Variable, scan.AVariable)
}

// variables = {VAR}
func (p *parser) variables() []string {
	var names []string
	for p.Peek(0).Kind == scan.Variable || p.Peek(0).Kind == scan.Word {
		names = append(names, p.variable().Text)
	}
	return names
}

// set = "set" expr "=" expr
func (p *parser) set() ast.Node {
	keyword := p.Next()
	p.Open(keyword)
	defer p.Leave()
	left := p.expr()
	p.Expect("=")
	right := p.expr()
	return &ast.Prim{Extent: p.Since(keyword.Start), Primitive: set, Args: []ast.Node{left, right}}
}

// func = ("proc" | "fun") "{" (VAR | "$") {VAR} "}" body "end"
func (p *parser) function() ast.Node {
	n := &ast.Func{Params: ast.Scope{Keyword: p.Peek(0).Text}}
	if p.Peek(0).Is("proc") {
		n.Kind = ast.Procedure
	}
	closeWith := p.openConstruct(false)
	p.Open(p.Expect("{"))
	if !p.Accept("$") {
		n.Name = p.variable().Name()
		p.functions[n.Name.Text] = true
	}
	n.Params.Names = p.variables()
	p.Close("}")
	n.Body = p.body()
	n.Extent = closeWith("end")
	return n
}

// if = "if" expr "then" body ["else" body] "end"
func (p *parser) conditional() ast.Node {
	closeWith := p.openConstruct(false)
	test := p.expr()
	p.Expect("then")
	n := &ast.If{Clauses: []ast.Clause{{Test: test, Then: p.body()}}}
	if p.Accept("else") {
		n.Else = p.body()
	}
	n.Extent = closeWith("end")
	return n
}

// case = "case" expr "of" pat "then" body {"[]" pat "then" body} ["else" body] "end"
func (p *parser) caseOf() ast.Node {
	closeWith := p.openConstruct(false)
	n := &ast.Case{Subject: p.expr()}
	p.Expect("of")
	for len(n.Arms) == 0 || p.Accept("[]") {
		pattern := p.pattern()
		p.Expect("then")
		n.Arms = append(n.Arms, &ast.Arm{Pattern: pattern, Body: p.body()})
	}
	if p.Accept("else") {
		n.Else = p.body()
	}
	n.Extent = closeWith("end")
	return n
}

// for = "for" VAR "in" expr ".." expr "do" body "end"
func (p *parser) loop() ast.Node {
	closeWith := p.openConstruct(false)
	n := &ast.For{Scope: ast.Scope{Keyword: "for", Names: []string{p.variable().Text}}}
	p.Expect("in")
	n.From = p.expr()
	if p.Peek(0).Is(",") && !p.Peek(2).Is(".") {
		p.Unexpected(scan.Code(".."), words.New("suboz.bounds"))
	}
	if !p.Peek(0).Is(".") || !p.Peek(1).Is(".") || !p.Touches(1) {
		p.Unexpected(scan.Code(".."), scan.NoHint)
	}
	p.Index += 2
	n.To = p.expr()
	p.Expect("do")
	n.Body = p.body()
	n.Extent = closeWith("end")
	return n
}
