package scan

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// In C and Java "else if" continues a conditional. In these languages it opens a new one, which needs its own "end".

// elseIf searches a block that lacks an "end" for an "else if" whose two conditionals seem to share one "end". The
// argument found says that the indentation points to a culprit; only an "else if" within that block then counts.
func (m *margins) elseIf(open, culprit block, found bool) (hint words.Message, suspect ast.Span) {
	elses := map[int]Token{} // each "else", by the offset of the conditional that follows it
	for i, token := range m.Tokens[:open.closer] {
		if next := m.Tokens[i+1]; token.Is("else") && next.Is("if", "case", "cond") &&
			m.indent(next.Start) <= m.indent(token.Start) {
			elses[next.Start] = token
		}
	}
	// Blocks are listed as they close, so the "if" that follows an "else" is listed just before the block that holds
	// the "else".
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

// ownsCloser reports whether the closer of b starts its line, and is indented too far to close the block around b.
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
