package suboz

import (
	"math/big"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// pat = term ["|" pat]
func (p *parser) pattern() ast.Node {
	return p.cells(func() ast.Node { return p.term(p.pattern, scan.ATerm) })
}

// cells = part {"|" part}
//
// The result is one flat list, however many cells it has.
func (p *parser) cells(part func() ast.Node) ast.Node {
	start := p.Peek(0).Start
	var heads []ast.Node
	last := part()
	for p.Accept("|") {
		heads = append(heads, last)
		last = part()
	}
	if heads == nil {
		return last
	}
	return &ast.List{Extent: p.Since(start), Items: heads, Tail: last}
}

// term parses what expressions and patterns have in common.
//
//	term = VAR | "_" | INT | FLOAT | "(" inner ")" | "[" inner {inner} "]" | ATOM ["(" field {field} ")"]
func (p *parser) term(inner func() ast.Node, wanted words.Message) ast.Node {
	switch next := p.Peek(0); {
	case next.Kind == scan.Variable:
		return p.Next().Name()
	case next.Kind == scan.Integer || next.Kind == scan.Float:
		p.refuseGluedName("suboz.space-after-number")
		return p.Next().Literal(p.Number(next))
	case isAtom(next):
		return p.record(inner)
	case next.Is("_"):
		p.refuseGluedName("suboz.space-after-wildcard")
		return &ast.Fresh{Extent: ast.Extent{Span: p.Next().Span}}
	case next.Is("("):
		closeWith := p.openConstruct(true)
		n := inner()
		closeWith(")")
		return n
	case next.Is("["):
		closeWith := p.openConstruct(true)
		items := p.oneOrMore(inner)
		return &ast.List{Extent: closeWith("]"), Items: items}
	}
	p.Unexpected(wanted, scan.NoHint)
	return nil
}

// refuseGluedName keeps "2x" and "_Tail" from being read as two terms.
func (p *parser) refuseGluedName(wanted words.ID) {
	after := p.Peek(1)
	if primitives[after.Text] == nil && p.Touches(1) && (after.Kind == scan.Word || after.Kind == scan.Variable) {
		p.Next()
		p.Unexpected(words.New(wanted), words.New("suboz.letter-first"))
	}
}

func isAtom(token scan.Token) bool { return token.Kind == scan.Word || token.Kind == scan.QuotedAtom }

// record = ATOM ["(" field {field} ")"]
//
//	field = [feature] inner
func (p *parser) record(inner func() ast.Node) ast.Node {
	label := p.Next()
	if !p.Peek(0).Is("(") {
		return label.Literal(ast.Atom(label.Text))
	}
	if !p.Touches(0) && !p.featureAt(1) {
		if !p.bracketed && p.SameLine() {
			p.Unexpected(words.New("suboz.touching-label"), words.New("parse.write", p.Source.Slice(label.Span)+"("))
		}
		return label.Literal(ast.Atom(label.Text))
	}
	closeWith := p.openConstruct(true)
	n := &ast.Record{Form: ast.Term, Label: label.Text}
	var bare int64
	for len(n.Fields) == 0 || !p.atCloser() {
		var feature ast.Constant
		if p.featureAt(0) {
			feature = p.feature(label.Text)
		} else {
			bare++
			feature = ast.Integer{Int: big.NewInt(bare)}
		}
		n.Fields = append(n.Fields, ast.Field{Feature: feature, Value: inner()})
	}
	closeWith(")")
	n.Extent = p.Since(label.Start)
	return n
}

func (p *parser) featureAt(n int) bool {
	return (isAtom(p.Peek(n)) || p.Peek(n).Kind == scan.Integer) && p.Peek(n+1).Is(":")
}

// feature = (ATOM | INT) ":"
func (p *parser) feature(label string) ast.Constant {
	token := p.Next()
	p.Expect(":")
	switch {
	case token.Kind == scan.Integer:
		return p.Number(token)
	case label == "|" && token.Text == "h":
		return ast.Integer{Int: big.NewInt(1)}
	case label == "|" && token.Text == "t":
		return ast.Integer{Int: big.NewInt(2)}
	}
	return ast.Atom(token.Text)
}
