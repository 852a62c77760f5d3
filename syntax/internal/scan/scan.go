// Package scan holds what the hand-written front ends share: a scanner's cursor
// over text, a parser's cursor over tokens, and the errors that both raise.
package scan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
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

// Fail abandons the parse with a syntax error. The hint may be empty.
func Fail(src *ast.Source, span ast.Span, message, hint string) {
	panic(&diag.Error{Kind: diag.Syntax, Source: src, Span: span, Message: message, Hint: hint})
}

// Catch, deferred by a front end's entry point, turns a failure into its error result.
func Catch(err *error) {
	switch failure := recover().(type) {
	case nil:
	case *diag.Error:
		*err = failure
	default:
		panic(failure)
	}
}

// A Scanner is a cursor over a source's text.
type Scanner struct {
	Source *ast.Source
	Pos    int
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

// Take consumes prefix if the text goes on with it.
func (s *Scanner) Take(prefix string) bool {
	found := strings.HasPrefix(s.Rest(), prefix)
	if found {
		s.Pos += len(prefix)
	}
	return found
}

// TakeWhile consumes the characters that belong.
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
			panic(&diag.Error{
				Source: s.Source, Span: ast.Span{Start: start, End: start + len(opener)}, Incomplete: true,
				Message: "this comment is never closed", Hint: fmt.Sprintf("end it with `%s`", closer),
			})
		default:
			s.Pos++
		}
	}
	s.Token(start, EOF, ast.Comment)
	return true
}

// Stray fails on the next character, which starts no token.
func (s *Scanner) Stray() {
	r, size := utf8.DecodeRuneInString(s.Rest())
	Fail(s.Source, ast.Span{Start: s.Pos, End: s.Pos + size}, fmt.Sprintf("unexpected character `%c`", r), "")
}

// IsDigit reports whether r is an ASCII digit.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }
