package suboz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

var fieldHint = words.New("suboz.field")

// habit explains the next token as something that full Oz or another language would accept.
func (p *parser) habit() words.Message {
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
	case next.Is("then") && slices.ContainsFunc(p.Tokens[:p.Index], func(t scan.Token) bool { return t.Text == "elseif" }):
		return words.New("suboz.elseif")
	case next.Is("@"):
		return words.New("suboz.read-cell")
	case next.Is("+", "-", "*", "/") && after.Is("=") && p.Touches(1):
		return words.New("suboz.compound", operand(p.Previous(), "C"), next.Text, operand(p.Peek(2), "B"))
	case next.Is("+", "-", "*", "/", "<", ">", "="):
		return p.prefixHint()
	}
	return scan.NoHint
}

// lists reports whether the comma that comes next, between digits, separates two elements. It
// does not in a named field, nor among elements that the writer knew to separate with spaces.
func (p *parser) lists() bool {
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

// termHabit is habit for a term on its own, which may be written as in a textbook.
func (p *parser) termHabit() words.Message {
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
	return p.habit()
}

// prefixHint shows the SubOz form of the infix operator that comes next.
func (p *parser) prefixHint() words.Message {
	operator, after := p.Peek(0).Text, p.Peek(1)
	if after.Is("=", "<") {
		operator, after = operator+after.Text, p.Peek(2)
	}
	left, right := operand(p.Previous(), "A"), operand(after, "B")
	if operator == "=" {
		return words.New("suboz.equals", left, right)
	}
	return words.New("suboz.prefix", operator, left, right)
}

func operand(token scan.Token, otherwise string) string {
	if token.Kind == scan.Variable || token.Kind == scan.Integer || token.Kind == scan.Float {
		return diag.Elide(token.Text, 30)
	}
	return otherwise
}

// refuseFullOz fails on statements that the grammar allows but that can only be
// full Oz misread: "declare ...", and "X = {F 1}", which would be X and then "={F 1}".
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
	if primitive, length := p.primitiveAhead(); primitive != nil && p.Peek(0).Kind == scan.Punct && p.SameLine() && !p.Touches(length) {
		p.Unexpected(scan.AnExpression, p.prefixHint())
	}
}
