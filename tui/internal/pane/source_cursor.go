package pane

import (
	"cmp"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A Direction is a way for the cursor to go from one expression to another.
type Direction uint8

// The cursor can go to a sibling, a child or the parent.
const (
	ToNext Direction = iota
	ToPrevious
	ToInner
	ToOuter
)

// Chosen returns the expression under the cursor or, if there is no cursor, the expression that the run is at.
func (p *SourcePane) Chosen(s scene.Scene) (ast.Node, error) {
	if n := cmp.Or(s.Choice.Statement, p.cursor); n != nil {
		return n, nil
	}
	if p.cursorLine > 0 {
		return nil, words.New("screen.no-expression", p.cursorLine)
	}
	n, outline := s.RunPlace(), s.Outline
	if n == nil {
		return nil, words.New("screen.no-cursor")
	}
	if !outline.Breakable(n) {
		_, spans := s.Source()
		n = outline.Innermost(spans(n).Start, spans)
	}
	return n, nil
}

// BreakTarget returns where a new breakpoint goes. On the line of a loop, that is each turn of the loop, unless the
// user has put the cursor on the loop itself.
func (p *SourcePane) BreakTarget(s scene.Scene) (ast.Node, error) {
	n, err := p.Chosen(s)
	if err != nil || n == p.picked && n == p.cursor {
		return n, err
	}
	outline := s.Outline
	if turn := outline.EachTurn(outline.Settle(n)); turn != nil {
		return turn, nil
	}
	return n, nil
}

// ToggleTarget is like BreakTarget, but prefers an existing breakpoint on the loop itself, so that it can be deleted.
func (p *SourcePane) ToggleTarget(s scene.Scene) (ast.Node, error) {
	n, err := p.Chosen(s)
	stopsThere := func(b scene.Breakpoint) bool { return slices.Contains(b.Nodes, n) }
	if err != nil || slices.ContainsFunc(s.Breakpoints, stopsThere) {
		return n, err
	}
	return p.BreakTarget(s)
}

// Line returns the line of the cursor, or else of the run.
func (p *SourcePane) Line(s scene.Scene) int {
	if p.cursorLine > 0 {
		return p.cursorLine
	}
	src, spans := s.Source()
	if n := s.RunPlace(); n != nil {
		return src.LineOf(spans(n).Start)
	}
	return src.LineOf(p.top)
}

// Scroll moves the cursor by lines.
func (p *SourcePane) Scroll(s scene.Scene, by int) Request {
	if s.Program.Kernel != nil {
		p.walkStatements(s, by)
		return nil
	}
	src, _ := s.Source()
	p.moveToLine(s, min(max(p.Line(s)+by, 1), src.Lines()))
	return nil
}

func (p *SourcePane) moveToLine(s scene.Scene, line int) {
	src, spans := s.Source()
	p.cursorLine, p.cursor = line, s.Outline.FirstIn(src.Line(line), spans)
	p.picked, p.identifier = nil, ast.Span{}
	// If a sequence or a declaration starts on this line, the cursor goes to its first part.
	for p.cursor != nil && !s.Outline.Breakable(p.cursor) {
		parts := ast.Children(p.cursor)
		if len(parts) == 0 || src.LineOf(spans(parts[0]).Start) != line {
			break
		}
		p.cursor = parts[0]
	}
}

func (p *SourcePane) moveTo(s scene.Scene, n ast.Node) {
	if src, spans := s.Source(); n != nil {
		p.cursorLine, p.cursor, p.picked, p.identifier = src.LineOf(spans(n).Start), n, n, ast.Span{}
	}
}

// Walk moves the cursor among the expressions that can hold a breakpoint. After the last sibling it goes on with the
// parent's siblings. In a translation, where each statement has a line, the next and the previous are identifiers.
func (p *SourcePane) Walk(s scene.Scene, way Direction) {
	if by := map[Direction]int{ToNext: 1, ToPrevious: -1}[way]; by != 0 && s.Program.Kernel != nil {
		p.walkIdentifiers(s, by)
		return
	}
	outline := s.Outline
	n, err := p.Chosen(s)
	if err != nil {
		src, spans := s.Source()
		p.moveTo(s, outline.FirstIn(ast.Span{Start: src.Line(p.Line(s)).Start, End: len(src.Text)}, spans))
		return
	}
	p.moveTo(s, n)
	firstIn := func(nodes []ast.Node) ast.Node {
		for _, root := range nodes {
			for inner := range ast.Walk(root) {
				if outline.Breakable(inner) {
					return inner
				}
			}
		}
		return nil
	}
	var to ast.Node
	if way == ToInner {
		to = firstIn(ast.Children(n))
	}
	for ; to == nil && way != ToInner && outline.Parent(n) != nil; n = outline.Parent(n) {
		siblings := ast.Children(outline.Parent(n))
		if i := slices.Index(siblings, n); way == ToNext {
			to = firstIn(siblings[i+1:])
		} else if way == ToPrevious {
			earlier := slices.Clone(siblings[:i])
			slices.Reverse(earlier)
			to = firstIn(earlier)
		}
		if to == nil && way != ToNext && outline.Breakable(outline.Parent(n)) {
			to = outline.Parent(n)
		}
	}
	p.moveTo(s, to)
}

// Click in the gutter toggles a breakpoint on the line. In the text, a first click moves the cursor and a second
// toggles a breakpoint there.
func (p *SourcePane) Click(s scene.Scene, inside widget.Size, x, y int) Request {
	src, spans := s.Source()
	text, top := p.visible(s, inside)
	rows := underlined(text.RowsFrom(top, inside.Height), p.highlights(s), p.lastStep(s))
	if y >= len(rows) {
		return nil
	}
	row, before := rows[y].Row, p.cursor
	if x < gutterWidth(src) {
		p.moveToLine(s, src.LineOf(row.Start))
		return ToggleBreakpoint{}
	}
	offset := text.OffsetAt(row, x-gutterWidth(src))
	if s.Program.Kernel != nil {
		return p.clickTranslation(s, offset)
	}
	p.moveTo(s, s.Outline.Innermost(offset, spans))
	if p.cursor == before && before != nil {
		return ToggleBreakpoint{}
	}
	return nil
}

// Find moves the cursor to the next match.
func (p *SourcePane) Find(s scene.Scene, _ int) (Request, bool) {
	src, spans := s.Source()
	from := max(p.found, src.Line(p.Line(s)).Start)
	at := strings.Index(src.Text[from:], s.Search)
	if at < 0 {
		from, at = 0, strings.Index(src.Text, s.Search)
	}
	if at < 0 {
		return nil, false
	}
	at += from
	p.cursorLine, p.found, p.identifier = src.LineOf(at), at+len(s.Search), ast.Span{}
	p.cursor = s.Outline.FirstIn(ast.Span{Start: at, End: p.found}, spans)
	return nil, true
}

// HasCursor reports whether the user has put a cursor in the text.
func (p *SourcePane) HasCursor() bool { return p.cursorLine > 0 }

// NameAtCursor returns the variable that the cursor is on, or "".
func (p *SourcePane) NameAtCursor(s scene.Scene) string {
	if p.identifier.End > 0 {
		return s.Program.File.Slice(p.identifier)
	}
	if name, ok := p.cursor.(*ast.Name); ok {
		return name.Text
	}
	return ""
}
