package lis

import (
	"fmt"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

var comparisons = []string{"=", "==", "!=", "<", ">", "<=", ">="}

// nextTokenHint explains an unexpected token as a common mistake.
func (p *parser) nextTokenHint() words.Message {
	switch next := p.Peek(0); {
	case next.Is("=") && p.Previous().Is("+", "-", "*", "/") && p.Touches(0):
		return words.New("lis.compound", p.Previous().Text+"=", p.assignmentText("x", "x "+p.Previous().Text+" e"))
	case next.Is("=") && !p.braces.IsZero():
		return p.braces
	case next.Is(comparisons...) && p.Index > 0 && p.Index == p.afterComparison:
		return words.New("lis.chained")
	case next.Is("%"):
		return words.New("lis.remainder")
	case next.Is(","):
		return words.New("lis.comma")
	case next.Is("(") && p.Previous().Kind == scan.Word && p.Touches(0):
		return words.New("lis.no-functions")
	case next.Is("}") && p.Previous().Is("{"):
		return words.New("lis.empty-block")
	case next.Is("if") && p.Previous().Is("else"):
		return words.New("lis.else-if")
	case (next.Kind == scan.Word || next.Is("if", "while", "repeat", "skip")) && p.Index > 0 && !p.SameLine():
		return words.New("lis.missing-semicolon", p.Source.LineOf(p.Previous().Start))
	}
	return scan.NoHint
}

// assignmentText writes an assignment in the file's dialect.
func (p *parser) assignmentText(name, value string) string {
	if !p.braces.IsZero() {
		return name + " = " + value
	}
	return name + " := " + value
}

// commandHint explains a token that starts no command.
func (p *parser) commandHint() words.Message {
	switch next := p.Peek(0); {
	case next.Is("++") && p.Peek(1).Kind == scan.Word:
		return p.incrementHint(p.Peek(1).Text, "+")
	case next.Is("-") && p.Peek(1).Is("-") && p.Peek(2).Kind == scan.Word:
		return p.incrementHint(p.Peek(2).Text, "-")
	case next.Is("do"):
		return repeatHint(p.Peek(1).Is("{"))
	}
	return scan.NoHint
}

// assignmentHint explains a command that starts with a name but is not an assignment.
func (p *parser) assignmentHint() words.Message {
	name, next, after := diag.Elide(p.Previous().Text, 30), p.Peek(0), p.Peek(1)
	switch {
	case next.Is("+", "-", "*", "/", "%", "++", "&", "&&", "|", "||") && after.Is("=", ":="):
		return p.compoundHint(name)
	case next.Is("++"):
		return p.incrementHint(name, "+")
	case next.Is("-") && after.Is("-"):
		return p.incrementHint(name, "-")
	case next.Is("<") && after.Is("-") && p.Touches(1), next.Is(":") && after.Is("="):
		return words.New("parse.write", p.assignmentText(name, p.operandAt(2)))
	case next.Is("=="):
		return words.New("lis.compares", p.assignmentText(name, p.operandAt(1)))
	case next.Is(comparisons...) && p.Innermost().Is("(", "repeat") &&
		(p.Peek(-2).Is("repeat") || p.Peek(-3).Is("repeat")):
		return repeatHint(true)
	case next.Is(comparisons...):
		return words.New("lis.lone-comparison")
	case next.Is("."):
		return words.New("lis.field-assignment", p.assignmentText(name, "{...}"))
	}
	return scan.NoHint
}

func (p *parser) incrementHint(name, sign string) words.Message {
	name = diag.Elide(name, 30)
	return words.New("lis.increment", sign+sign, p.assignmentText(name, name+" "+sign+" 1"))
}

// compoundHint shows how to write a compound assignment, such as "+=", as a plain assignment. The operator is the next
// token.
func (p *parser) compoundHint(name string) words.Message {
	operator, operand := p.Peek(0).Text, p.operandAt(2)
	if p.needsParentheses(operator, 2) {
		operand = "(" + operand + ")"
	}
	value := fmt.Sprintf("%s %s %s", name, operator, operand)
	if operator == "%" {
		value = fmt.Sprintf("%s - %[1]s / %s * %[2]s", name, operand)
	}
	return words.New("lis.compound", operator+p.Peek(1).Text, p.assignmentText(name, value))
}

// longestQuoted is how many tokens of an expression a hint repeats.
const longestQuoted = 20

// expressionAt returns the tokens of the expression that starts n places ahead, and its operators that are outside
// brackets. It returns nothing for a long expression.
func (p *parser) expressionAt(n int) (all, outermost []scan.Token) {
	for depth := 0; len(all) <= longestQuoted; n++ {
		token := p.Peek(n)
		if token.Is(")", "}") {
			depth--
		}
		ends := token.Kind == scan.EOF || token.Is(";", ":=") || isCommandKeyword(token)
		if ends || depth < 0 || all != nil && p.Source.LineOf(token.Start) > p.Source.LineOf(all[0].Start) {
			return all, outermost
		}
		if token.Is("(", "{") {
			depth++
		}
		all = append(all, token)
		if depth == 0 && token.Kind == scan.Punct && len(all) > 1 && !token.Is(")", "}", ".") {
			outermost = append(outermost, token)
		}
	}
	return nil, nil
}

// operandAt quotes the expression that starts n places ahead.
func (p *parser) operandAt(n int) string {
	tokens, _ := p.expressionAt(n)
	if tokens == nil {
		return "e"
	}
	return diag.Elide(p.Source.Text[tokens[0].Start:tokens[len(tokens)-1].End], 60)
}

// needsParentheses reports whether the expression n places ahead needs parentheses as the right operand of operator.
func (p *parser) needsParentheses(operator string, n int) bool {
	safe := map[string][]string{"+": {"+", "-", "*", "/"}, "-": {"*", "/"}, "++": {"++"}}[operator]
	_, operators := p.expressionAt(n)
	return slices.ContainsFunc(operators, func(t scan.Token) bool { return !t.Is(safe...) })
}

func repeatHint(braced bool) words.Message {
	if braced {
		return words.New("lis.repeat-braces")
	}
	return words.New("lis.repeat-keywords")
}

// refuseTestFirst fails if a test or a count stands between the "repeat" just read and its body.
func (p *parser) refuseTestFirst() {
	keyword, n := p.Previous(), 0
	if p.Peek(0).Is("until") {
		n++
	}
	for ; !p.Peek(n).Is("{", "do"); n++ {
		if token := p.Peek(n); token.Kind == scan.EOF || token.Is(";", ":=", "::=") || isCommandKeyword(token) {
			return
		}
	}
	last := p.Peek(n - 1)
	isVariable := last.Kind == scan.Word && last.Text != "case" && last.Text != "not"
	if last.Is(")", "true", "false") || last.Kind == scan.Integer || isVariable {
		span := ast.Span{Start: keyword.Start, End: last.End}
		scan.Fail(p.Source, span, words.New("lis.test-first"), repeatHint(p.Peek(n).Is("{")))
	}
}

// isCommandKeyword reports whether a token is a keyword that cannot be part of an expression.
func isCommandKeyword(token scan.Token) bool {
	return token.Kind == scan.Keyword && !token.Is("true", "false")
}
