package pane

import (
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Original shows the text that was translated into the kernel language, and marks the origin of the next statement.
var Original = &Kind{
	Title: "bookscreen.original",
	New:   func() Pane { return &originalPane{} },
	Keys:  func(scene.Scene) map[string]words.ID { return map[string]words.ID{"v": "bookscreen.brief-kernel"} },
}

var _ interface {
	Scroller
	Measurer
} = &originalPane{}

type originalPane struct {
	top int // the byte offset of the first row in view
	// scrolled is the step at which the user last scrolled. At any other step the pane follows the run.
	scrolled moment
}

func originalOf(s scene.Scene) *ast.Source { return s.Program.Kernel.Original.File }

func (*originalPane) Width(s scene.Scene) int { return textWidth(originalOf(s)) }

func (*originalPane) Height(s scene.Scene, width int) int { return textHeight(originalOf(s), width) }

// origins returns the highlights of where the next statement comes from, and then the chosen statement.
func origins(s scene.Scene) (all []highlight) {
	origin := s.Program.Kernel.Origin
	if n := s.RunPlace(); n != nil {
		all = append(all, runHighlight(s, origin(n)))
	}
	if n := s.Choice.Statement; n != nil {
		all = append(all, cursorHighlight(origin(n)))
	}
	return all
}

func (p *originalPane) visible(s scene.Scene, inside widget.Size) (text listing.Text, top int) {
	src := originalOf(s)
	text, top = listing.Text{Source: src, Width: inside.Width - gutterWidth(src)}, min(p.top, len(src.Text))
	if all := origins(s); len(all) > 0 && !p.scrolled.isNow(s) {
		top = text.Reveal(top, all[len(all)-1].Start, inside.Height-len(all))
	}
	return text, top
}

func (p *originalPane) Settle(s scene.Scene, inside widget.Size) {
	_, p.top = p.visible(s, inside)
	p.scrolled.isSet = p.scrolled.isNow(s)
}

func (p *originalPane) Scroll(s scene.Scene, by int) Request {
	src := originalOf(s)
	p.top, p.scrolled = src.Line(min(max(src.LineOf(p.top)+by, 1), src.Lines())).Start, now(s)
	return nil
}

func (p *originalPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	text, top := p.visible(s, inside)
	highlights := origins(s)
	for _, row := range underlined(text.RowsFrom(top, inside.Height), highlights, nil) {
		if row.under != nil {
			lines = append(lines, row.marks(text))
			continue
		}
		line := gutter(text, row.Row, highlights, nil).Join(text.Draw(row.Row, inksOf(highlights)...))
		lines = append(lines, nameFile(line, text.Source, row.Row, inside.Width))
	}
	if n := s.RunPlace(); n != nil {
		detail = canvas.Text(canvas.Dim, text.Source.Place(s.Program.Kernel.Origin(n).Start).String())
	}
	return lines, detail
}
