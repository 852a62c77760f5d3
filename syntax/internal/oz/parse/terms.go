package parse

import (
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// term = record | simple | escaped | "self" | "_" | "$" | FLOAT | STRING | list | comprehension
func (p *parser) term() phrase.Phrase {
	next := p.Peek(0)
	at := phrase.PlaceOf(next.Span)
	switch {
	case isLabel(next) && p.Peek(1).Is("(") && p.Touches(1):
		return p.record()
	case isFeature(next):
		return p.simple()
	case next.Is("!"):
		return p.escaped()
	case p.Accept("self"):
		return &phrase.Variable{Place: at, Name: phrase.Self}
	case p.Accept("_"):
		return &phrase.Wildcard{Place: at}
	case p.Accept("$"):
		return &phrase.Dollar{Place: at}
	case next.Kind == scan.Float:
		return &phrase.Constant{Place: at, Value: p.Number(p.Next())}
	case next.Kind == scan.String && next.Text == "":
		p.Next()
		return &phrase.Constant{Place: at, Value: ast.Atom("nil")}
	case next.Kind == scan.String:
		return &phrase.Text{Place: at, Content: p.Next().Text}
	case next.Is("[") && p.opensComprehension[p.Index]:
		return p.comprehension()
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
func (p *parser) simple() phrase.Phrase {
	if !isFeature(p.Peek(0)) {
		p.ExpectKind(scan.Word, scan.AName)
	}
	token := p.Next()
	n := &phrase.Constant{Place: phrase.PlaceOf(token.Span), Value: ast.Atom(token.Text)}
	switch {
	case token.Kind == scan.Variable:
		return &phrase.Variable{Place: n.Place, Name: token.Text}
	case token.Kind == scan.Integer:
		n.Value = p.PrefixedInteger(token)
	case token.Kind == scan.Char:
		r, _ := utf8.DecodeRuneInString(token.Text)
		n.Value = phrase.Integer(int(r))
	case token.Is("unit"):
		n.Value = ast.Unit{}
	case token.Kind == scan.QuotedAtom && (token.Text == "true" || token.Text == "false"):
		n.Value = ast.PlainAtom(token.Text)
	}
	return n
}

// variable = VAR
func (p *parser) variable() *phrase.Variable {
	if p.Peek(0).Kind == scan.Word {
		p.Unexpected(scan.AVariable, lex.CapitalHint)
	}
	token := p.ExpectKind(scan.Variable, scan.AVariable)
	return &phrase.Variable{Place: phrase.PlaceOf(token.Span), Name: token.Text}
}

// escaped = "!" VAR
func (p *parser) escaped() phrase.Phrase {
	mark := p.Next()
	if p.Peek(0).Is("=") {
		span := p.Source.Join(mark.Span, p.Peek(0).Span)
		scan.Fail(p.Source, span, words.New("oz.no-operator", "!="), words.New("oz.not-equal"))
	}
	if p.Peek(0).Is("{", "(") {
		p.Unexpected(scan.AVariable, words.New("oz.logic"))
	}
	name := p.variable().Name
	return &phrase.Variable{Place: p.since(mark), Name: name, Escaped: true}
}

// list = "[" oneOrMore "]"
func (p *parser) list() phrase.Phrase {
	closeWith := p.openConstruct()
	items := p.oneOrMore()
	return &phrase.List{Place: closeWith("]"), Items: items, Simple: phrase.AreSimple(items)}
}

// record = LABEL "(" {[feature] phrase} ["..."] ")"
func (p *parser) record() phrase.Phrase {
	first := p.Peek(0)
	n := &phrase.Record{Label: p.simple()}
	closeWith := p.openConstruct()
	for p.atPhrase() {
		feature := p.feature()
		n.Fields = append(n.Fields, phrase.Field{Feature: feature, Value: p.phrase()})
	}
	n.Open = p.Accept("...")
	closeWith(")")
	n.Place, n.Simple = p.since(first), !n.Open && phrase.AreSimple(phrase.Subterms(n))
	if _, isConstant := n.Label.(*phrase.Constant); isConstant && n.Fields == nil && !n.Open {
		*n.Label.Where() = n.Place
		return n.Label
	}
	return n
}

// feature = simple ":"
//
// The result is nil if no feature comes next.
func (p *parser) feature() phrase.Phrase {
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
func tuple(n *phrase.Chain) *phrase.Record {
	r := &phrase.Record{
		Place: n.Place, Simple: phrase.AreSimple(n.Operands),
		Label: &phrase.Constant{Value: ast.Atom(phrase.TupleLabel)},
	}
	for _, operand := range n.Operands {
		r.Fields = append(r.Fields, phrase.Field{Value: operand})
	}
	return r
}
