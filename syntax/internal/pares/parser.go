package pares

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A parser reads the readable notation.
type parser struct {
	scan.Parser
	builder
}

func newParser(src *ast.Source) *parser {
	p := &parser{Parser: scan.Parser{Source: src, Tokens: readableTokens(src), Keywords: keywords}}
	p.Hint, p.CommaSeparates = p.nextTokenHint, p.inPair
	return p
}

// inPair reports whether the parser is inside parentheses, where an unexpected comma would start a third part.
func (p *parser) inPair() bool { return p.Innermost().Is("(") }

// nextTokenHint explains an unexpected token as something that Standard ML or another language would accept.
func (p *parser) nextTokenHint() words.Message {
	switch next := p.Peek(0); {
	case next.Is("val"):
		return words.New("pares.declarations")
	case next.Text == "fun":
		return words.New("pares.fun")
	case next.Is(",") && p.inPair():
		return words.New("pares.triple")
	case next.Is(","):
		return words.New("pares.bare-pair")
	case next.Is("=") && p.Previous().Is("+", "-", "*", "/"):
		return words.New("pares.compound")
	case next.Is("=") && p.Previous().Is("="):
		return words.New("pares.equals")
	case next.Is("-"):
		return words.New("pares.negate")
	}
	return scan.NoHint
}

func (p *parser) program(rebound map[string]bool) ast.Node {
	start := p.Index
	return p.build(rebound, func() ast.Node {
		p.Index = start
		return p.expr()
	})
}

// exp = app {INFIX app}
func (p *parser) expr() ast.Node { return p.infix(0) }

// infix parses an expression whose operators are at index loosest of infixLevels, or bind more tightly.
func (p *parser) infix(loosest int) ast.Node {
	start := p.Peek(0).Start
	left := p.application()
	for {
		level := slices.IndexFunc(infixLevels, func(operators []string) bool { return p.Peek(0).Is(operators...) })
		if level < loosest || p.Peek(0).Is("and") && p.declarationAt(1) {
			return left
		}
		operator := p.Next().Name()
		right := p.infix(level + 1)
		left = p.apply(p.Since(start), operator, pair(p.Since(start), left, right))
	}
}

// app = "fn" [rule {"|" rule}] | "if" exp "then" exp "else" exp | select {select}
func (p *parser) application() ast.Node {
	next := p.Peek(0)
	if next.Is("fn") {
		return p.function()
	}
	if next.Is("if") {
		return p.conditional()
	}
	n := p.selection()
	for p.atOperand() {
		arg := p.selection()
		n = p.apply(p.Since(next.Start), n, arg)
	}
	return n
}

func (p *parser) atOperand() bool {
	next := p.Peek(0)
	return next.Kind == scan.Word || next.Kind == scan.Integer ||
		next.Is("true", "false", "op", "~", "{", "let", "cond", "iter") || next.Is("(") && !p.declarationAt(0)
}

// function = "fn" [rule {"|" rule}]
//
//	rule = pat "=>" exp
func (p *parser) function() ast.Node {
	keyword := p.Next()
	p.Open(keyword)
	defer p.Leave()
	n := &ast.Func{}
	for more := !p.Peek(0).Is(")"); more; more = p.Accept("|") {
		pattern := p.pattern()
		p.Expect("=>")
		n.Rules = append(n.Rules, &ast.Arm{Pattern: pattern, Body: p.expr()})
	}
	n.Extent = p.Since(keyword.Start)
	return n
}

// conditional = "if" exp "then" exp "else" exp
func (p *parser) conditional() ast.Node {
	keyword := p.Next()
	p.Open(keyword)
	defer p.Leave()
	test := p.expr()
	p.Expect("then")
	then := p.expr()
	p.Expect("else")
	otherwise := p.expr()
	return &ast.If{Extent: p.Since(keyword.Start), Clauses: []ast.Clause{{Test: test, Then: then}}, Else: otherwise}
}

// select = atom {"." NAME}
func (p *parser) selection() ast.Node {
	start := p.Peek(0).Start
	n := p.atom()
	for p.Peek(0).Is(".") {
		if p.BetweenDigits() {
			p.FailDecimal()
		}
		p.Next()
		field := p.name()
		feature := field.Literal(ast.Atom(field.Text))
		n = &ast.Select{Extent: p.Since(start), Form: ast.Struct, Record: n, Feature: feature}
	}
	return n
}

