package scan

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// In C and Java "else if" goes on with the same conditional. Here it opens another, which needs its own "end".

// elseIf looks, in a block that lacks an "end", for an "else if" whose two conditionals may share one "end".
// If indentation has found a culprit, only an "else if" within that block counts.
func (m *margins) elseIf(open, culprit block, found bool) (hint words.Message, suspect ast.Span) {
	elses := map[int]Token{} // by the start of the conditional that follows
	for i, token := range m.Tokens[:open.closer] {
		if next := m.Tokens[i+1]; token.Is("else") && next.Is("if", "case", "cond") &&
			m.indent(next.Start) <= m.indent(token.Start) {
			elses[next.Start] = token
		}
	}
	// A conditional that ends an else is the last block within the one that has the else.
	blocks := append(slices.Clone(m.closed), open)
	for i := open.first + 1; i < len(blocks); i++ {
		inner, outer := blocks[i-1], blocks[i]
		keyword, followsElse := elses[inner.opener.Start]
		switch {
		case !followsElse, outer.first == i:
		case found && (i <= culprit.first || outer.closer > culprit.closer):
		case outer != open && outer != culprit && m.ownsCloser(outer, culprit):
		default:
			return m.elseIfHint(keyword, inner.opener), m.Source.Join(keyword.Span, inner.opener)
		}
	}
	return NoHint, ast.Span{}
}

// ownsCloser reports whether the closer of a block is on a line of closers, too far in for a block around it.
func (m *margins) ownsCloser(b, around block) bool {
	closer := m.Tokens[b.closer]
	line := m.Source.Slice(m.Source.Line(m.Source.LineOf(closer.Start)))
	return m.indent(closer.Start) > m.indent(around.opener.Start) &&
		strings.HasPrefix(strings.TrimSpace(line), closer.Text)
}

func (m *margins) elseIfHint(keyword Token, opener ast.Span) words.Message {
	conditional, at := m.Source.Slice(opener), m.Position(keyword.Start)
	if slices.Contains(m.Keywords, keyword.Text+conditional) {
		return words.New("parse.else-if-joined", conditional, at)
	}
	return words.New("parse.else-if", conditional, at)
}
