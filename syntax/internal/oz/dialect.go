package oz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/scan"
)

// Signs says whether a text looks like SubOz or like Oz, judging by its tokens alone. The text need not parse.
type Signs struct {
	// SubOz means that the text has a form that only SubOz has: "set X =", "+{A B}" with no left operand, or
	// "newcell{".
	SubOz bool
	// Oz means that the text has a declare, a functor, a thread or a directive.
	Oz bool
}

// SignsOf scans a text for signs of its dialect. It leaves the highlighting of src unchanged.
func SignsOf(src *ast.Source) (signs Signs) {
	var ignored error // a text that is too long to scan shows no signs
	defer scan.Catch(&ignored)
	own := *src
	p := scan.Parser{Source: &own, Tokens: lex.Raw(&own)}
	inHead, headEnd := false, -1
	for ; p.Peek(0).Kind != scan.EOF; p.Next() {
		switch next := p.Peek(0); {
		case next.Is("declare", "functor", "thread"), lex.IsDirective(next):
			signs.Oz = true
		case next.Is("proc", "fun"):
			inHead = true
		case next.Is("}") && inHead:
			inHead, headEnd = false, p.Index
		case isSubOzWord(&p), isPrefixOperator(&p, p.Index == 0 || p.Index-1 == headEnd):
			signs.SubOz = true
		}
	}
	return signs
}

func isSubOzWord(p *scan.Parser) bool {
	next, after := p.Peek(0), p.Peek(1)
	switch {
	case next.Kind != scan.Word:
		return false
	case next.Text == "set":
		return after.Kind == scan.Variable && p.Peek(2).Is("=", "|", "==") && after.Start > next.End
	case slices.Contains([]string{"isdet", "isfree", "iscell", "isport"}, next.Text):
		return after.Is("{") && p.Source.Text[next.End] == '?'
	}
	isPrimitive := slices.Contains([]string{"newcell", "setcell", "newport", "send"}, next.Text)
	return isPrimitive && after.Is("{") && p.Touches(1)
}

// isPrefixOperator reports whether the next tokens are SubOz's +{A B}, as opposed to Oz's X +{F Y}. They are if no left
// operand comes before the operator, or if a number stands where the callee would.
func isPrefixOperator(p *scan.Parser, startsBody bool) bool {
	isOperator := p.Peek(0).Is("+", "-", "*", "/", "<", ">", "=<", "<=", ">=", "==", "=", "andthen", "orelse")
	if !isOperator || !p.Peek(1).Is("{") || !p.Touches(1) {
		return false
	}
	first := p.Peek(2).Kind
	return startsBody || !lex.EndsOperand(p.Previous()) || first == scan.Integer || first == scan.Float
}
