package parse

import (
	"slices"

	"paso/syntax/diag"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// nextTokenHint explains an unexpected token as something that SubOz or another language would accept.
func (p *parser) nextTokenHint() words.Message {
	before, next, after := p.Previous(), p.Peek(0), p.Peek(1)
	switch {
	case next.Is("<="):
		return words.New("oz.less-or-equal")
	case next.Is(">") && before.Is("=") && p.Touches(0):
		return words.New("oz.greater-or-equal")
	case next.Is("=") && before.Is("/"), next.Is(">") && before.Is("<"), next.Is("!") && after.Is("="):
		return words.New("oz.not-equal")
	case next.Is("=") && before.Is("+", "-", "*"), next.Is("+") && before.Is("+"):
		return words.New("oz.compound")
	case next.Is("/") && (after.Is("/") || before.Is("/")), next.Is("#") && !p.SameLine():
		return words.New("oz.comment")
	case next.Is("+", "-", "*", "/", "<", ">", "=<", ">=", "==") && after.Is("{") && p.Touches(1):
		return words.New("oz.infix", next.Text)
	case next.Is("-") && (after.Kind == scan.Integer || after.Kind == scan.Float || after.Kind == scan.Variable):
		return words.New("oz.negative", diag.Elide(after.Text, 30))
	case next.Is("-"):
		return words.New("oz.negative", "X")
	case next.Is(","), before.Is(","):
		return words.New("oz.commas")
	case next.Is(";"):
		return words.New("oz.semicolon")
	case next.Is("[]") && (before.Is("then", "else", "of", "[]") || !lex.EndsOperand(before)),
		next.Is("[]") && p.Innermost().Is("{", "(", "["),
		next.Is("]") && before.Is("["):
		return words.New("suboz.empty-list")
	case next.Is("or"), next.Kind == scan.Word && next.Text == "and",
		next.Kind == scan.Char && next.Text == "&", next.Is("|") && before.Is("|"):
		return words.New("oz.logic")
	case next.Is(":") && before.Kind == scan.Keyword:
		return words.New("suboz.keyword-atom", before.Text)
	case next.Is(":") && isFeature(before):
		return words.New("oz.feature")
	case next.Is("."):
		return words.New("oz.field")
	case next.Is("declare"):
		return words.New("oz.inner-declare")
	case next.Is("end", "else", "elseif") && before.Is("then", "else", "in", "do", "}", "thread"):
		return words.New("oz.empty-body")
	case next.Is("then") && p.Innermost().Is("if", "case"):
		return p.strayThen()
	case next.Is("of") && p.Innermost().Is("case"):
		return words.New("oz.arms")
	case next.Kind == scan.Keyword && p.Innermost().Is("{", "(", "[") && p.SameLine() && after.Is("}", ")", "]"):
		return words.New("suboz.keyword-atom", next.Text)
	}
	return scan.NoHint
}

// strayThen explains a "then" that follows a body, where it should follow a test or a pattern.
func (p *parser) strayThen() words.Message {
	for _, token := range slices.Backward(p.Tokens[:p.Index]) {
		if token.Kind == scan.Word && (token.Text == "elif" || token.Text == "elsif") {
			return words.New("parse.slip", token.Text, "elseif")
		}
		if token.Is("if", "elseif", "case", "elsecase") {
			break
		}
	}
	if p.Innermost().Is("case") {
		return words.New("oz.arms")
	}
	return scan.NoHint
}

// spareEnd explains an "end" that closes nothing.
func (p *parser) spareEnd() words.Message {
	for _, token := range p.Tokens[:p.Index] {
		hint := scan.WrongCase(token.Text, lex.SyntaxKeywords)
		if token.Kind == scan.Variable && !p.Declared[token.Text] && !hint.IsZero() {
			return words.New("parse.hint-at", hint, p.Position(token.Start))
		}
	}
	return words.New("oz.spare-end")
}

// evidentVariables returns the names that stand next to an operator, and so are variables even if they look like a
// keyword in the wrong case: "End" in "End = 3".
func evidentVariables(tokens []scan.Token) map[string]bool {
	names := map[string]bool{}
	for i, token := range tokens[:len(tokens)-1] {
		if token.Kind != scan.Variable {
			continue
		}
		before, after := tokens[max(i-1, 0)], tokens[i+1]
		followsOperator := before.Kind == scan.Punct && !lex.EndsOperand(before)
		if followsOperator || after.Kind == scan.Punct && !after.Is("{", "(", "[", "[]", "@", "~") {
			names[token.Text] = true
		}
	}
	return names
}
