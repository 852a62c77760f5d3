package pane

import (
	"paso/machine"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Output shows the end of what the program has printed so far. It scrolls back to a browsed line that changes.
var Output = &Kind{
	Title: "screen.output", DataflowTitle: "screen.browser",
	New:    func() Pane { return &outputPane{} },
	Used:   func(u machine.Uses) bool { return u.Output },
	Rows:   scene.Machine.Printed,
	IsIdle: func(m scene.Machine) bool { return m.Printed() == 0 },
}

var _ interface {
	Scroller
	Searcher
} = &outputPane{}

type outputPane struct {
	// hidden counts the lines below the window.
	hidden int
}

func (p *outputPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	m := s.Machine
	if m.Printed() == 0 {
		return widget.Placeholder(s.Say("screen.no-output")), nil
	}
	hidden := p.below(s, inside)
	if news := m.LastChangedLine(); hidden == 0 && !s.HasFocus && news >= inside.Height {
		hidden = news - inside.Height + 1
	}
	// A browsed value can be as wide as any other, so lines wrap while there are rows to spare.
	rows := 1
	if s.Program.IsDataflow() {
		rows = max(inside.Height/m.Printed(), 1)
	}
	printed := m.OutputLines(hidden, inside.Height, max(inside.Width-2+(rows-1)*inside.Width*3/4, 1))
	for _, line := range printed {
		ink := canvas.Plain
		if line.Changed {
			ink = canvas.Good
		} else if line.IsError {
			ink = canvas.Bad
		}
		drawn := widget.Margin(false, line.Changed).Add(ink, diag.Visible(diag.Elide(line.Text, rows*inside.Width)))
		note := canvas.Text(canvas.Dim, " "+s.Say("screen.live")+" ")
		if line.IsLive && drawn.Width()+note.Width() <= inside.Width {
			drawn = canvas.Spread(drawn, note, inside.Width)
		}
		if rows > 1 && drawn.Width() > inside.Width {
			lines = append(lines, widget.Cut(drawn.Wrap(inside.Width, 4), rows, inside.Width)...)
		} else {
			lines = append(lines, drawn)
		}
	}
	return lines, widget.Position(m.Printed()-hidden-len(printed), inside.Height, m.Printed())
}

func (p *outputPane) below(s scene.Scene, inside widget.Size) int {
	return max(0, min(p.hidden, s.Machine.Printed()-inside.Height))
}

func (p *outputPane) Settle(s scene.Scene, inside widget.Size) { p.hidden = p.below(s, inside) }

func (p *outputPane) Scroll(_ scene.Scene, by int) Request {
	p.hidden -= by
	return nil
}

// Find searches from the newest line back.
func (p *outputPane) Find(s scene.Scene, _ int) (Request, bool) {
	texts, _ := s.Machine.Output(0, searchedRows)
	i := nextMatch(s, p.hidden, len(texts), func(i int) string { return texts[len(texts)-1-i] })
	p.hidden = max(i, 0)
	return nil, i >= 0
}
