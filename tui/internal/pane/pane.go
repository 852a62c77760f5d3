// Package pane draws the debugger's panes, a file for each. A pane is a function of a read-only scene and a size. It
// cannot move the run: a pane that wants something done returns a Request.
package pane

import (
	"strings"
	"time"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A Kind describes a pane to the layout. Each pane's file declares one.
type Kind struct {
	// Title is the pane's title. DataflowTitle, if set, replaces it in a program with threads, and BookTitle on the
	// book's machine.
	Title, DataflowTitle, BookTitle words.ID
	New                             func() Pane
	// Used reports whether a program has any use for the pane. If Used is nil, every program has.
	Used func(machine.Uses) bool
	// Rows returns how many rows the pane would fill in a state. It is nil for a pane that is a Measurer.
	Rows func(scene.Machine) int
	// IsIdle, if set, reports whether the pane has nothing to show in a state.
	IsIdle func(scene.Machine) bool
	// Keys, if set, returns the keys that the footer offers while the pane has the focus, each with its label.
	Keys func(scene.Scene) map[string]words.ID
}

// TitleIn returns the pane's title in a scene.
func (k *Kind) TitleIn(s scene.Scene) words.Message {
	if s.Program.Kernel != nil && k.BookTitle != "" {
		return words.New(k.BookTitle)
	}
	if s.Program.IsDataflow() && k.DataflowTitle != "" {
		return words.New(k.DataflowTitle)
	}
	return words.New(k.Title)
}

// Tallest is the most rows that a pane asks for.
const Tallest = 20

// measuredView asks the machine for just enough to count a pane's rows.
var measuredView = machine.View{Rows: Tallest, Width: 1}

// A Pane draws one aspect of a scene. Its only state is what the user has scrolled to, selected or folded.
type Pane interface {
	// Draw returns the pane's lines, and a detail for its title bar. It changes nothing.
	Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line)
}

// A Scroller is a pane that the user can move in.
type Scroller interface {
	Scroll(s scene.Scene, by int) Request
	// Settle is called after each event. It remembers the position that Draw shows, where the next move starts.
	Settle(s scene.Scene, inside widget.Size)
}

// A Clicker is a pane that responds to a click on a cell of its inside.
type Clicker interface {
	Click(s scene.Scene, inside widget.Size, x, y int) Request
}

// A Searcher is a pane that can go to the next match of the scene's search, in rows of a width.
type Searcher interface {
	Find(s scene.Scene, width int) (then Request, found bool)
}

// A Folder is a pane whose selected row can be opened and folded.
type Folder interface {
	Fold(s scene.Scene) Request
}

// An Enterer is a pane in which the enter key does something other than fold.
type Enterer interface {
	Enter(s scene.Scene) Request
}

// A Selector is a pane whose selected row is a value that the user can ask about.
type Selector interface {
	SelectedRow(s scene.Scene) (machine.Row, bool)
}

// A Walker is a pane whose cursor can move within a row.
type Walker interface {
	Walk(s scene.Scene, way Direction)
}

// A Chooser is a pane of the book's machine in which the user can choose a statement, an identifier or a variable.
type Chooser interface {
	Choice(s scene.Scene) scene.Choice
}

// An Expander is a pane that deserves more rows once the user has opened a value in it.
type Expander interface {
	IsExpanded() bool
}

// A Measurer is a pane whose size follows from the program's text, and not from the run.
type Measurer interface {
	Width(s scene.Scene) int
	Height(s scene.Scene, width int) int
}

// A Historian is a pane that shows earlier steps, which take time to find.
type Historian interface {
	// CatchUp is called after Settle. It searches for a moment, and reports whether the pane is now up to date.
	CatchUp(s scene.Scene, inside widget.Size, past Past) (done bool)
}

// The Past answers questions about other steps of the run, and leaves the current step as it is.
type Past interface {
	CallTree(view trace.CallView, pulse trace.Pulse) (rows []trace.CallRow, complete bool)
	DescribeCalls(rows []trace.CallRow, width int, pulse trace.Pulse) (complete bool)
	Lanes(from, to int64, pulse trace.Pulse) (lanes trace.Lanes, complete bool)
}

// catchUpSlice is how long one frame may spend on searching the past.
const catchUpSlice = 6 * time.Millisecond

// searchedRows is how many rows of a pane a search looks through.
const searchedRows = 20_000

// nextMatch returns the index of the next row that holds the search text, or -1. It looks through count rows, starting
// below the row at index after and wrapping around.
func nextMatch(s scene.Scene, after, count int, text func(i int) string) int {
	for n := range count {
		if i := (after + 1 + n) % count; strings.Contains(text(i), s.Search) {
			return i
		}
	}
	return -1
}
