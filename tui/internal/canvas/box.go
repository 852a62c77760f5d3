package canvas

import (
	"slices"
	"strings"
)

// A Panel is what one box of a stack shows.
type Panel struct {
	Title, Detail Line
	Lines         []Line
	Height        int // the number of rows, not counting the borders
}

// Stack draws panels one above another, sharing their borders. The result is width cells wide, and has a line for each
// title and one for the bottom border besides the panels' heights.
func Stack(panels []Panel, width int) []Line {
	var lines []Line
	inside, side := max(width-2, 0), Text(Dim, "│")
	left, right := "╭", "╮"
	for _, panel := range panels {
		lines = append(lines, Text(Dim, left).Join(titleBar(panel, inside)).Add(Dim, right))
		for _, line := range Block(panel.Lines, inside, panel.Height) {
			lines = append(lines, slices.Concat(side, line, side))
		}
		left, right = "├", "┤"
	}
	return append(lines, Text(Dim, "╰"+strings.Repeat("─", inside)+"╯"))
}

// shortestDetail is the room below which a title's detail is left out rather than cut.
const shortestDetail = 6

func titleBar(panel Panel, width int) Line {
	title, detail := panel.Title.Clip(width), Line(nil)
	room := width - title.Width() - 4
	if panel.Detail.Width() > 0 && room >= min(shortestDetail, panel.Detail.Width()) {
		detail = Text(Plain, " ").Join(panel.Detail.Clip(room)).Add(Plain, " ").Add(Dim, "─")
	}
	return title.Add(Dim, strings.Repeat("─", max(0, width-title.Width()-detail.Width()))).Join(detail).Fit(width)
}
