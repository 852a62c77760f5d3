package oz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// ParseBlock parses one block. after holds the "declare" that starts the next block, if there is one.
func ParseBlock(src *ast.Source, tokens Tokens, after []scan.Token) *body {
	return newParser(src, tokens, after).block()
}

// ParseFragment parses an expression that is typed during a run, which may be a whole body.
func ParseFragment(src *ast.Source, tokens Tokens) *body {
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
}

// syntaxKeywords holds the keywords whose misspelling causes a syntax error. A misspelt constant is just an atom.
var syntaxKeywords = slices.DeleteFunc(slices.Clone(keywords), func(keyword string) bool {
	return keyword == "true" || keyword == "false" || keyword == "unit"
})

// newParser fails at once if some of the text could not be scanned.
func newParser(src *ast.Source, scanned Tokens, after []scan.Token) *parser {
	if failure := scanned.FirstError(); failure != nil {
		panic(failure)
	}
	end := scan.Token{Span: ast.Span{Start: src.Own().End, End: src.Own().End}}
	tokens := slices.Concat(scanned.List, after, []scan.Token{end})
	p := &parser{generatorAt: -1, Parser: scan.Parser{
		Source: src, Tokens: tokens, Keywords: syntaxKeywords, HasFloats: true, Declared: evidentVariables(tokens),
	}}
	p.Hint = p.nextTokenHint
	return p
}

// since returns the place from a token to the last token consumed.
func (p *parser) since(first scan.Token) place {
	return placeOf(p.Source.Join(first.Span, p.Previous().Span))
}

// openConstruct consumes the token that opens a construct, and returns the function that closes the construct.
func (p *parser) openConstruct() (closeWith func(closer string) place) {
	opener := p.Next()
	p.Open(opener)
	return func(closer string) place {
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
func (p *parser) phrases() (phrases []phrase) {
	for p.atPhrase() {
		phrases = append(phrases, p.phrase())
	}
	return phrases
}

// oneOrMore = phrase {phrase}
func (p *parser) oneOrMore() []phrase { return append([]phrase{p.phrase()}, p.phrases()...) }

// body = oneOrMore ["in" oneOrMore]
func (p *parser) body() *body { return p.bodyFrom(p.Peek(0), p.oneOrMore()) }

// bodyFrom reads the rest of a body, whose first phrases have been read.
func (p *parser) bodyFrom(first scan.Token, phrases []phrase) *body {
	if !p.Accept("in") {
		return &body{place: p.since(first), phrases: phrases}
	}
	rest := p.oneOrMore()
	return &body{p.since(first), phrases, rest, declaredBy(phrases)}
}

// declarations = phrases ["in" phrases]
func (p *parser) declarations(keyword scan.Token) *body {
	n := &body{declarations: p.phrases()}
	if p.Accept("in") {
		n.phrases = p.phrases()
	}
	n.place, n.declared = p.since(keyword), declaredBy(n.declarations)
	return n
}

// block = "declare" declarations | oneOrMore
func (p *parser) block() (n *body) {
	if first := p.Peek(0); p.Accept("declare") {
		n = p.declarations(first)
	} else {
		n = &body{phrases: p.oneOrMore()}
		n.place = p.since(first)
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
func (p *parser) primary() phrase {
	switch next := p.Peek(0); {
	case next.Is("("):
		return p.parenthesised()
	case next.Is("{"):
		closeWith := p.openConstruct()
		parts := p.oneOrMore()
		return &call{closeWith("}"), parts[0], parts[1:]}
	case next.Kind != scan.Keyword:
	case p.Accept("skip", "fail"):
		return &word{placeOf(next.Span), next.Text}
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
func (p *parser) parenthesised() phrase {
	isGenerator := p.Index == p.generatorAt
	closeWith := p.openConstruct()
	inner := p.body()
	if inner.declarations != nil || len(inner.phrases) > 1 {
		inner.outer = closeWith(")").span
		return inner
	}
	n := inner.phrases[0]
	if isGenerator && p.Peek(0).Is(";") {
		steps := p.steps(n)
		return &steppedGenerator{closeWith(")"), steps}
	}
	n.where().outer = closeWith(")").span
	return n
}

// local = "local" body "end"
//
// A local with no "in" declares nothing, and only groups its phrases.
func (p *parser) local() phrase {
	closeWith := p.openConstruct()
	n := p.body()
	n.place = closeWith("end")
	return n
}
