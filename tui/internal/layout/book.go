package layout

import (
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// bookTable takes the place of table for a program that runs on the book's machine.
var bookTable = []rule{
	{kind: pane.Source, side: left, least: 3, priority: 9, weight: 9, essential: always, fills: true},
	{kind: pane.SemanticStack, side: right, least: 3, priority: 8, weight: 9, essential: always, trades: true},
	{kind: pane.BookStore, side: right, least: 3, priority: 7, weight: 7, fills: true, trades: true},
	{kind: pane.Threads, side: left, least: 2, priority: 6, weight: 7, onlyWithFocus: true},
	{
		kind: pane.Output, side: left, least: 1, priority: 4, weight: 3,
		wanted: active(pane.Output), asks: bookOutputAsks,
	},
	{
		kind: pane.Original, side: margin, least: 3, priority: 2, weight: 9,
		wanted: showsBothTexts, borrows: originalBorrows,
	},
}

// bothTexts is the width from which the original text has a column beside its translation.
const bothTexts = 120

func showsBothTexts(s situation) bool { return s.room.Width >= bothTexts }

// bookOutputAsks leaves most of the column to the translation while the program runs.
func bookOutputAsks(s situation, c column) int {
	rows := min(s.demands[pane.Output].rows, fairShare.of(c.Height))
	if s.HasFinished() {
		return max(rows, s.Machine.Printed())
	}
	return rows
}

// originalBorrows puts the original text in the place of its translation while the original has the focus.
func originalBorrows(s situation) []*pane.Kind {
	if s.focus != pane.Original {
		return nil
	}
	return []*pane.Kind{pane.Source}
}

// A text is as wide as it needs, between these parts of the width: when it is the only text, and when there are two.
var (
	narrowestAlone, widestAlone   = fraction{2, 5}, fraction{17, 40}
	narrowestBeside, widestBeside = fraction{1, 5}, fraction{3, 10}
)

// bookWidths gives each text what it needs, within bounds, and the rest of the width to the stack and the store.
func (s situation) bookWidths(count int) (widths []int) {
	total, texts, narrowest, widest := s.room.Width, []*pane.Kind{pane.Source}, narrowestAlone, widestAlone
	if count > 2 {
		texts, narrowest, widest = []*pane.Kind{pane.Original, pane.Source}, narrowestBeside, widestBeside
	}
	rest := total
	for _, kind := range texts {
		need := s.panes[kind].(pane.Measurer).Width(s.Scene) + widget.Borders
		width := min(max(need, narrowest.of(total)), widest.of(total))
		widths, rest = append(widths, width), rest-width
	}
	return append(widths, rest)
}

// Choice returns what the user has chosen on the screen of the book's machine, in the pane with the focus or else in
// Source.
func (l *Layout) Choice(s scene.Scene) scene.Choice {
	if s.Program.Kernel == nil || s.Program != l.program {
		return scene.Choice{}
	}
	if chooser, ok := l.panes[l.Focus].(pane.Chooser); ok {
		return chooser.Choice(l.SceneOf(l.Focus, s))
	}
	return l.Source().Choice(s)
}
