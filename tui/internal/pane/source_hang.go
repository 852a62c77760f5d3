package pane

import (
	"paso/syntax/ast"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
	"paso/tui/internal/scene"
)

// At the end of a run that has hung, Source marks the place to mend.

// placeToMend returns the end of the hang's chain, or nil if there is none or the user is looking elsewhere.
func (p *SourcePane) placeToMend(s scene.Scene) ast.Node {
	if h := s.Machine.Hang(); h != nil && !s.Machine.IsChosen() && s.Level == 0 && !p.looksBack {
		return h.Suspect
	}
	return nil
}

func mendHighlight(span ast.Span) highlight {
	return highlight{span, "!", "^", canvas.Notice, canvas.Notice}
}

// mendDetail takes the place of the run's position in Source's title, and says what the sign in the gutter means.
func mendDetail(s scene.Scene, mend ast.Node) canvas.Line {
	return canvas.Text(canvas.Notice, "! "+s.Say("hang.mend-at", s.Place(mend)))
}

// markMend adds a few words to the row on which the place to mend starts. It reports false if the row is another, or
// the words do not fit.
func (p *SourcePane) markMend(s scene.Scene, line canvas.Line, row listing.Row, width int) (canvas.Line, bool) {
	_, spans := s.Source()
	if n := p.placeToMend(s); n != nil && row.Holds(spans(n).Start) {
		if tag := " ◀ " + s.Say("hang.mend-here"); line.Width()+canvas.Width(tag) <= width {
			return line.Add(canvas.Notice, tag), true
		}
	}
	return line, false
}

// fitMend returns the text with less indentation, if the line to mend then takes fewer rows.
func (p *SourcePane) fitMend(s scene.Scene, text listing.Text) listing.Text {
	_, spans := s.Source()
	if n := p.placeToMend(s); n != nil {
		at := spans(n).Start
		if compact := text.Compact(at); compact.RowsOfLine(at) < text.RowsOfLine(at) {
			return compact
		}
	}
	return text
}
