// Package parse turns Oz tokens into phrases. It fails by panicking, as package scan describes.
package parse

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Block parses one block. after holds the "declare" that starts the next block, if there is one.
func Block(src *ast.Source, tokens lex.Tokens, after []scan.Token) *phrase.Body {
	return newParser(src, tokens, after).block()
}

// Fragment parses an expression that is typed during a run, which may be a whole body.
func Fragment(src *ast.Source, tokens lex.Tokens) *phrase.Body {
	p := newParser(src, tokens, nil)
	n := p.body()
	p.ExpectKind(scan.EOF, scan.EndOfExpression)
	return n
}

// A parser reads one block.
type parser struct {
	scan.Parser
	// generatorAt is the index of the token that starts the latest generator of a for.
	generatorAt int
	lookahead
}

// newParser fails at once if some of the text could not be scanned.
func newParser(src *ast.Source, scanned lex.Tokens, after []scan.Token) *parser {
	if failure := scanned.FirstError(); failure != nil {
		panic(failure)
	}
	end := scan.Token{Span: ast.Span{Start: src.Own().End, End: src.Own().End}}
	tokens := slices.Concat(scanned.List, after, []scan.Token{end})
	p := &parser{generatorAt: -1, lookahead: newLookahead(tokens), Parser: scan.Parser{
		Source: src, Tokens: tokens, Keywords: lex.SyntaxKeywords, HasFloats: true, Declared: evidentVariables(tokens),
	}}
	p.Hint = p.nextTokenHint
	return p
}

// since returns the place from a token to the last token consumed.
func (p *parser) since(first scan.Token) phrase.Place {
	return phrase.PlaceOf(p.Source.Join(first.Span, p.Previous().Span))
}

// openConstruct consumes the token that opens a construct, and returns the function that closes the construct.
func (p *parser) openConstruct() (closeWith func(closer string) phrase.Place) {
	opener := p.Next()
	p.Open(opener)
	return func(closer string) phrase.Place {
		p.Close(closer)
		return p.since(opener)
	}
}

// atPhrase reports whether the next token can start a phrase.
func (p *parser) atPhrase() bool {
	next := p.Peek(0)
	return next.Kind != scan.EOF && next.Kind != scan.Punct && next.Kind != scan.Keyword ||
		next.Is("(", "[", "{", "_", "$", "!", "!!", "@", "~", "true", "false", "unit", "self", "skip", "fail",
			"local", "proc", "fun", "class", "functor", "if", "case", "for", "try", "raise", "thread", "lock",
			"choice", "dis", "cond", "or", "not")
}

// phrases = {phrase}
func (p *parser) phrases() (phrases []phrase.Phrase) {
	for p.atPhrase() {
		phrases = append(phrases, p.phrase())
	}
	return phrases
}

// oneOrMore = phrase {phrase}
func (p *parser) oneOrMore() []phrase.Phrase {
	return append([]phrase.Phrase{p.phrase()}, p.phrases()...)
}

// body = oneOrMore ["in" oneOrMore]
func (p *parser) body() *phrase.Body { return p.bodyFrom(p.Peek(0), p.oneOrMore()) }

// bodyFrom reads the rest of a body, whose first phrases have been read.
func (p *parser) bodyFrom(first scan.Token, phrases []phrase.Phrase) *phrase.Body {
	if !p.Accept("in") {
		return &phrase.Body{Place: p.since(first), Phrases: phrases}
	}
	rest := p.oneOrMore()
	declared := phrase.DeclaredBy(phrases)
	return &phrase.Body{Place: p.since(first), Declarations: phrases, Phrases: rest, Declared: declared}
}

// declarations = phrases ["in" phrases]
func (p *parser) declarations(keyword scan.Token) *phrase.Body {
	n := &phrase.Body{Declarations: p.phrases()}
	if p.Accept("in") {
		n.Phrases = p.phrases()
	}
	n.Place, n.Declared = p.since(keyword), phrase.DeclaredBy(n.Declarations)
	return n
}

// block = "declare" declarations | oneOrMore
func (p *parser) block() (n *phrase.Body) {
	if first := p.Peek(0); p.Accept("declare") {
		n = p.declarations(first)
	} else {
		n = &phrase.Body{Phrases: p.oneOrMore()}
		n.Place = p.since(first)
	}
	switch next := p.Peek(0); {
	case next.Kind == scan.EOF, next.Is("declare"):
	case next.Is("end"):
		p.Unexpected(aStatement, p.spareEnd())
	case next.Is("in"):
		p.Unexpected(aStatement, words.New("oz.spare-in"))
	default:
		p.Unexpected(aStatement, scan.NoHint)
	}
	return n
}

var aStatement = words.New("oz.a-statement")

// primary = term | parenthesised | "{" oneOrMore "}" | "skip" | "fail" | local | procedure | class | functor
//
//	| conditional | loop | attempt | enclosed | search
func (p *parser) primary() phrase.Phrase {
	switch next := p.Peek(0); {
	case next.Is("("):
		return p.parenthesised()
	case next.Is("{"):
		closeWith := p.openConstruct()
		parts := p.oneOrMore()
		return &phrase.Call{Place: closeWith("}"), Callee: parts[0], Args: parts[1:]}
	case next.Kind != scan.Keyword:
	case p.Accept("skip", "fail"):
		return &phrase.Word{Place: phrase.PlaceOf(next.Span), Text: next.Text}
	case next.Is("local"):
		return p.local()
	case next.Is("proc", "fun"):
		return p.procedure()
	case next.Is("class"):
		return p.class()
	case next.Is("functor"):
		return p.functor()
	case next.Is("if", "case"):
		return p.conditional()
	case next.Is("for"):
		return p.loop()
	case next.Is("try"):
		return p.try()
	case next.Is("thread", "raise", "lock"):
		return p.enclosed()
	case next.Is("choice", "dis", "cond", "or", "not"):
		return p.search()
	}
	return p.term()
}

// parenthesised = "(" body ")" | "(" phrase steps ")"
//
// The second form is allowed only as the generator of a for.
func (p *parser) parenthesised() phrase.Phrase {
	isGenerator := p.Index == p.generatorAt
	closeWith := p.openConstruct()
	inner := p.body()
	if inner.Declarations != nil || len(inner.Phrases) > 1 {
		inner.Outer = closeWith(")").Span
		return inner
	}
	n := inner.Phrases[0]
	if isGenerator && p.Peek(0).Is(";") {
		steps := p.steps(n)
		return &phrase.SteppedGenerator{Place: closeWith(")"), Generator: steps}
	}
	n.Where().Outer = closeWith(")").Span
	return n
}

// local = "local" body "end"
//
// A local with no "in" declares nothing, and only groups its phrases.
func (p *parser) local() phrase.Phrase {
	closeWith := p.openConstruct()
	n := p.body()
	n.Place = closeWith("end")
	return n
}
