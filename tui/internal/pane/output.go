package pane

import (
	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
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
	Keys: func(scene.Scene) map[string]words.ID {
		return map[string]words.ID{"enter": "cause.brief-go", "y": "key.brief-why"}
	},
}

var _ interface {
	Scroller
	Searcher
	Enterer
	Selector
} = &outputPane{}

type outputPane struct {
	// hidden counts the lines below the window, and newer counts those below the selected line.
	hidden, newer int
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
	for y, line := range printed {
		ink, isSelected := canvas.Plain, s.HasFocus && hidden+len(printed)-1-y == p.selected(s)
		if line.Changed {
			ink = canvas.Good
		} else if line.IsError {
			ink = canvas.Bad
		}
		text := diag.Visible(diag.Elide(line.Text, rows*inside.Width))
		drawn := widget.Margin(isSelected, line.Changed).Add(ink, text)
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

// selected returns how many lines follow the selected line.
func (p *outputPane) selected(s scene.Scene) int { return max(0, min(p.newer, s.Machine.Printed()-1)) }

// below returns how many lines are below the window, which keeps the selected line in view.
func (p *outputPane) below(s scene.Scene, inside widget.Size) int {
	return widget.Window{Offset: p.hidden, Selected: p.newer}.Within(inside.Height, s.Machine.Printed()).Offset
}

func (p *outputPane) Settle(s scene.Scene, inside widget.Size) {
	p.hidden, p.newer = p.below(s, inside), p.selected(s)
}

// Enter goes to the step that printed the selected line.
func (p *outputPane) Enter(s scene.Scene) Request {
	if step, exists := s.Machine.PrintedAt(p.selected(s)); exists {
		p.hidden, p.newer = 0, 0 // it will be the last line
		return GoTo{step}
	}
	return nil
}

func (p *outputPane) SelectedRow(s scene.Scene) (machine.Row, bool) {
	return s.Machine.OutputRow(s.Machine.Printed() - p.selected(s))
}

func (p *outputPane) Scroll(_ scene.Scene, by int) Request {
	p.newer -= by
	return nil
}

// Find searches from the newest line back.
func (p *outputPane) Find(s scene.Scene, _ int) (Request, bool) {
	texts, _ := s.Machine.Output(0, searchedRows)
	i := nextMatch(s, p.newer, len(texts), func(i int) string { return texts[len(texts)-1-i] })
	p.newer = max(i, 0)
	return nil, i >= 0
}
