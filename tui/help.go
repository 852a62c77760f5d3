package tui

import (
	"fmt"

	"paso/tui/internal/canvas"
)

// helpColumn is the width of one column of the help.
const helpColumn = 39

var legend = []string{
	"▶ ^^^", "where the next step works",
	"› ┄┄┄", "the cursor",
	"•", "changed by the last step",
	"● ○", "a breakpoint, on or off",
	"□", "a frame's awaited value",
	"▸ ▾", "a row, folded or open",
	"#3", "a store entry's label",
	"X#2", "the second variable X",
	"R1=f(R1)", "a term that holds itself",
	"✓ ✗", "an equation holds, fails",
	"◆", "a mark",
}

// newHelp lays the table of keys out in as many columns as fit.
func newHelp() *pager {
	var groups [][]canvas.Line
	for _, group := range keyGroups() {
		var pairs []string
		for _, k := range group.keys {
			pairs = append(pairs, k.Help().Key, k.Help().Desc)
		}
		groups = append(groups, helpGroup(group.title, pairs))
	}
	groups = append(groups, helpGroup("Signs", legend))
	return &pager{title: "Help", layOut: func(width int) []canvas.Line {
		columns, height := make([][]canvas.Line, min(max(width/helpColumn, 1), len(groups))), 0
		for _, group := range groups {
			shortest := 0
			for i := range columns {
				if len(columns[i]) < len(columns[shortest]) {
					shortest = i
				}
			}
			columns[shortest] = append(columns[shortest], group...)
			height = max(height, len(columns[shortest])-1)
		}
		for i := range columns {
			columns[i] = canvas.Block(columns[i], width/len(columns), height)
		}
		return canvas.Beside(columns...)
	}}
}

func helpGroup(title string, pairs []string) []canvas.Line {
	lines := []canvas.Line{canvas.Text(canvas.Strong, " "+title)}
	for i := 0; i < len(pairs); i += 2 {
		lines = append(lines, canvas.Text(canvas.Accent, fmt.Sprintf(" %-9s ", pairs[i])).Add(canvas.Plain, pairs[i+1]))
	}
	return append(lines, nil)
}
