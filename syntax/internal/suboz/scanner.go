package suboz

import (
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

var keywords = strings.Fields("skip local in end set proc fun if then else case of for do")

// punctuation has no "==" or "<=": in "set B ==={X 2}" only the parser can tell where the primitive starts, so it joins
// the signs itself. The marks from "," on are scanned only to be refused with a hint.
var punctuation = strings.Fields(`[] ( ) [ ] { } | . : $ _ = < > + - * / @ , ; ~ # \ " ? !`)

var inName = scan.InName("_")

type scanner struct {
	*scan.Scanner
	inName func(rune) bool
}

func tokens(src *ast.Source) []scan.Token {
	s := scanner{scan.NewScanner(src), inName}
	return s.All(s.comment, s.token)
}

// slideTokens is like tokens, but also accepts the signs and subscripts that slides use in equations.
func slideTokens(src *ast.Source) []scan.Token {
	s := scanner{scan.NewScanner(src), scan.InTermName}
	return s.All(s.comment, func(before []scan.Token) scan.Token {
		if sign, found := s.EquationSign(); found {
			return sign
		}
		return s.token(before)
	})
}

func (s scanner) comment() bool {
	return s.LineComment("%") || s.BlockComment("/*", "*/", false) ||
		s.Peek() == ';' && s.AtLineStart() && s.LineComment(";")
}

func (s scanner) token(before []scan.Token) scan.Token {
	start, first := s.Pos, s.Peek()
	switch {
	case s.TakeBeforeDigit("~") || scan.IsDigit(first):
		return s.number(start, afterFieldDot(before))
	case first == '\'':
		token := s.Quoted(scan.QuotedAtom, true)
		token.Text = scan.Unescape(token.Text, "'")
		return token
	case unicode.IsUpper(first):
		s.TakeWhile(s.inName)
		return s.Token(start, scan.Variable, ast.Plain)
	case unicode.IsLetter(first):
		return s.word(start)
	}
	return s.Punct(punctuation)
}

// afterFieldDot reports whether the last token is a dot that does not end a "..".
func afterFieldDot(before []scan.Token) bool {
	n := len(before)
	return n > 1 && before[n-1].Is(".") && !before[n-2].Is(".")
}

func (s scanner) number(start int, isFeature bool) scan.Token {
	kind := s.Digits(!isFeature)
	if kind == scan.Float {
		s.Exponent("~")
		if strings.HasPrefix(strings.ToLower(s.Rest()[:min(2, len(s.Rest()))]), "e-") {
			span := ast.Span{Start: start, End: s.Pos + 2}
			scan.Fail(s.Source, span, words.New("suboz.bad-exponent"), words.New("suboz.negative-exponent"))
		}
	}
	return s.Token(start, kind, ast.Number)
}

func (s scanner) word(start int) scan.Token {
	s.TakeWhile(s.inName)
	text := s.Source.Text[start:s.Pos]
	if primitives[text+"?"] != nil && s.Take("?") || primitives[text] != nil && s.Peek() == '{' {
		return s.Token(start, scan.Word, ast.Builtin)
	}
	if token := s.Word(start, keywords); token.Kind == scan.Keyword {
		return token
	}
	return s.Token(start, scan.Word, ast.Symbol)
}
