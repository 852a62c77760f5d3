package prolog

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A backslash and a letter of escapeLetters stand for the character at the same index of escaped.
const (
	escapeLetters = "abfnrtves\\'\"`"
	escaped       = "\a\b\f\n\r\t\v\x1b \\'\"`"
)

// escape matches an escape sequence. Its groups hold a character code: after x, in octal, after u, or after U.
var escape = regexp.MustCompile(`(?s)\\(?:x([[:xdigit:]]+)\\?|([0-7]+)\\?|u([[:xdigit:]]{4})|U([[:xdigit:]]{8})|.)`)

// stringLiteral matches the string that a text starts with. A quote within it is doubled, or follows a backslash.
var stringLiteral = regexp.MustCompile(`(?s)^"(?:\\(?:x[[:xdigit:]]+\\|[0-7]+\\|.)|""|[^"\\])*"`)

var stringPart = regexp.MustCompile(`""|` + escape.String())

// text scans a string. The token's Text has its escapes replaced.
func (s scanner) text() scan.Token {
	start := s.Pos
	written := stringLiteral.FindString(s.Rest())
	if written == "" {
		return s.Quoted(scan.String, true) // Quoted reports the missing quote
	}
	s.Pos += len(written)
	token := s.Token(start, scan.String, ast.Quoted)
	token.Text = stringPart.ReplaceAllStringFunc(s.Source.Written(ast.Span{Start: start + 1, End: s.Pos - 1}),
		func(part string) string {
			meant, ok := unescape(part)
			if !ok {
				message := words.New("terms.bad-escape", diag.Elide(part, 30))
				scan.Fail(s.Source, token.Span, message, words.New("oz.backslash"))
			}
			return meant
		})
	return token
}

// unescape returns what a match of stringPart stands for.
func unescape(part string) (meant string, ok bool) {
	if part == `\`+"\n" {
		return "", true
	}
	if i := strings.IndexByte(escapeLetters, part[1]); i >= 0 {
		return escaped[i : i+1], true
	}
	groups := escape.FindStringSubmatch(part)
	digits, base := groups[1]+groups[3]+groups[4], 16
	if groups[2] != "" {
		digits, base = groups[2], 8
	}
	code, err := strconv.ParseInt(digits, base, 32)
	return string(rune(code)), err == nil && utf8.ValidRune(rune(code))
}

func quoteString(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		switch i := strings.IndexRune(escaped, r); {
		case r == '"', r == '\\', r < ' ' && i >= 0:
			quoted.WriteString(`\` + escapeLetters[i:i+1])
		case unicode.IsControl(r):
			fmt.Fprintf(&quoted, `\x%X\`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}
