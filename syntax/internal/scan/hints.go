package scan

import (
	"fmt"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// AtDecimalComma reports whether the next token is a comma with a digit touching each side.
func (p *Parser) AtDecimalComma() bool { return p.Peek(0).Is(",") && p.BetweenDigits() }

// BetweenDigits reports whether an integer touches each side of the next token.
func (p *Parser) BetweenDigits() bool {
	after := p.Peek(1)
	return p.Previous().Kind == Integer && after.Kind == Integer && IsDigit(rune(after.Text[0])) && p.Touches(0) && p.Touches(1)
}

// FailDecimal fails on a number with a fraction, whose separator is the next token.
func (p *Parser) FailDecimal() {
	whole, fraction := p.Previous(), p.Peek(1)
	span := ast.Span{Start: whole.Start, End: fraction.End}
	written := diag.Elide(p.Source.Slice(span), 30)
	separator := "decimal comma"
	if p.Peek(0).Is(".") {
		separator = "decimal point"
	}
	if !p.HasFloats {
		Fail(p.Source, span, fmt.Sprintf("`%s` has a %s, but this language has only integers", written, separator),
			fmt.Sprintf("write a whole number, such as `%s`", diag.Elide(whole.Text, 30)))
	}
	Fail(p.Source, span, fmt.Sprintf("`%s` has a decimal comma", written),
		fmt.Sprintf("write `%s` for one number, or leave a space for two", strings.Replace(written, ",", ".", 1)))
}

// guess looks for the cause of an error at the next token.
func (p *Parser) guess() string {
	for i, token := range slices.Backward(p.Tokens[:p.Index+1]) {
		// The name just before an unexpected keyword may have been declared by that very slip: "local X In set".
		suspect := !p.Declared[token.Text] || i == p.Index-1 && p.Peek(0).Kind == Keyword
		if suspect && (token.Kind == Word || token.Kind == Variable) {
			if hint := WrongCase(token.Text, p.Keywords); hint != "" {
				return fmt.Sprintf("%s at %s", hint, p.Source.Position(token.Start))
			}
		}
	}
	if p.Hint != nil {
		if hint := p.Hint(); hint != "" {
			return hint
		}
	}
	for _, token := range []Token{p.Peek(0), p.Previous(), p.Peek(-2)} {
		if token.Kind == Word && len(token.Text) > 2 {
			if keyword := diag.Nearest(token.Text, p.Keywords); keyword != "" {
				return fmt.Sprintf("is `%s` a slip for `%s`?", token.Text, keyword)
			}
		}
	}
	return ""
}

// WrongCase returns a hint if name is one of keywords in the wrong case.
func WrongCase(name string, keywords []string) string {
	for _, keyword := range keywords {
		if keyword != name && strings.EqualFold(keyword, name) {
			return fmt.Sprintf("keywords are case-sensitive: write `%s` for `%s`", keyword, name)
		}
	}
	return ""
}
