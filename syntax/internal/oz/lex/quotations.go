package lex

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A backslash and a letter of escapeLetters stand for the character at the same index of escaped.
const (
	escapeLetters = "abfnrtv\\'\"`&"
	escaped       = "\a\b\f\n\r\t\v\\'\"`&"
)

var numericEscape = regexp.MustCompile(`^\\([0-3][0-7]{2}|[xX][0-9a-fA-F]{2})`)

// escape reads the escape sequence at the start of text. The length is 0 if the sequence is invalid.
func escape(text string) (r rune, length int) {
	if len(text) < 2 {
		return 0, 0
	}
	if i := strings.IndexByte(escapeLetters, text[1]); i >= 0 {
		return rune(escaped[i]), 2
	}
	written := numericEscape.FindString(text)
	if written == "" {
		return 0, 0
	}
	code, _ := strconv.ParseUint("0"+written[1:], 0, 8) // numericEscape has checked the form
	return rune(code), len(written)
}

// quotation scans quoted text. The token's Text has its escapes replaced.
func (s *scanner) quotation(kind scan.Kind) (token scan.Token) {
	start, quote := s.Pos, s.Peek()
	if s.unclosed[quote] == nil {
		s.unclosed[quote] = scan.Try(func() { token = s.Quoted(kind, true) })
	}
	if failure := s.unclosed[quote]; failure != nil {
		s.Pos = start
		panic(failure)
	}
	var meant strings.Builder
	rest := token.Text
	for i := strings.IndexByte(rest, '\\'); i >= 0; i = strings.IndexByte(rest, '\\') {
		r, length := escape(rest[i:])
		if length == 0 {
			s.failEscape(token.Span, rest[i:])
		}
		meant.WriteString(rest[:i])
		meant.WriteRune(r)
		rest = rest[i+length:]
	}
	token.Text = meant.String() + rest
	return token
}

func (s *scanner) failEscape(within ast.Span, text string) {
	_, size := utf8.DecodeRuneInString(text[1:])
	written := text[:1+size]
	if i := strings.Index(s.Source.Slice(within), written); i >= 0 {
		within = ast.Span{Start: within.Start + i, End: within.Start + i + len(written)}
	}
	scan.Fail(s.Source, within, words.New("oz.bad-escape", written), words.New("oz.backslash"))
}

// character scans "&c". The token's Text is the character.
func (s *scanner) character() scan.Token {
	start := s.Pos
	s.Take("&")
	r, length := utf8.DecodeRuneInString(s.Rest())
	if length == 0 {
		scan.Fail(s.Source, ast.Span{Start: start, End: s.Pos}, words.New("oz.no-character"), scan.NoHint)
	}
	if r == '\\' {
		r, length = escape(s.Rest())
		if length == 0 {
			s.failEscape(ast.Span{Start: start, End: s.Pos + 1}, s.Rest())
		}
	}
	s.Pos += length
	token := s.Token(start, scan.Char, ast.Quoted)
	token.Text = string(r)
	return token
}

var bareAtom = regexp.MustCompile(`^[a-z][A-Za-z0-9_]*$`)

// QuoteAtom writes an atom so that it scans back as the same atom.
func QuoteAtom(text string) string {
	if bareAtom.MatchString(text) && (!slices.Contains(Keywords, text) || text == "suchthat") {
		return text
	}
	return Quote(text, '\'')
}

// Quote writes text between two marks, with escapes where they are needed.
func Quote(text string, mark rune) string {
	var quoted strings.Builder
	quoted.WriteRune(mark)
	for _, r := range text {
		switch i := strings.IndexRune(escaped, r); {
		case r == mark, r == '\\', r < ' ' && i >= 0:
			quoted.WriteString(`\` + escapeLetters[i:i+1])
		case r < ' ', r >= 0x7f && r < 0xa0:
			fmt.Fprintf(&quoted, `\x%02X`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	quoted.WriteRune(mark)
	return quoted.String()
}
