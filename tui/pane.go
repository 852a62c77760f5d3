package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/canvas"
)

// A paneID names a pane.
type paneID uint8

const (
	sourceID paneID = iota
	expressionID
	continuationID
	bindingsID
	unificationID
	storeID
	portsID
	pipelineID
	outputID
	paneCount
)

func (id paneID) String() string {
	return [...]string{"Source", "Expression", "Continuation", "Bindings", "Unification", "Store", "Ports", "Pipeline", "Output"}[id]
}

// A pane draws one aspect of the machine's state at a size. It keeps only where the user has scrolled to.
type pane interface {
	// draw returns the pane's lines, and a detail for its title bar.
	draw(d *debugger, inside size) (lines []canvas.Line, detail canvas.Line)
	scroll(d *debugger, by int) tea.Cmd
}

// A clicker is a pane that can be clicked in, at a cell of its inside.
type clicker interface {
	click(d *debugger, x, y int) tea.Cmd
}

// A searcher is a pane that can go to the next match of the search, wrapping around.
type searcher interface {
	find(d *debugger) (found bool)
}

// searchedRows is how many rows of a pane a search looks through.
const searchedRows = 20_000

// nextMatch returns the first of count rows after one, wrapping around, whose text holds what is searched for, or -1.
func (d *debugger) nextMatch(after, count int, text func(i int) string) int {
	for n := range count {
		if i := (after + 1 + n) % count; strings.Contains(text(i), d.search) {
			return i
		}
	}
	return -1
}

// A window is the part of a list that is in view, and the selected row.
type window struct{ offset, selected int }

// settle keeps the selection within a list and in view.
func (w *window) settle(height, total int) {
	w.selected = max(0, min(w.selected, total-1))
	w.offset = max(0, min(max(w.offset, w.selected-height+1), w.selected, total-height))
}

// margin returns the two cells before a row: whether it is selected, and whether it has changed.
func margin(selected, changed bool) canvas.Line {
	line := canvas.Text(canvas.Plain, " ").Add(canvas.Plain, " ")
	if selected {
		line[0] = canvas.Span{Text: "›", Ink: canvas.Accent}
	}
	if changed {
		line[1] = canvas.Span{Text: "•", Ink: canvas.Good}
	}
	return line
}

func placeholder(text string) []canvas.Line { return []canvas.Line{canvas.Text(canvas.Dim, "  "+text)} }
