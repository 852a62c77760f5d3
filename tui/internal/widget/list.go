package widget

import (
	"fmt"
	"strings"

	"paso/tui/internal/canvas"
)

// A Window is the first row of a list that is in view, and the selected row.
type Window struct{ Offset, Selected int }

// Within moves the window as little as it can, so that the selection is one of total rows and is in view.
func (w Window) Within(height, total int) Window {
	w.Selected = max(0, min(w.Selected, total-1))
	w.Offset = max(0, min(max(w.Offset, w.Selected-height+1), w.Selected, total-height))
	return w
}

// Margin draws the two cells before a row, which mark the row as selected and as changed.
func Margin(selected, changed bool) canvas.Line {
	line := canvas.Text(canvas.Plain, " ").Add(canvas.Plain, " ")
	if selected {
		line[0] = canvas.Span{Text: "›", Ink: canvas.Accent}
	}
	if changed {
		line[1] = canvas.Span{Text: "•", Ink: canvas.Good}
	}
	return line
}

// Position draws how many rows of a list are above and below the window, as in "↑2 ↓5".
func Position(offset, height, total int) canvas.Line {
	var parts []string
	if offset > 0 {
		parts = append(parts, fmt.Sprintf("↑%d", offset))
	}
	if below := total - offset - height; below > 0 {
		parts = append(parts, fmt.Sprintf("↓%d", below))
	}
	return canvas.Text(canvas.Dim, strings.Join(parts, " "))
}
