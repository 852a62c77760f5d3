package oz

import (
	"math/big"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// term = record | simple | escaped | "self" | "_" | "$" | FLOAT | STRING | list
func (p *parser) term() phrase {
	next := p.Peek(0)
	at := placeOf(next.Span)
	switch {
	case isLabel(next) && p.Peek(1).Is("(") && p.Touches(1):
		return p.record()
	case isFeature(next):
		return p.simple()
	case next.Is("!"):
		return p.escaped()
	case p.Accept("self"):
		return &variable{place: at, name: self}
	case p.Accept("_"):
		return &wildcard{at}
	case p.Accept("$"):
		return &dollar{at}
	case next.Kind == scan.Float:
		return &constant{at, p.Number(p.Next())}
	case next.Kind == scan.String && next.Text == "":
		p.Next()
		return &constant{at, ast.Atom("nil")}
	case next.Kind == scan.String:
		return &text{at, p.Next().Text}
	case next.Is("["):
		return p.list()
	}
	p.Unexpected(scan.AnExpression, scan.NoHint)
	return nil
}

func isLabel(token scan.Token) bool {
	return token.Kind == scan.Word || token.Kind == scan.QuotedAtom || token.Kind == scan.Variable ||
		token.Is("true", "false", "unit")
}

func isFeature(token scan.Token) bool {
	return isLabel(token) || token.Kind == scan.Integer || token.Kind == scan.Char
}

// simple = VAR | ATOM | INT | CHAR | "true" | "false" | "unit"
func (p *parser) simple() phrase {
	if !isFeature(p.Peek(0)) {
		p.ExpectKind(scan.Word, scan.AName)
	}
	token := p.Next()
	n := &constant{placeOf(token.Span), ast.Atom(token.Text)}
	switch {
	case token.Kind == scan.Variable:
		return &variable{place: n.place, name: token.Text}
	case token.Kind == scan.Integer:
		n.value = p.PrefixedInteger(token)
	case token.Kind == scan.Char:
		r, _ := utf8.DecodeRuneInString(token.Text)
		n.value = integer(int(r))
	case token.Is("unit"):
		n.value = ast.Unit{}
	case token.Kind == scan.QuotedAtom && (token.Text == "true" || token.Text == "false"):
		n.value = ast.PlainAtom(token.Text)
	}
	return n
}

// Integer returns n as a constant.
func integer(n int) ast.Integer { return ast.Integer{Int: big.NewInt(int64(n))} }

// variable = VAR
func (p *parser) variable() *variable {
	if p.Peek(0).Kind == scan.Word {
		p.Unexpected(scan.AVariable, capitalHint)
	}
	token := p.ExpectKind(scan.Variable, scan.AVariable)
	return &variable{place: placeOf(token.Span), name: token.Text}
}

// escaped = "!" VAR
func (p *parser) escaped() phrase {
	mark := p.Next()
	if p.Peek(0).Is("=") {
		span := p.Source.Join(mark.Span, p.Peek(0).Span)
		scan.Fail(p.Source, span, words.New("oz.no-operator", "!="), words.New("oz.not-equal"))
	}
	if p.Peek(0).Is("{", "(") {
		p.Unexpected(scan.AVariable, words.New("oz.logic"))
	}
	name := p.variable().name
	return &variable{p.since(mark), name, true}
}

// list = "[" (oneOrMore | phrase comprehension) "]"
func (p *parser) list() phrase {
	closeWith := p.openConstruct()
	items := p.oneOrMore()
	if p.Peek(0).Is("suchthat") {
		return p.comprehension(items, closeWith)
	}
	return &list{place: closeWith("]"), items: items, simple: areSimple(items)}
}

// record = LABEL "(" {[feature] phrase} ["..."] ")"
func (p *parser) record() phrase {
	first := p.Peek(0)
	n := &record{label: p.simple()}
	closeWith := p.openConstruct()
	for p.atPhrase() {
		feature := p.feature()
		n.fields = append(n.fields, field{feature, p.phrase()})
	}
	n.open = p.Accept("...")
	closeWith(")")
	n.place, n.simple = p.since(first), !n.open && areSimple(subterms(n))
	if _, isConstant := n.label.(*constant); isConstant && n.fields == nil && !n.open {
		*n.label.where() = n.place
		return n.label
	}
	return n
}

// feature = simple ":"
//
// The result is nil if no feature comes next.
func (p *parser) feature() phrase {
	next := p.Peek(0)
	if !p.Peek(1).Is(":") {
		return nil
	}
	if next.Kind == scan.Keyword && !isFeature(next) {
		p.Unexpected(scan.AFieldName, words.New("suboz.keyword-atom", next.Text))
	}
	if !isFeature(next) {
		return nil
	}
	n := p.simple()
	p.Next()
	return n
}

// tuple turns the chain A#B#C into the record '#'(A B C).
func tuple(n *chain) *record {
	r := &record{place: n.place, simple: areSimple(n.operands), label: &constant{value: ast.Atom(TupleLabel)}}
	for _, operand := range n.operands {
		r.fields = append(r.fields, field{value: operand})
	}
	return r
}
