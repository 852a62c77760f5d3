package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/tui/internal/canvas"
)

// An outputPane shows the end of what the program has printed so far.
type outputPane struct{ hidden int } // lines below the window

func (p *outputPane) draw(d *debugger, inside size) (lines []canvas.Line, detail canvas.Line) {
	m := d.session.Machine()
	if m.Printed() == 0 {
		return placeholder("nothing has been printed"), nil
	}
	p.hidden = max(0, min(p.hidden, m.Printed()-inside.height))
	texts, justPrinted := m.Output(p.hidden, inside.height)
	for i, text := range texts {
		isNew, ink := justPrinted && p.hidden == 0 && i == len(texts)-1, canvas.Plain
		if isNew {
			ink = canvas.Good
		}
		lines = append(lines, margin(false, isNew).Add(ink, diag.Visible(diag.Elide(text, inside.width))))
	}
	return lines, position(m.Printed()-p.hidden-len(texts), inside.height, m.Printed())
}

func (p *outputPane) scroll(_ *debugger, by int) tea.Cmd {
	p.hidden -= by
	return nil
}

// find searches from the newest line back.
func (p *outputPane) find(d *debugger) bool {
	texts, _ := d.session.Machine().Output(0, searchedRows)
	i := d.nextMatch(p.hidden, len(texts), func(i int) string { return texts[len(texts)-1-i] })
	p.hidden = max(i, 0)
	return i >= 0
}
