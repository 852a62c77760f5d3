// Package scan holds what the hand-written front ends share: a scanner's cursor
// over text, a parser's cursor over tokens, and the errors that both raise.
package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Kind is a sort of token.
type Kind uint8

// The kinds of token. A language uses those it needs.
const (
	EOF      Kind = iota
	Punct         // an operator or a bracket
	Keyword       // a reserved word
	Word          // any other name
	Variable      // a name that its spelling makes a variable
	Integer
	Float
	String
	Char
	QuotedAtom
)

// A Token is a stretch of the text. Its Text is that stretch, or the content if it is quoted.
type Token struct {
	ast.Span
	Kind Kind
	Text string
}

// A Scanner is a cursor over a source's text.
type Scanner struct {
	Source *ast.Source
	Pos    int

	// runaway is the opener of the first quotation that ran past its line. It is the likely cause if a later quotation
	// never closes.
	runaway *ast.Span
}

// NewScanner starts at the top of src and forgets any highlighting from an earlier reading.
func NewScanner(src *ast.Source) *Scanner {
	src.Tokens = nil
	return &Scanner{Source: src}
}

// Rest returns the text not yet read.
func (s *Scanner) Rest() string { return s.Source.Text[s.Pos:] }

// Peek returns the next character, or -1 at the end.
func (s *Scanner) Peek() rune {
	if s.Pos >= len(s.Source.Text) {
		return -1
	}
	r, _ := utf8.DecodeRuneInString(s.Rest())
	return r
}

// Take consumes prefix if the text continues with it.
func (s *Scanner) Take(prefix string) bool {
	found := strings.HasPrefix(s.Rest(), prefix)
	if found {
		s.Pos += len(prefix)
	}
	return found
}

// TakeWhile consumes characters for as long as they pass the test.
func (s *Scanner) TakeWhile(belongs func(rune) bool) {
	s.Pos = len(s.Source.Text) - len(strings.TrimLeftFunc(s.Rest(), belongs))
}

// Token returns what was consumed since start, and highlights it as class.
func (s *Scanner) Token(start int, kind Kind, class ast.Class) Token {
	span := ast.Span{Start: start, End: s.Pos}
	if class != ast.Plain {
		s.Source.Tokens = append(s.Source.Tokens, ast.Token{Span: span, Class: class})
	}
	return Token{Span: span, Kind: kind, Text: s.Source.Slice(span)}
}

// LineComment consumes a comment from marker to the end of the line, if one starts here.
func (s *Scanner) LineComment(marker string) bool {
	start := s.Pos
	if !s.Take(marker) {
		return false
	}
	s.TakeWhile(func(r rune) bool { return r != '\n' })
	s.Token(start, EOF, ast.Comment)
	return true
}

// BlockComment consumes a comment between two markers, if one starts here.
func (s *Scanner) BlockComment(opener, closer string, nests bool) bool {
	start := s.Pos
	if !s.Take(opener) {
		return false
	}
	for depth := 1; depth > 0; {
		switch {
		case s.Take(closer):
			depth--
		case nests && s.Take(opener):
			depth++
		case s.Pos == len(s.Source.Text):
			FailIncomplete(s.Source, ast.Span{Start: start, End: start + len(opener)},
				words.New("parse.unclosed-comment"), words.New("parse.close-comment", closer))
		default:
			s.Pos++
		}
	}
	s.Token(start, EOF, ast.Comment)
	return true
}

// All returns the tokens of the text, ending with EOF. Between tokens it skips white space, and whatever the function
// comment consumes.
func (s *Scanner) All(comment func() bool, token func(before []Token) Token) []Token {
	var tokens []Token
	for count, limit := 0, MaxTokens(); ; count++ {
		s.TakeWhile(unicode.IsSpace)
		switch {
		case s.Peek() < 0:
			return append(tokens, s.Token(s.Pos, EOF, ast.Plain))
		case count == limit:
			FailTooManyTokens(s.Source, ast.Span{Start: s.Pos, End: s.Pos})
		case !comment():
			tokens = append(tokens, token(tokens))
		}
	}
}

// Word returns what was consumed since start as a Keyword if it is one of keywords, or else as a Word.
func (s *Scanner) Word(start int, keywords []string) Token {
	if slices.Contains(keywords, s.Source.Text[start:s.Pos]) {
		return s.Token(start, Keyword, ast.Keyword)
	}
	return s.Token(start, Word, ast.Plain)
}

// Punct consumes the first of marks that the text continues with, or fails.
func (s *Scanner) Punct(marks []string) Token {
	start := s.Pos
	if !slices.ContainsFunc(marks, s.Take) {
		s.stray()
	}
	return s.Token(start, Punct, ast.Plain)
}

// AtLineStart reports whether only blanks stand before the cursor on its line.
func (s *Scanner) AtLineStart() bool {
	before := strings.TrimRight(s.Source.Text[:s.Pos], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// pasted maps typographic characters, as pasted from slides, to the plain punctuation that they stand for.
var pasted = map[rune]string{
	'“': `"`, '”': `"`, '„': `"`, '«': `"`, '»': `"`, '″': `"`, '‘': "'", '’': "'", '´': "'", '′': "'",
	'–': "-", '—': "-", '−': "-", '‐': "-", '‑': "-", '‒': "-", '˜': "~", '∼': "~", '～': "~", '⁓': "~", '\u0303': "~",
	'≤': "<=", '≥': ">=", '×': "*", '∗': "*", '÷': "/", '⇒': "=>", '∣': "|", '¦': "|", '…': "..", '≔': ":=",
}

// stray fails on the next character, which starts no token.
func (s *Scanner) stray() {
	r, size := utf8.DecodeRuneInString(s.Rest())
	span := ast.Span{Start: s.Pos, End: s.Pos + size}
	if plain, ok := pasted[r]; ok {
		var what words.ID
		switch plain {
		case `"`, "'":
			what = "parse.pasted-quote"
		case "-":
			what = "parse.pasted-dash"
		case "~":
			what = "parse.pasted-tilde"
		default:
			what = "parse.pasted-character"
		}
		Fail(s.Source, span, words.New(what, string(r)), words.New("parse.type-plain", plain))
	}
	hint := NoHint
	switch r {
	case '\x1b':
		hint = words.New("parse.colour-code")
	case '[':
		hint = words.New("parse.no-square-brackets")
	}
	Fail(s.Source, span, words.New("parse.stray", string(r)), hint)
}
