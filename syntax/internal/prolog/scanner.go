package prolog

import (
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

// In this list, ":-" and the marks that follow "." are scanned only to be refused with a hint.
var punctuation = []string{
	"->", "==", "?-", ":-", "(", ")", "[", "]", "{", "}", ",", "|", "=", "+", "-", "*", "/", "^", ":", ".",
	"~", ";", "#", "<", ">", "\\", "?",
}

type scanner struct {
	*scan.Scanner
	Terms
}

func (t Terms) tokens(src *ast.Source) []scan.Token {
	s := scanner{scan.NewScanner(src), t}
	return s.All(s.comment, s.token)
}

func (s scanner) comment() bool { return s.LineComment("%") || s.BlockComment("/*", "*/", false) }

func (s scanner) token([]scan.Token) scan.Token {
	switch first := s.Peek(); {
	case scan.IsDigit(first):
		return s.number()
	case first == '\'':
		return s.quoted()
	case first == '_' || unicode.IsLetter(first):
		return s.name(first)
	case first == '"':
		return s.text()
	}
	if sign, found := s.EquationSign(); found {
		return sign
	}
	return s.Punct(punctuation)
}

func (s scanner) number() scan.Token {
	start := s.Pos
	kind := s.Digits(true)
	if kind == scan.Float {
		s.Exponent("-", "+")
	}
	return s.Token(start, kind, ast.Number)
}

// quoted scans a quoted atom. A quote inside it is doubled, or follows a backslash.
func (s scanner) quoted() scan.Token {
	start := s.Pos
	var pieces []string
	for s.Peek() == '\'' {
		pieces = append(pieces, scan.Unescape(s.Quoted(scan.QuotedAtom, true).Text, "'"))
	}
	return scan.Token{Span: ast.Span{Start: start, End: s.Pos}, Kind: scan.QuotedAtom, Text: strings.Join(pieces, "'")}
}

func (s scanner) name(first rune) scan.Token {
	start := s.Pos
	s.TakeWhile(scan.InTermName)
	text := s.Source.Text[start:s.Pos]
	switch {
	case text == "_":
		return s.Token(start, scan.Punct, ast.Plain)
	case s.Peek() == '(' && s.isPredicate(text):
		return s.Token(start, scan.Word, ast.Symbol)
	case first == '_' || unicode.IsUpper(first) || s.Variables[text]:
		return s.Token(start, scan.Variable, ast.Plain)
	}
	return s.Token(start, scan.Word, ast.Symbol)
}
