package scan

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// MaxNesting is how deep a source may nest. It keeps recursive descent within Go's stack.
const MaxNesting = 10_000

// A Parser is a cursor over tokens, for a front end's parser to embed.
type Parser struct {
	Source *ast.Source
	// Tokens ends with an EOF token. Index is the position of the next token to read.
	Tokens []Token
	Index  int
	// Keywords lets an error point out a keyword that is misspelt or in the wrong case.
	Keywords []string
	// Declared holds the names that are known to be variables, even if they look like keywords.
	Declared map[string]bool
	// HasFloats chooses the hint for a decimal comma.
	HasFloats bool
	// Hint, if set, explains an unexpected next token, usually as the syntax of another language.
	Hint func() words.Message
	// CommaSeparates, if set, reports whether the next token, a comma between digits, separates two values.
	CommaSeparates func() bool

	open []construct
	// closed holds the blocks that have been closed, inner ones first.
	closed []block
}

// A construct is a bracket or a keyword that is still open. closed is how many blocks were closed before it opened.
type construct struct {
	Token
	closed int
}

// Peek returns the token n places ahead; 0 is the next.
func (p *Parser) Peek(n int) Token { return p.Tokens[max(0, min(p.Index+n, len(p.Tokens)-1))] }

// Previous returns the token last consumed.
func (p *Parser) Previous() Token { return p.Peek(-1) }

// Next consumes a token.
func (p *Parser) Next() Token {
	token := p.Peek(0)
	if token.Kind != EOF {
		p.Index++
	}
	return token
}

// Is reports whether the token is one of the given keywords or punctuation marks.
func (t Token) Is(texts ...string) bool {
	return (t.Kind == Punct || t.Kind == Keyword) && slices.Contains(texts, t.Text)
}

// Accept consumes the next token if it is one of the given keywords or punctuation marks.
func (p *Parser) Accept(texts ...string) bool {
	found := p.Peek(0).Is(texts...)
	if found {
		p.Index++
	}
	return found
}

// Expect consumes a keyword or punctuation mark, or fails.
func (p *Parser) Expect(text string) Token {
	if !p.Peek(0).Is(text) {
		p.Unexpected(Code(text), NoHint)
	}
	return p.Next()
}

// Since returns the extent from a byte offset to the end of the token last consumed.
func (p *Parser) Since(start int) ast.Extent {
	return ast.Extent{Span: ast.Span{Start: start, End: p.Previous().End}}
}

// Position returns the line and column of a byte offset, within the file that holds it.
func (p *Parser) Position(offset int) ast.Position {
	_, at := p.Source.Locate(offset)
	return at
}

// Open records that a nested construct begins at opener; Close or Leave ends it. Every recursion of a parser must call
// Open, which enforces MaxNesting.
func (p *Parser) Open(opener Token) {
	if len(p.open) == MaxNesting {
		FailLimit(p.Source, opener.Span, words.New("parse.too-deep", MaxNesting), NoHint)
	}
	p.open = append(p.open, construct{opener, len(p.closed)})
}

// Innermost returns the token that began the innermost open construct, or an EOF token if there is none.
func (p *Parser) Innermost() Token {
	if len(p.open) == 0 {
		return Token{}
	}
	return p.open[len(p.open)-1].Token
}

// Leave ends the innermost open construct, which has no closing token.
func (p *Parser) Leave() { p.open = p.open[:len(p.open)-1] }