// name = WORD | "`" ... "`" | "~" | "op" INFIX
func (p *parser) name() scan.Token {
	next := p.Peek(0)
	if p.Accept("~") {
		return next
	}
	if !p.Accept("op") {
		return p.ExpectKind(scan.Word, scan.AName)
	}
	if primitives[p.Peek(0).Text] == nil {
		p.Unexpected(words.New("pares.an-operator"), scan.NoHint)
	}
	operator := p.Next()
	operator.Start = next.Start
	return operator
}

// literal = ["~" | "-"] DIGITS | "true" | "false"
func (p *parser) literal() ast.Node {
	switch next := p.Peek(0); {
	case next.Is("-") && p.Peek(1).Kind == scan.Integer && p.Touches(1) && p.Peek(1).Text[0] != '~':
		// Values are printed with "-", so "-" is accepted too, and a printed value can be typed back.
		p.Next()
		next.End = p.Next().End
		next.Text = p.Source.Slice(next.Span)
		return next.Literal(p.Number(next))
	case next.Kind == scan.Integer:
		return p.Next().Literal(p.Number(next))
	case p.Accept("true", "false"):
		return next.Literal(ast.Atom(next.Text))
	}
	return nil
}

// atom = literal | name | "(" exp ["," exp] ")" | "{" [name "=" exp {"," name "=" exp}] "}" | let | cond | iter
func (p *parser) atom() ast.Node {
	if n := p.literal(); n != nil {
		return n
	}
	switch next := p.Peek(0); {
	case next.Is("("):
		return p.group(p.expr)
	case next.Is("{"):
		return p.record(func(scan.Token) ast.Node {
			p.Expect("=")
			return p.expr()
		})
	case next.Is("let"):
		return p.ended(p.let)
	case next.Is("cond"):
		return p.ended(p.cond)
	case next.Is("iter"):
		return p.ended(p.iter)
	case next.Kind != scan.Word && !next.Is("op", "~"):
		p.Unexpected(scan.AnExpression, scan.NoHint)
	}
	return p.name().Name()
}

// ended parses a construct that runs from the next token to "end".
func (p *parser) ended(inside func() ast.Node) ast.Node {
	keyword := p.Peek(0)
	n := p.Between(keyword.Text, "end", inside)
	*n.Where() = p.Since(keyword.Start)
	return n
}

// group = "(" part ["," part] ")"
func (p *parser) group(part func() ast.Node) ast.Node {
	opener := p.Next()
	p.Open(opener)
	left := part()
	if !p.Accept(",") {
		p.Close(")")
		return left
	}
	right := part()
	p.Close(")")
	return pair(p.Since(opener.Start), left, right)
}

// record = "{" [name value {"," name value}] "}"
func (p *parser) record(value func(field scan.Token) ast.Node) ast.Node {
	start := p.Peek(0).Start
	n := &ast.Record{Form: ast.Struct}
	p.Commas("{", "}", func() {
		field := p.name()
		n.Fields = append(n.Fields, ast.Field{Feature: ast.Atom(field.Text), Value: value(field)})
		p.RefuseNumberComma()
	})
	n.Extent = p.Since(start)
	return n
}

// cond = "cond" [exp "=>" exp {"|" exp "=>" exp}] ["else" exp] "end"
func (p *parser) cond() ast.Node {
	n := &ast.If{Exhaustive: true}
	for more := !p.Peek(0).Is("else", "end"); more; more = p.Accept("|") {
		test := p.expr()
		p.Expect("=>")
		n.Clauses = append(n.Clauses, ast.Clause{Test: test, Then: p.expr()})
	}
	if p.Accept("else") {
		n.Else = p.expr()
	}
	return n
}

// iter = "iter" [name "=" exp "then" exp {"," name "=" exp "then" exp}] "until" exp "yield" exp "end"
func (p *parser) iter() ast.Node {
	n := &ast.Iterate{Scope: ast.Scope{Keyword: "iter"}}
	for more := !p.Peek(0).Is("until"); more; more = !p.AtDigitComma() && p.Accept(",") {
		n.Scope.Names = append(n.Scope.Names, p.bind(p.name().Text))
		p.Expect("=")
		n.Inits = append(n.Inits, p.expr())
		p.Expect("then")
		n.Steps = append(n.Steps, p.expr())
	}
	p.Expect("until")
	n.Test = p.expr()
	p.Expect("yield")
	n.Result = p.expr()
	return n
}
