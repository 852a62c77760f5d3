package machine

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Expressions and frames are shown as their own source text, on one line, with
// values in place of the operands that have them. The cost is that of what is shown.

const hole = "□"

// A splicer builds a line of source text.
type splicer struct {
	strings.Builder
	source *ast.Source
	limit  int // in bytes, past which the line is not continued
	spaced bool
}

func (s *splicer) full() bool { return s.Len() > s.limit }

func (s *splicer) add(text string) {
	if s.spaced && s.Len() > 0 {
		s.WriteByte(' ')
	}
	s.spaced = false
	s.WriteString(text)
}

// copy adds a stretch of the source, with comments and runs of white space as single spaces.
func (s *splicer) copy(from, to int) {
	tokens := s.source.TokensFrom(from)
	for from < to && !s.full() {
		for len(tokens) > 0 && tokens[0].End <= from {
			tokens = tokens[1:]
		}
		within := ast.Plain
		if len(tokens) > 0 && tokens[0].Start <= from {
			within = tokens[0].Class
		}
		r, size := utf8.DecodeRuneInString(s.source.Text[from:])
		switch {
		case within == ast.Comment:
			s.spaced, size = true, tokens[0].End-from
		case unicode.IsSpace(r) && within != ast.Quoted:
			s.spaced = true
		default:
			s.add(s.source.Text[from : from+size])
		}
		from += size
	}
}

func (s *splicer) line(width int) string { return diag.Elide(diag.Visible(s.String()), width) }

func newSplicer(source *ast.Source, width int) *splicer {
	return &splicer{source: source, limit: 4 * width}
}

func excerpt(source *ast.Source, span ast.Span, width int) string {
	s := newSplicer(source, width)
	s.copy(span.Start, span.End)
	return s.line(width)
}

func (c *code) span() ast.Span { return c.node.Where().Shown }

func (c *code) quote() string { return excerpt(c.unit.Shown, c.span(), quotedWidth) }

// splice adds the source from..to, with values in place of the operands within it.
func (m *Machine) splice(s *splicer, from, to int, operands []*code, values []value, width int) {
	for i, v := range values {
		if s.full() {
			break
		}
		span := operands[i].span()
		if span.Start < from || span.End > to || operands[i].class == literal || readsBetterUnreplaced(operands[i], v) {
			continue
		}
		s.copy(from, span.Start)
		s.add(m.style.Brief(v, width))
		from = span.End
	}
	s.copy(from, to)
}

// readsBetterUnreplaced reports whether an operand says more than its value would: the name of a function does.
func readsBetterUnreplaced(operand *code, v value) bool {
	switch v.Deref().Ref.(type) {
	case *store.Env:
		return true
	case *store.Closure, store.Builtin, *store.Cell, *store.Port, *store.Object:
		return operand.isName()
	}
	return false
}

// filled returns the text of c with values in place of its first operands.
func (m *Machine) filled(c *code, values []value, width int) string {
	s := newSplicer(c.unit.Shown, width)
	m.splice(s, c.span().Start, c.span().End, c.operands, values, max(width/max(len(values), 1), quotedWidth/2))
	return s.line(width)
}

// nearHole is how many operands before a hole are looked at.
const nearHole = 8

// withHole is like filled, with a hole in place of one part. If the text is too long, it is cut around the hole.
func (m *Machine) withHole(c *code, values []value, part *code, width int) string {
	whole, gap, operands := c.span(), part.span(), c.operands
	from := max(whole.Start, gap.Start-4*width)
	if skipped := len(values) - nearHole; skipped > 0 {
		operands, values = operands[skipped:], values[skipped:]
		from = operands[0].span().Start
	} else if len(values) > 0 {
		from = min(from, operands[0].span().Start)
	}
	for !utf8.RuneStart(c.unit.Shown.Text[from]) {
		from++
	}
	before := newSplicer(c.unit.Shown, (nearHole+1)*width)
	m.splice(before, from, gap.Start, operands, values, max(width/3, 8))
	before.add(hole)
	head := []rune(diag.Visible(before.String()))
	if room := max(width*2/3, 4); len(head) > room || from > whole.Start {
		lead := excerpt(c.unit.Shown, whole, room/3+1)
		head = append([]rune(lead), head[max(0, len(head)-room*2/3):]...)
	}
	after := newSplicer(c.unit.Shown, width)
	after.add(string(head))
	after.copy(gap.End, whole.End)
	return after.line(width)
}
