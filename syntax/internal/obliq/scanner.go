package obliq

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

var keywords = []string{
	"var", "let", "letrec", "in", "end", "set", "begin", "if", "then", "elseif", "else", "for", "to", "do", "proc",
	"apply", "object", "meth", "get", "send", "update", "clone", "true", "false", "ok", "is", "not", "and", "or",
}

// punctuation has no "=>": in "let b =>(2, 1)" only the parser can tell that "=" and ">" are two tokens.
var punctuation = strings.Fields(":= <= >= = < > + - * / % & ( ) { } , ; .")

var inName = scan.InName("_?$")

type scanner struct {
	*scan.Scanner
	// recent holds the last tokens, newest first.
	recent [4]scan.Token
}

func tokens(src *ast.Source) []scan.Token {
	s := &scanner{Scanner: scan.NewScanner(src)}
	return s.All(s.comment, func([]scan.Token) scan.Token {
		token := s.token()
		s.recent = [4]scan.Token{token, s.recent[0], s.recent[1], s.recent[2]}
		return token
	})
}

// comment consumes a comment. In "+(*(2, 3), 4)" the "(*" opens arguments and a product, and is not a comment.
func (s *scanner) comment() bool {
	after, opens := strings.CutPrefix(s.Rest(), "(*")
	if opens && s.wantsArguments() && strings.HasPrefix(strings.TrimLeftFunc(after, unicode.IsSpace), "(") {
		return false
	}
	return s.BlockComment("(*", "*)", false)
}

func (s *scanner) wantsArguments() bool {
	if s.recent[1].Is(".") {
		return s.recent[3].Is("send")
	}
	return isPrimitive(s.recent[0]) || s.recent[1].Is("apply")
}

func isPrimitive(token scan.Token) bool { return token.Is(token.Text) && primitives[token.Text] != nil }

func (s *scanner) token() scan.Token {
	start, first := s.Pos, s.Peek()
	switch {
	case s.TakeBeforeDigit("-") || scan.IsDigit(first):
		return s.Token(start, s.Digits(true), ast.Number)
	case first == '"':
		return s.Quoted(scan.String, false)
	case first == '\'':
		return s.char()
	case unicode.IsLetter(first):
		s.TakeWhile(inName)
		return s.Word(start, keywords)
	}
	return s.Punct(punctuation)
}

func (s *scanner) char() scan.Token {
	start := s.Pos
	if s.Take("'''") {
		token := s.Token(start, scan.Char, ast.Quoted)
		token.Text = "'"
		return token
	}
	token := s.Quoted(scan.Char, false)
	if utf8.RuneCountInString(token.Text) != 1 {
		// A letter and a combining accent count as one character, so use the normalised text.
		token.Text = s.Source.Text[token.Start+1 : token.End-1]
	}
	if utf8.RuneCountInString(token.Text) != 1 {
		scan.Fail(s.Source, token.Span, words.New("obliq.one-character"), words.New("obliq.string-quotes"))
	}
	return token
}
