package lis

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// keywords holds the reserved words. Others, such as "swap", are keywords only where the grammar can take them.
var keywords = []string{"skip", "if", "then", "else", "end", "while", "do", "repeat", "until", "true", "false"}

// punctuation has no "--": the parser joins two minus signs where they are postfix. "%" is scanned only to be refused
// with a hint.
var punctuation = []string{
	"::=", ":=", "|>", "||", "&&", "==", "!=", "<=", ">=", "++",
	"=", "<", ">", "+", "-", "*", "/", "|", "&", "~", "!", "?", ":", ";", ",", ".", "(", ")", "{", "}", "%",
}

var inName = scan.InName("_'")

func tokens(src *ast.Source) []scan.Token {
	s := scan.NewScanner(src)
	comment := func() bool { return s.LineComment("//") || s.BlockComment("/*", "*/", true) }
	return s.All(comment, func(before []scan.Token) scan.Token {
		start, first := s.Pos, s.Peek()
		switch {
		case scan.IsDigit(first):
			return s.Token(start, s.Digits(false), ast.Number)
		case first == '"':
			token := s.Quoted(scan.String, true)
			token.Text = unescape(src, token)
			return token
		case unicode.IsLetter(first) || first == '_':
			s.TakeWhile(inName)
			word := src.Text[start:s.Pos]
			applied := s.Peek() == '(' && (conversions[word] != nil || word == "step")
			if applied || actions[word] != nil && len(before) > 0 && before[len(before)-1].Is("|>") {
				return s.Token(start, scan.Word, ast.Builtin)
			}
			return s.Word(start, keywords)
		}
		return s.Punct(punctuation)
	})
}

// A backslash and a letter of escapeLetters stand for the character at the same index of escaped.
const (
	escaped       = "\n\t\"\\"
	escapeLetters = `nt"\`
)

func unescape(src *ast.Source, token scan.Token) string {
	var text strings.Builder
	for rest := token.Text; ; {
		plain, escape, found := strings.Cut(rest, `\`)
		text.WriteString(plain)
		if !found {
			return text.String()
		}
		if i := strings.IndexByte(escapeLetters, escape[0]); i >= 0 {
			text.WriteByte(escaped[i])
			rest = escape[1:]
			continue
		}
		digits, base, alphabet := escape, 10, "0123456789"
		if escape[0] == 'x' {
			digits, base, alphabet = escape[1:], 16, "0123456789abcdefABCDEF"
		}
		rest = strings.TrimLeft(digits, alphabet)
		code, err := strconv.ParseInt(digits[:len(digits)-len(rest)], base, 32)
		if err != nil || !utf8.ValidRune(rune(code)) {
			_, first := utf8.DecodeRuneInString(escape)
			written := escape[:max(first, len(escape)-len(rest))]
			scan.Fail(src, token.Span, words.New("lis.bad-escape", diag.Elide(written, 12)),
				words.New("lis.escapes", `\n \t \" \\ \65 \x41`))
		}
		text.WriteRune(rune(code))
	}
}

// firstBraceAssignment returns the line of the first command that starts with "ID =", or 0 if the file is in the
// keyword dialect.
func firstBraceAssignment(src *ast.Source, tokens []scan.Token) (line int) {
	commandMayStart := true
	for i, token := range tokens {
		switch {
		case commandMayStart && token.Kind == scan.Word && tokens[i+1].Is("="):
			return src.LineOf(token.Start)
		case token.Is("{"):
			commandMayStart = i == 0 || !opensGuards(tokens[:i])
		case !token.Is("("):
			commandMayStart = token.Is(";", "then", "else", "do", "repeat")
		}
	}
	return 0
}

// opensGuards reports whether the last token is a "case" that starts a command.
func opensGuards(before []scan.Token) bool {
	last := len(before) - 1
	if before[last].Kind != scan.Word || before[last].Text != "case" {
		return false
	}
	return last == 0 || before[last-1].Is(";", "then", "else", "do", "repeat", "{", "(")
}
