package prolog

import (
	"math/big"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

type parser struct {
	scan.Parser
	Terms
}

func (t Terms) newParser(src *ast.Source) *parser {
	p := &parser{Parser: scan.Parser{Source: src, Tokens: t.tokens(src), HasFloats: true}, Terms: t}
	p.Hint, p.CommaSeparates = p.nextTokenHint, func() bool { return true }
	return p
}

// term = pair {"->" pair}
func (p *parser) term() ast.Node { return p.rightChain(p.pair, "->") }

// pair = sum {":" sum}
func (p *parser) pair() ast.Node { return p.rightChain(p.sum, ":") }

// sum = product {("+" | "-") product}
func (p *parser) sum() ast.Node { return p.Chain(p.product, infix, "+", "-") }

// product = power {("*" | "/") power}
func (p *parser) product() ast.Node { return p.Chain(p.power, infix, "*", "/") }

// power = primary {"^" primary}
func (p *parser) power() ast.Node { return p.rightChain(p.primary, "^") }

// rightChain parses operands between operators that group to the right.
func (p *parser) rightChain(operand func() ast.Node, sign string) ast.Node {
	var starts []int
	var operands []ast.Node
	for more := true; more; more = p.Accept(sign) {
		starts = append(starts, p.Peek(0).Start)
		operands = append(operands, operand())
	}
	n := operands[len(operands)-1]
	for i, left := range slices.Backward(operands[:len(operands)-1]) {
		n = compound(p.Since(starts[i]), sign, left, n)
	}
	return n
}

// primary = VAR | "_" | ["-"] NUMBER | STRING | ATOM | (ATOM | OPERATOR) "(" terms ")" | "-" power | group | list
func (p *parser) primary() ast.Node {
	next := p.Peek(0)
	isAtom := next.Kind == scan.Word || next.Kind == scan.QuotedAtom
	switch {
	case next.Kind == scan.Variable:
		return p.Next().Name()
	case next.Is("_"):
		return &ast.Fresh{Extent: ast.Extent{Span: p.Next().Span}}
	case isNumber(next):
		return p.Next().Literal(p.Number(next))
	case next.Kind == scan.String:
		return p.Next().Literal(ast.String(next.Text))
	case (isAtom || isOperator(next)) && p.Peek(1).Is("(") && p.Touches(1):
		p.Next()
		p.Open(p.Next())
		arguments := p.terms()
		p.Close(")")
		return compound(p.Since(next.Start), swapListAtoms(next.Text), arguments...)
	case isAtom:
		return p.Next().Literal(ast.Atom(swapListAtoms(next.Text)))
	case next.Is("-"):
		return p.negation()
	case next.Is("("):
		return p.group()
	case next.Is("["):
		return p.list()
	}
	p.Unexpected(scan.ATerm, scan.NoHint)
	return nil
}

func isNumber(t scan.Token) bool { return t.Kind == scan.Integer || t.Kind == scan.Float }

func isOperator(t scan.Token) bool {
	_, found := operators[t.Text]
	return found && t.Kind == scan.Punct
}

// negation = "-" NUMBER | "-" power
//
// The result is a negative number if the sign touches the digits, and otherwise the term -(T).
func (p *parser) negation() ast.Node {
	sign := p.Next()
	if isNumber(p.Peek(0)) && p.Touches(0) {
		number := p.Next()
		number.Start, number.Text = sign.Start, "-"+number.Text
		return number.Literal(p.Number(number))
	}
	p.Open(sign)
	operand := p.power()
	p.Leave()
	return compound(p.Since(sign.Start), "-", operand)
}

// group = "(" sequence {"->" sequence} ")"
//
//	sequence = pair {"," pair}
func (p *parser) group() ast.Node {
	start := p.Peek(0).Start
	hasComma := false
	item := func() ast.Node {
		hasComma = hasComma || p.Previous().Is(",")
		return p.pair()
	}
	sequence := func() ast.Node { return p.rightChain(item, ",") }
	n := p.Between("(", ")", func() ast.Node { return p.rightChain(sequence, "->") })
	if hasComma {
		// The span includes the parentheses, because the term's text is parsed again as one side of an equation, where
		// a bare comma would end it.
		*n.Where() = p.Since(start)
	}
	return n
}

// list = "[" [terms ["|" term]] "]"
func (p *parser) list() ast.Node {
	opener := p.Next()
	if p.Accept("]") {
		return &ast.Literal{Extent: p.Since(opener.Start), Value: ast.Atom(swapListAtoms(emptyList))}
	}
	p.Open(opener)
	n := &ast.List{Items: p.terms()}
	if p.Accept("|") {
		n.Tail = p.term()
		if p.Peek(0).Is(",", "|") {
			p.Unexpected(scan.Code("]"), words.New("terms.one-tail"))
		}
	}
	p.Close("]")
	n.Extent = p.Since(opener.Start)
	return n
}

// terms = term {"," term}
func (p *parser) terms() (all []ast.Node) {
	for more := true; more; more = p.Accept(",") {
		all = append(all, p.term())
	}
	return all
}

func infix(at ast.Extent, operator scan.Token, left, right ast.Node) ast.Node {
	return compound(at, operator.Text, left, right)
}

func compound(at ast.Extent, label string, arguments ...ast.Node) ast.Node {
	n := &ast.Record{Extent: at, Form: ast.Term, Label: label}
	for i, argument := range arguments {
		n.Fields = append(n.Fields, ast.Field{Feature: ast.Integer{Int: big.NewInt(int64(i + 1))}, Value: argument})
	}
	return n
}

// nextTokenHint explains an unexpected token as a mistake, or as something that Oz or a full Prolog would accept.
func (p *parser) nextTokenHint() words.Message {
	before, next := p.Previous(), p.Peek(0)
	switch {
	case next.Kind == scan.EOF:
		return scan.NoHint
	case next.Is("(") && before.Kind == scan.Variable && p.Variables[before.Text]:
		return words.New("terms.variable-functor", diag.Elide(before.Text, 30))
	case next.Is("(") && before.Kind == scan.Variable:
		return words.New("terms.capital-functor")
	case next.Is("(") && (before.Kind == scan.Word || before.Kind == scan.QuotedAtom):
		return words.New("terms.touching-functor", diag.Elide(p.Source.Slice(before.Span), 30))
	case next.Is(")") && before.Is("("):
		return words.New("terms.no-arguments")
	case next.Is("~"):
		return words.New("terms.minus")
	case next.Is("|"):
		return words.New("terms.bar")
	case next.Is(`\=`):
		return scan.Disequation
	case next.Is("{", "}"):
		return words.New("terms.braces")
	case next.Is("=", "==", ";"), next.Is(",") && !p.Innermost().Is("(", "["):
		return words.New("terms.equations")
	case next.Is(":-", "#", "<", ">", "\\", "?"):
		return words.New("terms.operators")
	case next.Kind != scan.Punct || next.Is("_", "["):
		return words.New("terms.commas")
	}
	return scan.NoHint
}
