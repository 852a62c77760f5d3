package scan

import (
	"slices"
	"sort"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// A block that lacks its closer takes the closer of the block around it, so the parser reports the outermost block.
// This file uses indentation to tell which block the writer really left open.

// A block is a construct that "end" or "}" closes.
type block struct {
	opener ast.Span
	// closer is the index of the token that closed the block, or that stands where its closer should.
	closer int
	// first is the index, in Parser.closed, of the first block nested in this block.
	first int
}

// A misfit says how strongly the indentation of a block's closer suggests that the block was left open.
type misfit uint8

const (
	fits     misfit = iota
	trailing        // the closer is level with the opener, but an earlier line already left the block
	outdented
	stolen // the closer lines up with the enclosing block
)

// A margins measures the indentation of lines.
type margins struct {
	*Parser
	tab    int
	widths map[int]int // the indentation of each line measured so far, by line number
	// budget is how many more lines may be examined. Nested blocks examine the same lines, which could take quadratic
	// time.
	budget int
}

// missingCloser returns the opener of the block that most likely lacks its closer: the open block itself, or a block
// nested in it. It adds a hint if the indentation shows why. Both results are zero if the next token seems to be at
// fault.
func (p *Parser) missingCloser(open block, closer string) (hint words.Message, suspect ast.Span) {
	m := margins{Parser: p, tab: 8, widths: map[int]int{}, budget: 500_000}
	if strings.Contains(p.Source.Text, "\n        ") {
		// The text has an indent of 8 spaces. An editor with tabs of 8 would have written a tab there.
		m.tab = 4
	}
	least := stolen
	atEdge := p.Peek(0).Kind == EOF || !p.SameLine() || p.Previous().Is("end") && p.Peek(0).Is(continuers...)
	if atEdge {
		least = trailing
	}
	culprit, found := m.culprit(open, closer, least)
	if closer == "end" && (found || atEdge || p.Peek(0).Is(continuers...)) {
		if hint, suspect := m.elseIf(open, culprit, found); !hint.IsZero() {
			return hint, suspect
		}
	}
	if !found && !atEdge {
		return NoHint, ast.Span{}
	}
	if line := m.lineAfter(culprit); line > 0 {
		hint = words.New("parse.indentation", p.Source.Slice(culprit.opener), p.Position(culprit.opener.Start),
			closer, p.Position(p.Source.Line(line).Start).Line)
	}
	return hint, culprit.opener
}

// culprit descends from outer into the nested block with the worst misfit, again and again, and returns the last block
// that misfits. If none does, it returns outer.
func (m *margins) culprit(outer block, closer string, least misfit) (culprit block, found bool) {
	culprit = outer
	for end := len(m.closed); ; {
		worst, level := -1, -1
		for i := end - 1; i >= outer.first; i = m.closed[i].first - 1 {
			inner := m.closed[i]
			if m.Tokens[inner.closer].Text != closer {
				continue
			}
			if degree := m.misfit(inner, outer); degree >= least {
				worst, least = i, degree
			} else if level < 0 && m.indent(inner.opener.Start) == m.indent(outer.opener.Start) {
				level = i
			}
		}
		switch {
		case worst >= 0:
			end, culprit, found = worst, m.closed[worst], true
		case level >= 0: // indentation cannot tell two level blocks apart, so search inside
			end = level
		default:
			return culprit, found
		}
		outer = m.closed[end]
	}
}

func (m *margins) misfit(inner, outer block) misfit {
	opened, closed := m.indent(inner.opener.Start), m.indent(m.Tokens[inner.closer].Start)
	switch {
	case closed < opened && closed == m.indent(outer.opener.Start):
		return stolen
	case closed < opened:
		return outdented
	case closed == opened && m.lineAfter(inner) > 0:
		return trailing
	}
	return fits
}

// continuers holds the tokens that continue or close a block, and so may be level with its opener.
var continuers = []string{
	"else", "elseif", "then", "in", "of", "do", "to", "until", "yield", "and", "[]", "|", ",", "end", "}", ")", "]",
	"elsecase", "elseof", "catch", "finally", "import", "export", "define",
}

// definers holds the keywords that start definitions. Two definitions at the same indentation are seldom meant to nest.
var definers = []string{"fun", "proc", "meth"}

// lineAfter returns the first line that the parser put inside a block although it is indented as if after the block. It
// returns 0 if there is none.
func (m *margins) lineAfter(b block) int {
	opened, keyword := m.indent(b.opener.Start), m.Source.Slice(b.opener)
	// If the opener's line ends in "end", the block looks complete, as it does after an indented body.
	indented := m.Tokens[max(0, m.firstAfter(m.Source.LineOf(b.opener.Start))-1)].Is("end")
	for line := m.Source.LineOf(b.opener.Start); ; {
		next := m.firstAfter(line)
		m.budget--
		if m.budget < 0 || next > b.closer || m.Tokens[next].Kind == EOF {
			return 0
		}
		token := m.Tokens[next]
		line = m.Source.LineOf(token.Start)
		indent := m.indent(token.Start)
		isSibling := token.Is(definers...) && slices.Contains(definers, keyword) &&
			!m.Tokens[min(next+2, b.closer)].Is("$")
		if indent < opened || indent == opened && (indented && !token.Is(continuers...) || isSibling) {
			return line
		}
		indented = indent > opened
	}
}

// firstAfter returns the index of the first token below a line.
func (m *margins) firstAfter(line int) int {
	end := m.Source.Line(line).End
	return sort.Search(len(m.Tokens)-1, func(i int) bool { return m.Tokens[i].Start >= end })
}

// indent returns the indentation of the line that holds an offset.
func (m *margins) indent(offset int) int {
	line := m.Source.LineOf(offset)
	width, known := m.widths[line]
	if known {
		return width
	}
	text := m.Source.Slice(m.Source.Line(line))
	for _, r := range strings.TrimSuffix(text, strings.TrimLeft(text, " \t")) {
		if r == '\t' {
			width += m.tab - width%m.tab
		} else {
			width++
		}
	}
	m.widths[line] = width
	return width
}
