// Package widget holds the small pieces that panes, dialogs and the other screens are drawn from: boxes, scrolling
// lists, key hints and notices.
package widget

import "paso/tui/internal/canvas"

// A Size is a width and a height, in cells.
type Size = struct{ Width, Height int }

// Borders is the number of cells that a box's two borders take, across or down.
const Borders = 2

// Box draws a border and a title around lines. In fewer than three rows it draws only the lines.
func Box(title string, detail canvas.Line, lines []canvas.Line, room Size) []canvas.Line {
	if room.Height < 3 {
		return Cut(lines, room.Height, room.Width)
	}
	if detail.Width() == 0 {
		lines = Cut(lines, room.Height-2, room.Width-2)
	}
	heading := canvas.Text(canvas.Accent, " "+title+" ")
	panel := canvas.Panel{Title: heading, Detail: detail, Lines: lines, Height: min(len(lines), room.Height-2)}
	return canvas.Stack([]canvas.Panel{panel}, room.Width)
}

// Cut keeps at most height lines, and ends the last with an ellipsis if any were left out.
func Cut(lines []canvas.Line, height, width int) []canvas.Line {
	if len(lines) <= height || height < 1 {
		return lines[:min(len(lines), max(height, 0))]
	}
	return append(lines[:height-1], lines[height-1].Add(canvas.Dim, "…").Clip(width))
}

// Padded adds empty lines until there are height lines.
func Padded(lines []canvas.Line, height int) []canvas.Line {
	return append(lines, make([]canvas.Line, max(0, height-len(lines)))...)
}

// Placeholder draws the text that stands in an empty pane.
func Placeholder(text string) []canvas.Line { return []canvas.Line{canvas.Text(canvas.Dim, "  "+text)} }