// Close consumes the token that ends the innermost open construct, or fails and says where the construct began.
func (p *Parser) Close(closer string) {
	opener := p.open[len(p.open)-1]
	b, isBlock := block{opener: opener.Span, closer: p.Index, first: opener.closed}, closer == "end" || closer == "}"
	if p.Accept(closer) {
		if isBlock {
			p.closed = append(p.closed, b)
		}
		p.Leave()
		return
	}
	p.RefuseNumberComma()
	hint, suspect := p.miscased(), ast.Span{}
	if hint.IsZero() && isBlock {
		hint, suspect = p.missingCloser(b, closer)
	}
	if hint.IsZero() {
		hint = p.guess()
	}
	failure := diag.New(diag.Syntax, p.Source, opener.Span, words.New("parse.unclosed", opener.Text, closer), hint)
	if next := p.Peek(0); next.Kind != EOF {
		failure.Span = next.Span
		failure.Reword(p.expected(words.New("parse.closer", closer, opener.Text, p.Position(opener.Start))), hint)
	} else {
		failure.Incomplete = true
	}
	failure.SetSuspect(suspect)
	panic(failure)
}

// expected returns the message "expected X, found Y", where X is wanted and Y is the next token.
func (p *Parser) expected(wanted words.Message) words.Message {
	return words.New("parse.expected", wanted, Code(diag.Elide(p.Source.Slice(p.Peek(0).Span), 30)))
}

// Between parses inner within a pair of brackets.
func (p *Parser) Between(opener, closer string, inner func() ast.Node) ast.Node {
	p.Open(p.Expect(opener))
	n := inner()
	p.Close(closer)
	return n
}

// Commas parses zero or more items, separated by commas, within a pair of brackets.
func (p *Parser) Commas(opener, closer string, item func()) {
	p.Open(p.Expect(opener))
	for more := !p.Peek(0).Is(closer); more; more = p.Accept(",") {
		item()
	}
	p.Close(closer)
}

// Unexpected fails on the next token, and says what was wanted instead. Given NoHint, it guesses a hint.
func (p *Parser) Unexpected(wanted, hint words.Message) {
	if hint.IsZero() {
		p.RefuseNumberComma()
		hint = p.guess()
	}
	if token := p.Peek(0); token.Kind != EOF {
		Fail(p.Source, token.Span, p.expected(wanted), hint)
	}
	message := words.New("parse.ended", wanted)
	if opener := p.Innermost(); len(p.open) > 0 {
		message = words.New("parse.ended-within", wanted, opener.Text, p.Position(opener.Start))
	}
	FailIncomplete(p.Source, ast.Span{Start: p.Previous().End, End: p.Previous().End}, message, hint)
}

// ExpectKind consumes a token of the given kind, or fails saying what was wanted.
func (p *Parser) ExpectKind(kind Kind, wanted words.Message) Token {
	switch token := p.Peek(0); token.Kind {
	case kind:
	case Keyword:
		p.Unexpected(wanted, words.New("parse.is-keyword", token.Text))
	default:
		p.Unexpected(wanted, NoHint)
	}
	return p.Next()
}

// Touches reports whether no space comes before the token n places ahead.
func (p *Parser) Touches(n int) bool {
	return p.Index+n > 0 && p.Peek(n).Kind != EOF && p.Peek(n-1).End == p.Peek(n).Start
}

// SameLine reports whether the next token is on the line where the previous token ended.
func (p *Parser) SameLine() bool {
	end, start := p.Previous().End, p.Peek(0).Start
	return p.Index > 0 && end <= start && !strings.Contains(p.Source.Text[end:start], "\n")
}

// Name returns a token as a use of a variable.
func (t Token) Name() *ast.Name { return &ast.Name{Extent: ast.Extent{Span: t.Span}, Text: t.Text} }

// Literal returns a token as a constant.
func (t Token) Literal(value ast.Constant) *ast.Literal {
	return &ast.Literal{Extent: ast.Extent{Span: t.Span}, Value: value}
}

// Sequence returns items as one node.
func Sequence(items []ast.Node) ast.Node {
	if len(items) == 1 {
		return items[0]
	}
	span := ast.Span{Start: items[0].Where().Span.Start, End: items[len(items)-1].Where().Span.End}
	return &ast.Seq{Extent: ast.Extent{Span: span}, Items: items}
}
