package pane

import (
	"fmt"
	"strconv"

	"paso/syntax/ast"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Source shows the program's text, wrapped, with the place of the run, the cursor and the breakpoints.
var Source = &Kind{
	Title: "screen.source", BookTitle: "bookscreen.kernel",
	New: func() Pane { return &SourcePane{} },
}

var _ interface {
	Scroller
	Clicker
	Searcher
	Measurer
	Walker
	Chooser
} = &SourcePane{}

// A SourcePane is the state of the Source pane: where it is scrolled to, and its cursor.
type SourcePane struct {
	top int // the byte offset of the first row in view

	// cursorLine is 0 while the pane follows the run. cursor is nil on a line where no expression starts.
	cursorLine int
	cursor     ast.Node
	picked     ast.Node // the cursor, if it was put on an expression rather than on a line
	identifier ast.Span // the identifier that is chosen in a translation, or the zero span
	found      int      // the byte offset after the last match of a search
	// looksBack is set when the user has jumped to a step from an answer. What that step did then matters more than
	// what comes next.
	looksBack bool
}

// FollowRun removes the cursor, so that the pane follows the run again.
func (p *SourcePane) FollowRun() { *p = SourcePane{top: p.top} }

// gutterWidth returns the room for a breakpoint's sign, an arrow, the line's number and a bar.
func gutterWidth(src *ast.Source) int { return 4 + max(len(strconv.Itoa(src.Lines())), 2) }

// measuredLines is how many lines are looked at to size the pane.
const measuredLines = 200

// Width returns the width of the longest line, with its gutter.
func (*SourcePane) Width(s scene.Scene) int {
	src, _ := s.Source()
	return textWidth(src)
}

func textWidth(src *ast.Source) int {
	widest := 0
	for n := 1; n <= min(src.Lines(), measuredLines); n++ {
		widest = max(widest, src.Line(n).End-src.Line(n).Start)
	}
	return gutterWidth(src) + widest + 1
}

// Height returns the rows of the wrapped text, and one more for the underline.
func (*SourcePane) Height(s scene.Scene, width int) int {
	src, _ := s.Source()
	return textHeight(src, width)
}

func textHeight(src *ast.Source, width int) int {
	return len(listing.Text{Source: src, Width: width - gutterWidth(src)}.RowsFrom(0, measuredLines)) + 1
}

// A highlight is a span that is inked and underlined on its first line.
type highlight struct {
	ast.Span
	arrow, caret  string
	ink, caretInk canvas.Ink
}

// runHighlight returns the highlight of the span that the run is at, or has failed at.
func runHighlight(s scene.Scene, span ast.Span) highlight {
	if s.Machine.Mishap() != nil && s.Level == 0 {
		return highlight{span, "✗", "^", canvas.Bad, canvas.Bad}
	}
	return highlight{span, "▶", "^", canvas.Current, canvas.Notice}
}

func cursorHighlight(span ast.Span) highlight {
	return highlight{span, "›", "┄", canvas.Cursor, canvas.Accent}
}

func inksOf(highlights []highlight) (inks []listing.Highlight) {
	for _, h := range highlights {
		inks = append(inks, listing.Highlight{Span: h.Span, Ink: h.ink})
	}
	return inks
}

// highlights returns the highlights of the run's place, of the place to mend after a hang, and of the cursor, in that
// order. Any may be missing.
func (p *SourcePane) highlights(s scene.Scene) (all []highlight) {
	src, spans := s.Source()
	if n := s.RunPlace(); n != nil {
		all = append(all, runHighlight(s, spans(n)))
	}
	if n := p.placeToMend(s); n != nil {
		all = append(all, mendHighlight(spans(n)))
	}
	cursor := p.cursor
	if s.InMenu {
		cursor = s.MenuNode
	} else if s.Choice.Statement != nil {
		cursor = s.Choice.Statement
	} else if p.identifier.End > 0 {
		return append(all, cursorHighlight(p.identifier))
	}
	if cursor != nil {
		return append(all, cursorHighlight(spans(cursor)))
	} else if p.cursorLine > 0 {
		start := src.Line(p.cursorLine).Start
		return append(all, highlight{Span: ast.Span{Start: start, End: start}, arrow: "›", caretInk: canvas.Accent})
	}
	return all
}

// breakpointSigns returns the sign for the start of each expression that has a breakpoint.
func breakpointSigns(s scene.Scene) map[int]string {
	_, spans := s.Source()
	signs := map[int]string{}
	for _, b := range s.Breakpoints {
		for _, n := range b.Nodes {
			if !b.Disabled || signs[spans(n).Start] == "" {
				signs[spans(n).Start] = b.Sign()
			}
		}
	}
	return signs
}

// visible returns the wrapped text, and the offset of its first row in view.
func (p *SourcePane) visible(s scene.Scene, inside widget.Size) (text listing.Text, top int) {
	src, _ := s.Source()
	text = listing.Text{Source: src, Width: inside.Width - gutterWidth(src), Signs: breakpointSigns(s)}
	all, found := p.highlights(s), p.lastStep(s)
	if s.Program.Kernel != nil && textWidth(src) > inside.Width+1 {
		inView := p.top
		if len(all) > 0 {
			inView = all[len(all)-1].Start
		}
		text = text.Compact(inView)
	} else {
		text = p.fitMend(s, text)
	}
	hasCursor := p.cursorLine > 0 || s.MenuNode != nil
	switch {
	case found != nil && (len(all) == 0 || found.isAsked && !hasCursor):
		return text, text.Reveal(p.top, found.Start, inside.Height-1)
	case len(all) > 0:
		return text, text.Reveal(p.top, all[len(all)-1].Start, inside.Height-len(all))
	}
	return text, p.top
}

// Settle remembers the first row in view.
func (p *SourcePane) Settle(s scene.Scene, inside widget.Size) { _, p.top = p.visible(s, inside) }

// Draw draws the rows in view, with their gutter and underlines.
func (p *SourcePane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	text, top := p.visible(s, inside)
	highlights, found := p.highlights(s), p.lastStep(s)
	inks := inksOf(highlights)
	threads, omitted := otherThreads(s), leftOut(s)
	for _, row := range underlined(text.RowsFrom(top, inside.Height), highlights, found) {
		if row.under != nil || row.found != nil {
			lines = append(lines, row.marks(text))
		} else {
			line := gutter(text, row.Row, highlights, found).Join(text.Draw(row.Row, inks...))
			line = nameFile(line, text.Source, row.Row, inside.Width)
			line, isMarked := p.markMend(s, omitted.mark(line, row.Row), row.Row, inside.Width)
			if !isMarked {
				line = threads.mark(s, line, row.Row, inside.Width)
			}
			lines = append(lines, line)
		}
	}
	if n := s.RunPlace(); n != nil {
		detail = canvas.Text(canvas.Dim, s.Place(n))
	}
	detail = threadDetail(s, detail, inside.Width)
	if n := p.placeToMend(s); n != nil {
		detail = mendDetail(s, n)
	}
	if s.Program.Shown != s.Program.File && !s.ShowsFile {
		detail = canvas.Text(canvas.Dim, s.Say("screen.readable-form")+" ").Join(detail)
	}
	return lines, detail
}

func gutter(text listing.Text, row listing.Row, highlights []highlight, found *lastStep) canvas.Line {
	src := text.Source
	sign, arrow := canvas.Span{Text: " ", Ink: canvas.Bad}, canvas.Span{Text: " "}
	number, bar := "", canvas.Span{Text: "  "}
	for offset := row.Start; offset < row.End && len(text.Signs) > 0 && sign.Text != "●"; offset++ {
		if s, ok := text.Signs[offset]; ok {
			sign.Text = s
		}
	}
	for _, h := range highlights {
		if row.Holds(h.Start) && arrow.Text == " " {
			arrow = canvas.Span{Text: h.arrow, Ink: h.caretInk}
		} else if h.Start < row.Start && row.Start < h.End {
			bar = canvas.Span{Text: "┊ ", Ink: h.caretInk}
		}
	}
	if found != nil && row.Holds(found.Start) && arrow.Text == " " {
		arrow = canvas.Span{Text: "•", Ink: canvas.Good}
	}
	if line := src.LineOf(row.Start); src.Line(line).Start == row.Start {
		number = strconv.Itoa(src.Place(row.Start).Line)
	}
	return canvas.Line{sign, arrow, {Text: fmt.Sprintf("%*s", gutterWidth(src)-4, number), Ink: canvas.Dim}, bar}
}

// LookBack keeps what the last step did in view, until the pane follows the run again.
func (p *SourcePane) LookBack() { p.looksBack = true }

// Reset forgets the cursor and the scrolling, for when the text changes.
func (p *SourcePane) Reset() { *p = SourcePane{} }
