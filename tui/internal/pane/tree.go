package pane

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A treePane shows rows of values that fold: Bindings, Store and Ports are built on it.
type treePane struct {
	widget.Window
	rows func(scene.Machine, machine.View) []machine.Row
	// empty stands in a pane with no rows. dataflowEmpty, if set, replaces it in a program with threads.
	empty, dataflowEmpty words.ID
	toggled              map[machine.Fold]bool
	// scrolled is set once the user has moved in the pane. The pane then stops following the rows that change.
	scrolled bool
}

// lookAhead is how many rows past the window are made, to find what has changed and to say that there is more.
const lookAhead = 30

// list returns the first rows. During a search every fold is open, so that nothing can hide from it.
func (p *treePane) list(s scene.Scene, count, width int) []machine.Row {
	view := machine.View{Level: s.Level, Rows: count, Width: width, Toggled: p.toggled}
	if s.Search != "" && s.HasFocus {
		view.Toggled, view.OpenAll = nil, true
	}
	return p.rows(s.Machine, view)
}

// visible returns the rows as far as a little past the window, the window, and whether there may be more.
func (p *treePane) visible(s scene.Scene, inside widget.Size) (rows []machine.Row, shown widget.Window, hasMore bool) {
	wanted := max(p.Offset+inside.Height, p.Selected+1) + lookAhead
	rows = p.list(s, wanted, inside.Width-4)
	shown = p.Within(inside.Height, len(rows))
	changed := slices.IndexFunc(rows, func(r machine.Row) bool { return r.Changed })
	if !p.scrolled && !s.HasFocus && changed >= inside.Height {
		shown.Offset = min(changed-inside.Height/2, len(rows)-inside.Height)
	}
	return rows, shown, len(rows) >= wanted
}

// Settle does nothing without the focus, so that the user's place survives a step at which the list is short.
func (p *treePane) Settle(s scene.Scene, inside widget.Size) {
	if !s.HasFocus {
		return
	}
	if rows, shown, _ := p.visible(s, inside); len(rows) > 0 {
		p.Window = shown
	}
}

func (p *treePane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	rows, shown, hasMore := p.visible(s, inside)
	if len(rows) == 0 && p.dataflowEmpty != "" && s.Program.IsDataflow() {
		return widget.Placeholder(s.Say(p.dataflowEmpty)), nil
	} else if len(rows) == 0 {
		return widget.Placeholder(s.Say(p.empty)), nil
	}
	for i, row := range rows[shown.Offset:min(len(rows), shown.Offset+inside.Height)] {
		lines = append(lines, drawRow(s, row, s.HasFocus && shown.Offset+i == shown.Selected, inside.Width))
	}
	detail = widget.Position(shown.Offset, inside.Height, len(rows))
	if hasMore {
		detail = detail.Add(canvas.Dim, "+")
	}
	if s.Level > 0 {
		detail = canvas.Text(canvas.Notice, strings.TrimSpace(s.Say("screen.frame", s.Level)+" "+detail.String()))
	}
	return lines, detail
}

// rowLine draws a row, without its scope.
func rowLine(row machine.Row, selected bool, width int) canvas.Line {
	nameInk, valueInk, fold := canvas.Strong, canvas.Plain, " "
	if row.Guide != "" {
		nameInk = canvas.Plain
	}
	if row.IsFree {
		valueInk = canvas.Keyword
	}
	if row.Changed {
		valueInk = canvas.Good
	}
	if selected {
		nameInk = canvas.Cursor
	}
	if row.Open {
		fold = "▾"
	} else if row.Fold != (machine.Fold{}) {
		fold = "▸"
	}
	lead := fold
	if row.Guide != "" {
		lead = " " + strings.TrimSuffix(row.Guide, " ") + fold
	}
	line := widget.Margin(selected, row.Changed).Add(canvas.Dim, lead)
	line = line.Add(nameInk, row.Name).Add(canvas.Dim, row.Link).Add(valueInk, row.Value)
	if row.Note != "" {
		// The note is short and says what the value cannot, so the value gives way.
		note := canvas.Text(canvas.Dim, "  "+row.Note)
		line = line.Clip(max(width-note.Width(), width*3/5)).Join(note)
	}
	return line
}

func drawRow(s scene.Scene, row machine.Row, selected bool, width int) canvas.Line {
	line, scope := rowLine(row, selected, width), row.Scope
	if row.Owner != nil {
		src, spans := s.Source()
		scope += ":" + strconv.Itoa(src.Place(spans(row.Owner).Start).Line)
	}
	if scope == "" || line.Width()+canvas.Width(scope)+3 > width && width < scopesFrom {
		return line
	}
	return canvas.Spread(line, canvas.Text(canvas.Dim, scope+" "), width)
}

func (p *treePane) Scroll(_ scene.Scene, by int) Request {
	p.Selected = min(max(p.Selected+by, 0), searchedRows)
	p.scrolled = p.Selected > 0
	return nil
}

func (p *treePane) SelectedRow(s scene.Scene) (machine.Row, bool) {
	rows := p.list(s, p.Selected+1, 1)
	if len(rows) == 0 {
		return machine.Row{}, false
	}
	return rows[min(p.Selected, len(rows)-1)], true
}

func (p *treePane) Fold(s scene.Scene) Request {
	if row, ok := p.SelectedRow(s); ok && row.Fold != (machine.Fold{}) {
		p.toggled[row.Fold] = !p.toggled[row.Fold]
	}
	return nil
}

// IsExpanded reports whether the user has opened or folded a row, and so is reading the pane closely.
func (p *treePane) IsExpanded() bool {
	return slices.Contains(slices.Collect(maps.Values(p.toggled)), true)
}

func (p *treePane) Click(s scene.Scene, inside widget.Size, _, y int) Request {
	_, shown, _ := p.visible(s, inside)
	p.Offset = shown.Offset
	if p.Selected == p.Offset+y {
		p.Fold(s)
	}
	return p.Scroll(s, p.Offset+y-p.Selected)
}

func (p *treePane) Find(s scene.Scene, width int) (Request, bool) {
	rows := p.list(s, searchedRows, width)
	i := nextMatch(s, p.Selected, len(rows), func(i int) string { return rows[i].Name + rows[i].Link + rows[i].Value })
	if i >= 0 {
		p.Scroll(s, i-p.Selected)
	}
	return nil, i >= 0
}

// scopesFrom is the width from which a long value is cut to keep the name of its scope in view.
const scopesFrom = 60

func treeKeys(scene.Scene) map[string]words.ID {
	return map[string]words.ID{"enter": "key.brief-fold", "y": "key.brief-why", "h": "key.brief-history"}
}

var _ interface {
	Scroller
	Clicker
	Searcher
	Folder
	Selector
	Expander
} = &treePane{}
