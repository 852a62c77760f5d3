package tui

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/canvas"
)

// A continuationPane lists the frames, the next to be used first. Choosing one shows its place and its bindings.
type continuationPane struct{ offset int }

// placeWidth is the room that is kept for a line and a column.
const placeWidth = 7

func (p *continuationPane) draw(d *debugger, inside size) (lines []canvas.Line, detail canvas.Line) {
	m, level := d.session.Machine(), d.session.Level()
	if m.Depth() == 0 {
		return placeholder("empty: nothing is waiting"), nil
	}
	if level > 0 {
		p.offset = min(max(p.offset, level-inside.height), level-1)
	}
	offset := max(0, min(p.offset, m.Depth()-inside.height))
	for i, frame := range m.Frames(offset, inside.height, max(inside.width-3-placeWidth, 8)) {
		ink := canvas.Plain
		if frame.IsCall {
			ink = canvas.Strong
		}
		line := margin(offset+i+1 == level, frame.Changed)
		if before, after, found := strings.Cut(frame.Text, "□"); found {
			line = line.Add(ink, before).Add(canvas.Notice, "□").Add(ink, after)
		} else {
			line = line.Add(ink, frame.Text)
		}
		lines = append(lines, canvas.Spread(line, canvas.Text(canvas.Dim, d.source.place(d, frame.Node)+" "), inside.width))
	}
	detail = canvas.Text(canvas.Dim, fmt.Sprintf("depth %d", m.Depth()))
	if more := position(offset, inside.height, m.Depth()); more.Width() > 0 {
		detail = detail.Add(canvas.Dim, " ").Join(more)
	}
	return lines, detail
}

func (p *continuationPane) scroll(d *debugger, by int) tea.Cmd {
	level := d.session.Level()
	if level == 0 && by > 0 || level == 0 && p.offset > 0 {
		level = p.offset
	}
	return d.selectFrame(min(max(level+by, 0), d.session.Machine().Depth()))
}

func (p *continuationPane) click(d *debugger, _, y int) tea.Cmd {
	depth := d.session.Machine().Depth()
	if level := min(p.offset, depth) + y + 1; level <= depth && level != d.session.Level() {
		return d.selectFrame(level)
	}
	return d.selectFrame(0)
}

func (*continuationPane) find(d *debugger) bool {
	frames := d.session.Machine().Frames(0, searchedRows, d.app.size.width)
	i := d.nextMatch(d.session.Level()-1, len(frames), func(i int) string { return frames[i].Text })
	if i >= 0 {
		d.selectFrame(i + 1) // choosing a frame takes no time, so there is nothing to wait for
	}
	return i >= 0
}
