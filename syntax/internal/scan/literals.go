package scan

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// maxDigits bounds an integer literal, since reading it takes quadratic time.
const maxDigits = 200_000

// IsDigit reports whether r is an ASCII digit.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// InName returns a test for the characters of a name: letters, digits and the characters of extra.
func InName(extra string) func(rune) bool {
	return func(r rune) bool {
		return unicode.IsLetter(r) || IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune(extra, r)
	}
}

// TakeBeforeDigit consumes prefix if a digit follows it.
func (s *Scanner) TakeBeforeDigit(prefix string) bool {
	after, found := strings.CutPrefix(s.Rest(), prefix)
	return found && after != "" && IsDigit(rune(after[0])) && s.Take(prefix)
}

// Digits consumes an integer's digits and, if fraction is set, a point and more digits.
func (s *Scanner) Digits(fraction bool) Kind {
	s.TakeWhile(IsDigit)
	if fraction && s.TakeBeforeDigit(".") {
		s.TakeWhile(IsDigit)
		return Float
	}
	return Integer
}

// Number returns the value of an Integer or Float token, whose minus sign is "-" or "~".
func (p *Parser) Number(token Token) ast.Constant {
	if token.Kind == Float {
		f, _ := strconv.ParseFloat(strings.ReplaceAll(token.Text, "~", "-"), 64) // the scanner has checked the form
		if math.IsInf(f, 0) {
			Fail(p.Source, token.Span, words.New("parse.huge-float"), NoHint)
		}
		return ast.Float(f)
	}
	return p.integer(token, 10)
}

// PrefixedInteger returns the value of an Integer token whose base is given by a leading "0x", "0b" or "0".
func (p *Parser) PrefixedInteger(token Token) ast.Constant { return p.integer(token, 0) }

func (p *Parser) integer(token Token, base int) ast.Constant {
	text := strings.ReplaceAll(token.Text, "~", "-")
	if len(text) > maxDigits {
		FailLimit(p.Source, token.Span, words.New("parse.too-many-digits", maxDigits), NoHint)
	}
	n, _ := new(big.Int).SetString(text, base)
	return ast.Integer{Int: n}
}

// Quoted consumes a quotation that starts here. The token's Text is its content as
// written, with escapes left in; if escapes is set, a backslash hides the character after it.
func (s *Scanner) Quoted(kind Kind, escapes bool) Token {
	start, text := s.Pos, s.Source.Text
	for s.Pos++; s.Pos < len(text) && text[s.Pos] != text[start]; s.Pos++ {
		if escapes && text[s.Pos] == '\\' {
			s.Pos++
		}
	}
	opener := ast.Span{Start: start, End: start + 1}
	if s.Pos >= len(text) {
		s.unclosed(opener)
	}
	if s.runaway == nil && strings.Contains(text[start:s.Pos], "\n") {
		s.runaway = &opener
	}
	content := ast.Span{Start: start + 1, End: s.Pos}
	s.Pos++
	token := s.Token(start, kind, ast.Quoted)
	token.Text = s.Source.Written(content)
	return token
}

// unclosed fails on a quotation that never ends, and blames the likeliest cause: an earlier quotation that ran past its
// line, or a typographic closing quote.
func (s *Scanner) unclosed(opener ast.Span) {
	if s.runaway != nil {
		opener = *s.runaway
	}
	quote := s.Source.Slice(opener)
	line, _, _ := strings.Cut(s.Source.Text[opener.End:], "\n")
	if i := strings.IndexFunc(line, func(r rune) bool { return pasted[r] == quote }); i >= 0 {
		s.Pos = opener.End + i
		s.stray()
	}
	Fail(s.Source, opener, words.New("parse.unclosed-quote", quote), NoHint)
}

// Unescape returns a quotation's content with the backslash taken from before each quote and backslash.
func Unescape(content, quote string) string {
	if !strings.Contains(content, `\`) {
		return content
	}
	return strings.NewReplacer(`\\`, `\`, `\`+quote, quote).Replace(content)
}

// Escape is the inverse of Unescape, and adds the quotes.
func Escape(content, quote string) string {
	return quote + strings.ReplaceAll(strings.ReplaceAll(content, `\`, `\\`), quote, `\`+quote) + quote
}

// Exponent consumes the exponent of a float, such as e5, and reports whether there was one. The exponent may have one
// of the given signs.
func (s *Scanner) Exponent(signs ...string) bool {
	for _, sign := range append([]string{""}, signs...) {
		if s.TakeBeforeDigit("e"+sign) || s.TakeBeforeDigit("E"+sign) {
			s.Digits(false)
			return true
		}
	}
	return false
}
