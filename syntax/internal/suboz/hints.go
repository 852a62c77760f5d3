package suboz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

var fieldHint = words.New("suboz.field")

// nextTokenHint explains an unexpected token as something that full Oz or another language would accept.
func (p *parser) nextTokenHint() words.Message {
	next, after := p.Peek(0), p.Peek(1)
	switch {
	case next.Is(","):
		return words.New("suboz.commas")
	case next.Is(";"):
		return words.New("suboz.semicolon")
	case next.Is("-") && p.Touches(1) && (after.Kind == scan.Integer || after.Kind == scan.Float):
		return words.New("suboz.negative", diag.Elide(after.Text, 30))
	case next.Is("~"):
		return words.New("suboz.negate")
	case next.Is("[]") || next.Is("]") && p.Previous().Is("["):
		return words.New("suboz.empty-list")
	case next.Is(")") && p.Previous().Is("("):
		return words.New("suboz.empty-record")
	case next.Is("("):
		return words.New("suboz.call")
	case next.Is("\""):
		return words.New("suboz.no-strings")
	case next.Is("#"):
		return words.New("suboz.tuple")
	case next.Is("?"):
		return words.New("suboz.output-mark")
	case next.Is(":") && after.Is("="):
		return words.New("suboz.assign")
	case next.Kind == scan.Keyword && after.Is(":"):
		return words.New("suboz.keyword-atom", next.Text)
	case next.Is("then") && slices.ContainsFunc(p.Tokens[:p.Index], isElseif):
		return words.New("suboz.elseif")
	case next.Is("@"):
		return words.New("suboz.read-cell")
	case next.Is("+", "-", "*", "/") && after.Is("=") && p.Touches(1):
		return words.New("suboz.compound", operandText(p.Previous(), "C"), next.Text, operandText(p.Peek(2), "B"))
	case next.Is("+", "-", "*", "/", "<", ">", "="):
		return p.prefixHint()
	}
	return scan.NoHint
}

// commaSeparates reports whether the next token, a comma between digits, was meant to separate two elements. The answer
// is false if the comma is in a named field, or if the other elements are separated by spaces.
func (p *parser) commaSeparates() bool {
	before, after := p.Peek(-2), p.Peek(2)
	switch {
	case !p.bracketed:
		return false
	case after.Is(",", ":", "|"), before.Is("|"):
		return true
	case before.Is(":"):
		return false
	case before.Is("{") && p.opensPrimitive(-2) && primitives[p.Peek(-3).Text].MaxArgs == 1:
		return false
	}
	isFirst := before.Is("(", "[", "{") || p.Peek(-3).Is("{") && !p.opensPrimitive(-3)
	return isFirst && (after.Is(")", "]", "}") || after.Kind == scan.EOF)
}

// termHint is nextTokenHint for equations, whose terms may be written as in a textbook.
func (p *parser) termHint() words.Message {
	switch next := p.Peek(0); {
	case next.Is(","):
		return words.New("suboz.field-commas")
	case next.Is("="):
		return words.New("terms.equations")
	case next.Is(`\=`):
		return scan.Disequation
	case next.Is("(") && p.Previous().Kind == scan.Variable:
		return words.New("suboz.label-case")
	}
	return p.nextTokenHint()
}

// prefixHint shows the SubOz form of the infix operator that comes next.
func (p *parser) prefixHint() words.Message {
	operator, after := p.Peek(0).Text, p.Peek(1)
	if after.Is("=", "<") {
		operator, after = operator+after.Text, p.Peek(2)
	}
	left, right := operandText(p.Previous(), "A"), operandText(after, "B")
	if operator == "=" {
		return words.New("suboz.equals", left, right)
	}
	return words.New("suboz.prefix", operator, left, right)
}

// operandText returns the text of a variable or a number, for a hint, and otherwise a placeholder.
func operandText(token scan.Token, otherwise string) string {
	if token.Kind == scan.Variable || token.Kind == scan.Integer || token.Kind == scan.Float {
		return diag.Elide(token.Text, 30)
	}
	return otherwise
}

// refuseFullOz fails on statements that SubOz's grammar allows but that must have been meant as full Oz: "declare ...",
// and "X = {F 1}", which would be read as X and then "={F 1}".
func (p *parser) refuseFullOz(statement ast.Node) {
	switch n := statement.(type) {
	case *ast.Literal:
		atom, _ := n.Value.(ast.Atom)
		if slices.Contains([]ast.Atom{"declare", "functor", "thread"}, atom) && !p.atCloser() {
			scan.Fail(p.Source, n.Span, words.New("suboz.full-oz-word", atom),
				words.New("suboz.declare"))
		}
	case *ast.Name:
		p.refuseIdleCall()
	default:
		return
	}
	primitive, length := p.primitiveAhead()
	if primitive != nil && p.Peek(0).Kind == scan.Punct && p.SameLine() && !p.Touches(length) {
		p.Unexpected(scan.AnExpression, p.prefixHint())
	}
}

func isElseif(token scan.Token) bool { return token.Text == "elseif" }
