package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/canvas"
)

// An expressionPane shows the current expression, with values in place of the parts already evaluated.
type expressionPane struct{}

func (expressionPane) draw(d *debugger, inside size) (lines []canvas.Line, detail canvas.Line) {
	m, width := d.session.Machine(), max(inside.width-2, 1)
	if m.Done() && m.Failure() == nil {
		detail = canvas.Text(canvas.Dim, "the result")
	}
	// Wrapping loses a little of each line but the last.
	text := m.Expression(width + (inside.height-1)*width*3/4)
	return canvas.Text(canvas.Strong, " "+text).Wrap(width+1, 1), detail
}

func (expressionPane) scroll(*debugger, int) tea.Cmd { return nil }
