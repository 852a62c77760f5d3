package suboz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Terms reads equations between terms. Variables holds the names that are variables although they have no capital.
type Terms struct {
	Variables map[string]bool
	// Strict refuses what only slides write: braces around the equations, subscripts, and signs such as ≐.
	Strict bool
}

func (t Terms) newParser(src *ast.Source) *parser {
	scanned := slideTokens
	if t.Strict {
		scanned = tokens
	}
	p := newParser(src, scanned(src))
	plain := map[ast.Span]bool{}
	for i, token := range p.Tokens {
		isName := token.Kind == scan.Word || token.Kind == scan.Keyword
		if isName && t.Variables[token.Text] && !p.Tokens[i+1].Is(":") {
			p.Tokens[i].Kind, plain[token.Span] = scan.Variable, true
		}
	}
	src.Tokens = slices.DeleteFunc(src.Tokens, func(token ast.Token) bool { return plain[token.Span] })
	return p
}

// Parse reads a term alone, or else equations.
//
//	text      = pat | equations | "{" equations "}"
//	equations = pat "=" pat {[","] pat "=" pat}
func (t Terms) Parse(src *ast.Source) (nodes []ast.Node, err error) {
	defer scan.Catch(&err)
	p := t.newParser(src)
	p.Hint = p.termHint
	isSet := !t.Strict && p.Peek(0).Is("{")
	if isSet {
		p.Open(p.Next())
	}
	for more := true; more; more = p.Accept(",") || p.Peek(0).Kind != scan.EOF && (!isSet || !p.Peek(0).Is("}")) {
		start := p.Peek(0).Start
		left := p.pattern()
		if nodes == nil && !isSet && !p.Peek(0).Is("=") {
			p.ExpectKind(scan.EOF, words.New("suboz.end-of-term"))
			return []ast.Node{left}, nil
		}
		p.Expect("=")
		right := p.pattern()
		nodes = append(nodes, &ast.Equation{Extent: p.Since(start), Left: left, Right: right})
	}
	if isSet {
		p.Close("}")
		p.ExpectKind(scan.EOF, words.New("suboz.end-of-term"))
	}
	return nodes, nil
}

// ParseExpression reads one or more expressions, as in the body of a procedure.
func (t Terms) ParseExpression(src *ast.Source, _ *ast.Program) (n ast.Node, err error) {
	defer scan.Catch(&err)
	p := t.newParser(src)
	n = p.body()
	p.ExpectKind(scan.EOF, scan.EndOfExpression)
	return n, nil
}

// Notation returns SubOz's notation, changed to quote any atom that is spelt like one of the Variables.
func (t Terms) Notation() *ast.Notation {
	notation := *Notation
	notation.Atom = func(text string) string {
		if t.Variables[text] {
			return scan.Escape(text, "'")
		}
		return quoteAtom(text)
	}
	return &notation
}
