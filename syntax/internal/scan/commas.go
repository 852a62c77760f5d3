package scan

import (
	"regexp"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// BetweenDigits reports whether an integer touches each side of the next token.
func (p *Parser) BetweenDigits() bool {
	after := p.Peek(1)
	return p.Previous().Kind == Integer && after.Kind == Integer && IsDigit(rune(after.Text[0])) &&
		p.Touches(0) && p.Touches(1)
}

// AtDigitComma reports whether the next token is a comma with a digit touching each side.
func (p *Parser) AtDigitComma() bool { return p.Peek(0).Is(",") && p.BetweenDigits() }

// RefuseNumberComma fails on the comma of "3,5" or "1,000" if it comes next, unless a list of values fits there.
func (p *Parser) RefuseNumberComma() {
	if !p.AtDigitComma() || p.CommaSeparates != nil && p.CommaSeparates() {
		return
	}
	last := 1
	for p.Peek(last+1).Is(",") && p.Peek(last+2).Kind == Integer {
		last += 2
	}
	if last == 1 {
		p.FailDecimal()
	}
	span := ast.Span{Start: p.Previous().Start, End: p.Peek(last).End}
	written := p.Source.Slice(span)
	if thousands.MatchString(written) {
		Fail(p.Source, span, words.New("parse.thousands", diag.Elide(written, 30)),
			words.New("parse.write", diag.Elide(strings.ReplaceAll(written, ",", ""), 30)))
	}
}

var thousands = regexp.MustCompile(`^[-~]?\d{1,3}(,\d{3})+$`)

// FailDecimal fails on a number with a fractional part. The next token is the decimal point or comma.
func (p *Parser) FailDecimal() {
	whole, fraction := p.Previous(), p.Peek(1)
	span := ast.Span{Start: whole.Start, End: fraction.End}
	written := diag.Elide(p.Source.Slice(span), 30)
	if p.HasFloats {
		hint := words.New("parse.write", strings.Replace(written, ",", ".", 1))
		Fail(p.Source, span, words.New("parse.decimal-comma", written), hint)
	}
	message := words.New("parse.comma-in-integer", written)
	if p.Peek(0).Is(".") {
		message = words.New("parse.point-in-integer", written)
	}
	Fail(p.Source, span, message, words.New("parse.write-whole", diag.Elide(whole.Text, 30)))
}
