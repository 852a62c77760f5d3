package pane

import (
	"slices"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Bindings shows the variables in scope. If it is short of rows, it puts several on a line.
var Bindings = &Kind{
	Title: "screen.bindings",
	New:   newBindingsPane,
	Rows:  func(m scene.Machine) int { return len(m.AtHand(measuredView)) },
	Keys:  treeKeys,
}

// A bindingsPane is a tree whose lines may hold several bindings. So its window's selection counts bindings, while its
// offset counts lines.
type bindingsPane struct{ treePane }

func newBindingsPane() Pane {
	return &bindingsPane{treePane{
		rows: scene.Machine.AtHand, empty: "screen.no-bindings", toggled: map[machine.Fold]bool{},
	}}
}

// A binding starts at a multiple of bindingColumn cells, so that a value that grows seldom moves its neighbours.
const bindingColumn = 6

// A cell is where a binding is drawn.
type cell struct{ x, y int }

// lineUp gives each row a cell. The rows of an opened value, and rows with a note, have a line to themselves.
func lineUp(rows []machine.Row, width int, packs bool) []cell {
	cells, next := make([]cell, len(rows)), cell{}
	for i, row := range rows {
		needed := rowLine(row, false, width).Width()
		alone := !packs || row.Open || row.Guide != "" || row.Note != ""
		if next.x > 0 && (alone || next.x+needed > width) {
			next = cell{0, next.y + 1}
		}
		cells[i] = next
		next.x += (needed + bindingColumn - 1) / bindingColumn * bindingColumn
		if alone {
			next = cell{0, next.y + 1}
		}
	}
	return cells
}

// A bindingsWindow holds the bindings up to a little past the bottom of the pane, and says which are in view.
type bindingsWindow struct {
	widget.Window
	rows           []machine.Row
	cells          []cell
	lines          int
	packs, hasMore bool
}

func (p *bindingsPane) visible(s scene.Scene, inside widget.Size) (w bindingsWindow) {
	wanted := max((p.Offset+inside.Height)*max(inside.Width/(2*bindingColumn), 1), p.Selected+1) + lookAhead
	w.rows = p.list(s, wanted, inside.Width-4)
	if len(w.rows) == 0 {
		return w
	}
	w.packs, w.hasMore = inside.Height < max(s.MostRows, len(w.rows)), len(w.rows) >= wanted
	w.cells = lineUp(w.rows, inside.Width, w.packs)
	w.lines, w.Selected = w.cells[len(w.cells)-1].y+1, min(p.Selected, len(w.rows)-1)
	w.Offset = widget.Window{Offset: p.Offset, Selected: w.cells[w.Selected].y}.Within(inside.Height, w.lines).Offset
	changed := slices.IndexFunc(w.rows, func(r machine.Row) bool { return r.Changed })
	if !p.scrolled && !s.HasFocus && changed >= 0 {
		w.Offset = max(0, w.cells[changed].y-inside.Height+1)
	}
	return w
}

func (p *bindingsPane) Settle(s scene.Scene, inside widget.Size) {
	if !s.HasFocus {
		return
	}
	if w := p.visible(s, inside); len(w.rows) > 0 {
		p.Window = w.Window
	}
}

func (p *bindingsPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	w := p.visible(s, inside)
	lines = make([]canvas.Line, inside.Height)
	for i, row := range w.rows {
		y, selected := w.cells[i].y-w.Offset, s.HasFocus && i == w.Selected
		switch {
		case y < 0 || y >= inside.Height:
		case w.packs:
			lines[y] = lines[y].Fit(w.cells[i].x).Join(rowLine(row, selected, inside.Width))
		default:
			lines[y] = drawRow(s, row, selected, inside.Width)
		}
	}
	if len(w.rows) == 0 {
		lines = widget.Placeholder(s.Say(p.empty))
	}
	detail = widget.Position(w.Offset, inside.Height, w.lines)
	if w.hasMore {
		detail = detail.Add(canvas.Dim, "+")
	}
	if detail.Width() > 0 {
		detail = canvas.Text(canvas.Dim, " ").Join(detail)
	}
	const bordersAndSpaces = 7
	owner := bindingsOwner(s, inside.Width-canvas.Width(s.Say("screen.bindings"))-bordersAndSpaces-detail.Width())
	if owner == nil && len(detail) > 0 {
		return lines, detail[1:]
	}
	return lines, owner.Join(detail)
}

// bindingsOwner says whose bindings are shown: the chosen frame's, or the current call's.
func bindingsOwner(s scene.Scene, width int) canvas.Line {
	if s.Level > 0 {
		return canvas.Text(canvas.Notice, s.Say("screen.frame", s.Level))
	}
	if calls := s.Machine.Calls(1, max(width, 1)); len(calls) > 0 {
		return canvas.Text(canvas.Strong, calls[0].Text).Clip(width)
	}
	return nil
}

func (p *bindingsPane) Click(s scene.Scene, inside widget.Size, x, y int) Request {
	w := p.visible(s, inside)
	p.Offset = w.Offset
	for i, at := range slices.Backward(w.cells) {
		if at.y == w.Offset+y && at.x <= x {
			if i == p.Selected {
				p.Fold(s)
			}
			return p.Scroll(s, i-p.Selected)
		}
	}
	return nil
}
