package suboz

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// refuseForeignCall fails on "F(X)", where F is the token just read. The grammar would read F and then X, and silently
// give the argument as the result.
func (p *parser) refuseForeignCall() {
	name, next := p.Previous(), p.Peek(0)
	isCallee := p.Peek(-2).Is("{") && !p.opensPrimitive(-2) // "{F(X)}" does call F
	touches := next.Is("(") && p.Touches(0) && !isCallee
	follows := p.functions[name.Text] && !p.bracketed && (next.Is("(") && p.SameLine() || next.Is("{") && p.Touches(0))
	if touches || follows {
		p.failForeignCall()
	}
}

// refuseIdleCall fails on "F (X)", "F{X}" and "F[X]", where F was just read as a whole statement that does nothing.
func (p *parser) refuseIdleCall() {
	switch next := p.Peek(0); {
	case p.Previous().Kind != scan.Variable:
	case next.Is("(") && p.SameLine(), next.Is("{") && p.Touches(0):
		p.failForeignCall()
	case next.Is("[") && p.Touches(0):
		hint := words.New("suboz.call-or-field", diag.Elide(p.Previous().Text, 30))
		p.Unexpected(words.New("suboz.space-after-variable"), hint)
	}
}

// opensPrimitive reports whether the brace n places ahead holds the arguments of a primitive.
func (p *parser) opensPrimitive(n int) bool {
	before := p.Peek(n - 1)
	if before.Is("=") && !p.Peek(n-2).Is("=", "<", ">") {
		return false // most likely the "=" of "set X = {F}"
	}
	return p.Index+n > 0 && (before.Kind == scan.Word || before.Kind == scan.Punct) && primitives[before.Text] != nil
}

func (p *parser) failForeignCall() {
	call, end := p.respellCall()
	span := ast.Span{Start: p.Previous().Start, End: end}
	scan.Fail(p.Source, span, words.New("suboz.not-a-call", diag.Elide(p.Source.Slice(span), 40)),
		words.New("suboz.call-as", diag.Elide(call, 80)))
}

// longestRespelled is how many tokens of a call a hint repeats.
const longestRespelled = 40

// respellCall rewrites the call F(X, Y), whose bracket comes next, as {F X Y}. It also returns where the call ends.
func (p *parser) respellCall() (call string, end int) {
	var text strings.Builder
	var closers []string
	for n := -1; n < longestRespelled && p.Peek(n).Kind != scan.EOF; n++ {
		token := p.Peek(n)
		if n > 0 && !token.Is(",") && (!p.Touches(n) || p.Peek(n-1).Is(",")) {
			text.WriteByte(' ')
		}
		written := p.Source.Slice(token.Span)
		switch {
		case n < 0, token.Kind == scan.Variable && p.Peek(n+1).Is("(") && p.Touches(n+1):
			written, closers = "{"+written+" ", append(closers, "}")
			n++
		case token.Is("(", "[", "{"):
			closers = append(closers, map[string]string{"(": ")", "[": "]", "{": "}"}[token.Text])
		case token.Is(")", "]", "}"):
			written, closers = closers[len(closers)-1], closers[:len(closers)-1]
		case token.Is(","):
			written = ""
		}
		text.WriteString(written)
		if len(closers) == 0 {
			return strings.ReplaceAll(strings.Join(strings.Fields(text.String()), " "), " }", "}"), token.End
		}
	}
	return "{" + p.Previous().Text + " ...}", p.Peek(0).End
}
