package dialog

import (
	"fmt"

	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// HelpColumn is the width of one column of the help.
const HelpColumn = 39

// Signs is the last group of the help, which says what each sign on the screen means.
var Signs = HelpGroup{"key.signs", legend}

var legend = []widget.Hint{
	{"▶ ^^^", "key.sign-next"},
	{"› ┄┄┄", "key.sign-cursor"},
	{"•", "key.sign-changed"},
	{"● ○", "key.sign-breakpoint"},
	{"□", "key.sign-hole"},
	{"▸ ▾", "key.sign-fold"},
	{"#3", "key.sign-label"},
	{"X#2", "key.sign-variable"},
	{"R1=f(R1)", "key.sign-cycle"},
	{"✓ ✗", "key.sign-equation"},
	{"↻", "key.sign-tail"},
	{"◆", "key.sign-mark"},
	{"⟨4-11⟩", "bookscreen.sign-lines"},
	{"†", "bookscreen.sign-unreachable"},
}

// NewHelp lays out the groups of keys, and the meaning of each sign, in as many columns as fit.
func NewHelp(keys func(words.Locale) []HelpGroup) *Pager {
	return &Pager{title: words.New("dialog.help"), layOut: func(l words.Locale, width int) []canvas.Line {
		var groups [][]canvas.Line
		for _, group := range append(keys(l), Signs) {
			groups = append(groups, group.Draw(l))
		}
		columns, height := make([][]canvas.Line, min(max(width/HelpColumn, 1), len(groups))), 0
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

// A HelpGroup is a heading of the help, and the keys or signs under it.
type HelpGroup struct {
	Title words.ID
	Hints []widget.Hint
}

// Draw returns the group's lines, with an empty line after them.
func (g HelpGroup) Draw(l words.Locale) []canvas.Line {
	lines := []canvas.Line{canvas.Text(canvas.Strong, " "+l.Say(g.Title))}
	for _, h := range g.Hints {
		keys := canvas.Text(canvas.Accent, fmt.Sprintf(" %-9s ", h.Keys))
		lines = append(lines, keys.Add(canvas.Plain, l.Say(h.Does)))
	}
	return append(lines, nil)
}
