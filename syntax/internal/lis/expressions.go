package lis

import (
	"math/big"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// exp = cond {"," cond}
func (p *parser) expr() ast.Node {
	items := []ast.Node{p.ternary()}
	for !p.braces.IsZero() && p.Peek(0).Is(",") {
		if p.AtDigitComma() {
			p.RefuseNumberComma()
			p.Unexpected(words.New("lis.one-value"), words.New("lis.no-lists"))
		}
		p.Next()
		items = append(items, p.ternary())
	}
	return scan.Sequence(items)
}

// cond = or ["?" cond ":" cond]
func (p *parser) ternary() ast.Node {
	start := p.Peek(0).Start
	last := p.disjunction()
	var clauses []ast.Clause
	for p.Peek(0).Is("?") {
		clauses = append(clauses, ast.Clause{Test: last, Then: p.Between("?", ":", p.ternary)})
		last = p.disjunction()
	}
	if clauses == nil {
		return last
	}
	return &ast.If{Extent: p.Since(start), Clauses: clauses, Else: last}
}

func infix(at ast.Extent, operator scan.Token, left, right ast.Node) ast.Node {
	return &ast.Prim{Extent: at, Primitive: binaries[operator.Text], Args: []ast.Node{left, right}}
}

// or = and {("|" | "||") and}
func (p *parser) disjunction() ast.Node { return p.Chain(p.conjunction, infix, "|", "||") }

// and = not {("&" | "&&") not}
func (p *parser) conjunction() ast.Node { return p.Chain(p.negation, infix, "&", "&&") }

// not = ("~" | "!" | "not") not | cmp
func (p *parser) negation() ast.Node {
	if p.Peek(0).Is("~", "!") || p.atNot() {
		return p.prefixed(p.negation)
	}
	return p.comparison()
}

// atNot reports whether the next token is a "not" with an operand, rather than a variable.
func (p *parser) atNot() bool {
	if next := p.Peek(0); next.Kind != scan.Word || next.Text != "not" {
		return false
	}
	after := p.Peek(1)
	return startsOperand(after) || after.Is("~", "!") || after.Is("-") && p.postfixAt(1) == 0 ||
		after.Is("{") && p.Peek(3).Is(":")
}

// prefixed = OPERATOR operand
func (p *parser) prefixed(operand func() ast.Node) *ast.Prim {
	operator := p.Next()
	p.Open(operator)
	arg := operand()
	p.Leave()
	return &ast.Prim{Extent: p.Since(operator.Start), Primitive: prefixes[operator.Text], Args: []ast.Node{arg}}
}

// cmp = flt [("=" | "==" | "!=" | "<" | ">" | "<=" | ">=") flt]
func (p *parser) comparison() ast.Node {
	start := p.Peek(0).Start
	left := p.filtered()
	if !p.Accept("==", "!=", "<", ">", "<=", ">=") && (!p.braces.IsZero() || !p.Accept("=")) {
		return left
	}
	operator := p.Previous()
	right := p.filtered()
	p.afterComparison = p.Index
	return infix(p.Since(start), operator, left, right)
}

// flt = cat {"|>" filter}
//
//	cat = sum {"++" sum}
func (p *parser) filtered() ast.Node {
	start := p.Peek(0).Start
	n := p.Chain(p.sum, infix, "++")
	for p.Peek(0).Is("|>") && p.Peek(1).Kind == scan.Word && filters[p.Peek(1).Text] != nil {
		p.Next()
		filter := filters[p.Next().Text]
		n = &ast.Prim{Extent: p.Since(start), Primitive: filter, Args: []ast.Node{n}}
	}
	return n
}

// sum = term {("+" | "-") term}
func (p *parser) sum() ast.Node { return p.Chain(p.product, infix, "+", "-") }

// term = unary {("*" | "/") unary}
func (p *parser) product() ast.Node { return p.Chain(p.unary, infix, "*", "/") }

// unary = "-" unary | atom {"." ID}
func (p *parser) unary() ast.Node {
	start := p.Peek(0).Start
	if p.Peek(0).Is("-") {
		negation := p.prefixed(p.unary)
		if literal, ok := negation.Args[0].(*ast.Literal); ok {
			if n, ok := literal.Value.(ast.Integer); ok {
				return &ast.Literal{Extent: negation.Extent, Value: ast.Integer{Int: new(big.Int).Neg(n.Int)}}
			}
		}
		return negation
	}
	n := p.atom()
	for p.Peek(0).Is(".") {
		if p.BetweenDigits() {
			p.FailDecimal()
		}
		p.Next()
		field := p.ExpectKind(scan.Word, scan.AFieldName)
		feature := field.Literal(ast.Atom(field.Text))
		n = &ast.Select{Extent: p.Since(start), Form: ast.Struct, Record: n, Feature: feature}
	}
	return n
}

// atom = NAT | STRING | "true" | "false" | "(" exp ")" | ("len" | "toInt" | "toStr") "(" exp ")" | object | use
func (p *parser) atom() ast.Node {
	switch next := p.Peek(0); {
	case next.Kind == scan.Integer:
		return p.Next().Literal(p.Number(next))
	case next.Kind == scan.String:
		return p.Next().Literal(ast.String(next.Text))
	case p.Accept("true", "false"):
		return next.Literal(ast.Atom(next.Text))
	case next.Is("("):
		return p.parenthesised()
	case next.Is("{"):
		return p.object()
	case next.Kind != scan.Word:
		p.Unexpected(scan.AnExpression, scan.NoHint)
	case conversions[next.Text] != nil && p.Peek(1).Is("("):
		return p.application(conversions[next.Text])
	}
	return p.use()
}

// parenthesised = "(" exp ")"
func (p *parser) parenthesised() ast.Node { return p.Between("(", ")", p.expr) }

// application = ID "(" exp ")"
func (p *parser) application(primitive *ast.Primitive) ast.Node {
	start := p.Next().Start
	arg := p.parenthesised()
	return &ast.Prim{Extent: p.Since(start), Primitive: primitive, Args: []ast.Node{arg}}
}

// use = ID ["++" | "--"] | ID "=" sum
func (p *parser) use() ast.Node {
	name := p.variable()
	if length := p.postfixAt(0); length > 0 {
		by := 1
		if p.Peek(0).Is("-") {
			by = -1
		}
		p.Index += length
		return &ast.Increment{Extent: p.Since(name.Span.Start), Target: name, By: by}
	}
	if !p.braces.IsZero() && p.Accept("=") {
		p.Open(p.Previous())
		value := p.sum()
		p.Leave()
		return &ast.Assign{
			Extent: p.Since(name.Span.Start), Target: name, Value: value, Yield: ast.YieldValue,
			Warning: p.braces, Caution: p.bracesInEnglish,
		}
	}
	return name
}

// postfixAt returns how many tokens spell a postfix "++" or "--" n places ahead, or 0 if none is there.
func (p *parser) postfixAt(n int) int {
	length := 0
	switch {
	case p.Peek(n).Is("++"):
		length = 1
	case p.Peek(n).Is("-") && p.Peek(n+1).Is("-") && p.Touches(n+1):
		length = 2
	}
	if startsOperand(p.Peek(n + length)) {
		return 0
	}
	return length
}

func startsOperand(token scan.Token) bool {
	return token.Kind == scan.Word || token.Kind == scan.Integer || token.Kind == scan.String ||
		token.Is("(", "true", "false")
}

// object = "{" [ID ":" cond {"," ID ":" cond}] "}"
func (p *parser) object() ast.Node {
	start := p.Peek(0).Start
	n := &ast.Record{Form: ast.Struct}
	p.Commas("{", "}", func() {
		field := p.ExpectKind(scan.Word, scan.AFieldName)
		p.Expect(":")
		n.Fields = append(n.Fields, ast.Field{Feature: ast.Atom(field.Text), Value: p.ternary()})
		p.RefuseNumberComma()
	})
	n.Extent = p.Since(start)
	return n
}
