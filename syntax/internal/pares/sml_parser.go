package pares

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A termKind is a sort of Standard ML term. The comment on each kind says which fields of the term it uses.
type termKind uint8

const (
	nameTerm      termKind = iota // text
	integerTerm                   // number
	stringTerm                    // text
	tupleTerm                     // parts
	listTerm                      // parts
	applyTerm                     // parts[0] applied to the rest in turn
	operatorTerm                  // operands and the names of operators, alternating in parts
	letTerm                       // bindings, then parts[0]
	constructTerm                 // a value: the constructor named text, applied to parts[0] if it takes an argument
	helperTerm                    // a value: the function bindings[0], with the arguments so far in parts
	unknownTerm                   // a value: the result of any term that uses an unknown name, which is in text
)

// A term is a piece of Standard ML, or the value that such a piece reduces to.
type term struct {
	kind     termKind
	span     ast.Span
	text     string
	number   ast.Integer
	parts    []*term
	bindings []smlBinding
	scope    *smlScope // where a helper was declared, or an unknown name was used
}

// An smlBinding is "val target = body" or "fun target params = body". A term alone at the top level has no target.
type smlBinding struct {
	target *term
	params []*term
	body   *term
}

type smlParser struct{ scan.Parser }

// file = {";" | binding | exp}
func parseSML(src *ast.Source) []smlBinding {
	keywords := append([]string{"evalProg"}, smlKeywords...)
	p := &smlParser{scan.Parser{Source: src, Tokens: smlTokens(src), Keywords: keywords}}
	p.Hint = func() words.Message {
		if !constructorUse.MatchString(src.Text) {
			return words.New("pares.wrong-notation")
		}
		return scan.NoHint
	}
	var file []smlBinding
	for file = p.bindings(); p.Peek(0).Kind != scan.EOF; file = append(file, p.bindings()...) {
		if p.atUse() {
			p.Index += 2
		} else {
			file = append(file, smlBinding{body: p.expr()})
		}
	}
	return file
}

func (p *smlParser) atUse() bool { return p.Peek(0).Text == "use" && p.Peek(1).Kind == scan.String }

// binding = "val" atom [type] "=" exp | "fun" NAME atom {atom} [type] "=" exp
func (p *smlParser) bindings() []smlBinding {
	var all []smlBinding
	for p.Accept(";", "val", "fun", "and") {
		if p.Previous().Is(";") {
			continue
		}
		b := smlBinding{target: p.atom()}
		for p.atAtom() {
			b.params = append(b.params, p.atom())
		}
		p.skipType()
		p.Expect("=")
		b.body = p.expr()
		all = append(all, b)
	}
	return all
}

// skipType passes over a type annotation such as ": (Patron * Expresion) list".
func (p *smlParser) skipType() {
	if !p.Accept(":") {
		return
	}
	for depth := 0; ; p.Next() {
		switch next := p.Peek(0); {
		case next.Is("("):
			depth++
		case next.Is(")") && depth > 0:
			depth--
		case next.Kind != scan.Word && !next.Is("*", "->", "'"), !p.SameLine() && depth == 0:
			return
		}
	}
}

// smlLevels lists the operators from the loosest to the tightest.
var smlLevels = [][]string{{"::", "@"}, {"+", "-"}, {"*"}}

// exp = app {OPERATOR app} [type]
func (p *smlParser) expr() *term {
	t := p.operators(smlLevels)
	p.skipType()
	return t
}

func (p *smlParser) operators(levels [][]string) *term {
	if len(levels) == 0 {
		return p.application()
	}
	parts := []*term{p.operators(levels[1:])}
	for p.Accept(levels[0]...) {
		parts = append(parts, named(p.Previous()))
		parts = append(parts, p.operators(levels[1:]))
	}
	return p.joined(operatorTerm, parts)
}

// app = atom {atom}
func (p *smlParser) application() *term {
	parts := []*term{p.atom()}
	for p.atAtom() {
		parts = append(parts, p.atom())
	}
	return p.joined(applyTerm, parts)
}

func (p *smlParser) joined(kind termKind, parts []*term) *term {
	if len(parts) == 1 {
		return parts[0]
	}
	return &term{kind: kind, span: p.Since(parts[0].span.Start).Span, parts: parts}
}

func (p *smlParser) atAtom() bool {
	next := p.Peek(0)
	// A file may omit semicolons, so "use", and "evalProg" at the start of a line, begin a new phrase.
	if p.atUse() || next.Text == "evalProg" && !p.SameLine() {
		return false
	}
	return next.Kind == scan.Word || next.Kind == scan.Integer || next.Kind == scan.String ||
		next.Is("(", "[", "~", "_", "true", "false")
}

func named(token scan.Token) *term { return &term{kind: nameTerm, span: token.Span, text: token.Text} }

// atom = NAME | INT | STRING | "(" [exp {"," exp}] ")" | "[" [exp {"," exp}] "]" | "let" {binding} "in" exp "end"
func (p *smlParser) atom() *term {
	next := p.Peek(0)
	t := &term{}
	part := func() { t.parts = append(t.parts, p.expr()) }
	switch {
	case next.Is("~") && p.Peek(1).Kind == scan.Integer:
		p.Next()
		t = p.atom()
		t.number.Neg(t.number.Int)
	case next.Kind == scan.Word || next.Is("~", "_", "true", "false"):
		t = named(p.Next())
		path := []string{t.text}
		for p.Peek(0).Is(".") && p.Peek(1).Kind == scan.Word {
			p.Next()
			path = append(path, p.Next().Text)
		}
		t.text = strings.Join(path, ".")
	case next.Kind == scan.Integer:
		t.kind = integerTerm
		t.number, _ = p.Number(p.Next()).(ast.Integer)
		if p.Peek(0).Is(".") && p.BetweenDigits() {
			p.FailDecimal()
		}
	case next.Kind == scan.String:
		t.kind, t.text = stringTerm, p.Next().Text
	case next.Is("("):
		t.kind = tupleTerm
		p.Commas("(", ")", part)
	case next.Is("["):
		t.kind = listTerm
		p.Commas("[", "]", part)
	case p.Accept("let"):
		p.Open(next)
		t.kind, t.bindings = letTerm, p.bindings()
		p.Expect("in")
		part()
		p.Close("end")
	default:
		p.Unexpected(scan.ATerm, scan.NoHint)
	}
	t.span = p.Since(next.Start).Span
	return t
}
