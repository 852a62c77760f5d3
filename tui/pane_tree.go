package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/tui/internal/canvas"
)

// A treePane shows rows of values that fold: it is Bindings, Store or Ports.
type treePane struct {
	window
	id      paneID
	rows    func(*machine.Machine, machine.View) []machine.Row
	empty   string
	toggled map[machine.Fold]bool
	// scrolled is set once the user has moved in the pane, which then stays where it is put.
	scrolled bool
	shownAt  int
}

func newBindingsPane() *treePane {
	return &treePane{id: bindingsID, rows: (*machine.Machine).Bindings, empty: "no names are in scope", toggled: map[machine.Fold]bool{}}
}

func newStorePane() *treePane {
	return &treePane{id: storeID, rows: (*machine.Machine).Store, empty: "nothing is in reach", toggled: map[machine.Fold]bool{}}
}

func newPortsPane() *treePane {
	return &treePane{id: portsID, rows: (*machine.Machine).Ports, empty: "no port has been made", toggled: map[machine.Fold]bool{}}
}

// lookAhead is how many rows past the window are made, to find what has changed and to say that there is more.
const lookAhead = 30

// list returns the first rows. During a search every fold is open, so that nothing can hide from it.
func (p *treePane) list(d *debugger, count, width int) []machine.Row {
	view := machine.View{Level: d.session.Level(), Rows: count, Width: width, Toggled: p.toggled}
	if d.search != "" && d.focus == p.id {
		view.Toggled, view.OpenAll = nil, true
	}
	return p.rows(d.session.Machine(), view)
}

func (p *treePane) draw(d *debugger, inside size) (lines []canvas.Line, detail canvas.Line) {
	wanted := max(p.offset+inside.height, p.selected+1) + lookAhead
	rows, focused := p.list(d, wanted, inside.width-4), d.focus == p.id
	if len(rows) == 0 {
		return placeholder(p.empty), nil
	}
	// A list that is short for now does not lose the user's place in it.
	shown := p.window
	shown.settle(inside.height, len(rows))
	if focused {
		p.window = shown
	}
	if changed := slices.IndexFunc(rows, func(r machine.Row) bool { return r.Changed }); !p.scrolled && !focused && changed >= inside.height {
		shown.offset = min(changed-inside.height/2, len(rows)-inside.height)
	}
	p.shownAt = shown.offset
	for i, row := range rows[shown.offset:min(len(rows), shown.offset+inside.height)] {
		lines = append(lines, drawRow(d, row, focused && shown.offset+i == shown.selected, inside.width))
	}
	if detail = position(shown.offset, inside.height, len(rows)); len(rows) >= wanted {
		detail = detail.Add(canvas.Dim, "+")
	}
	if level := d.session.Level(); level > 0 {
		detail = canvas.Text(canvas.Notice, strings.TrimSpace(fmt.Sprintf("frame %d %s", level, detail)))
	}
	return lines, detail
}

func drawRow(d *debugger, row machine.Row, selected bool, width int) canvas.Line {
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
	line := margin(selected, row.Changed).Add(canvas.Dim, lead).Add(nameInk, row.Name).Add(canvas.Dim, row.Link).Add(valueInk, row.Value)
	if row.Note != "" {
		// The note is short and says what the value cannot, so the value gives way.
		note := canvas.Text(canvas.Dim, "  "+row.Note)
		line = line.Clip(max(width-note.Width(), width*3/5)).Join(note)
	}
	scope := row.Scope
	if row.Owner != nil {
		src, spans := d.source.view(d)
		scope += ":" + strconv.Itoa(src.LineOf(spans(row.Owner).Start))
	}
	if scope == "" || line.Width()+canvas.Width(scope)+3 > width && width < twoColumns {
		return line
	}
	return canvas.Spread(line, canvas.Text(canvas.Dim, scope+" "), width)
}

func (p *treePane) scroll(_ *debugger, by int) tea.Cmd {
	p.selected = min(max(p.selected+by, 0), searchedRows)
	p.scrolled = p.selected > 0
	return nil
}

func (p *treePane) selectedRow(d *debugger) (machine.Row, bool) {
	rows := p.list(d, p.selected+1, 1)
	if len(rows) == 0 {
		return machine.Row{}, false
	}
	return rows[min(p.selected, len(rows)-1)], true
}

func (p *treePane) toggle(d *debugger) {
	if row, ok := p.selectedRow(d); ok && row.Fold != (machine.Fold{}) {
		p.toggled[row.Fold] = !p.toggled[row.Fold]
	}
}

func (p *treePane) click(d *debugger, _, y int) tea.Cmd {
	if p.offset = p.shownAt; p.selected == p.offset+y {
		p.toggle(d)
	}
	return p.scroll(d, p.offset+y-p.selected)
}

func (p *treePane) find(d *debugger) bool {
	rows := p.list(d, searchedRows, d.app.size.width)
	i := d.nextMatch(p.selected, len(rows), func(i int) string { return rows[i].Name + rows[i].Link + rows[i].Value })
	if i >= 0 {
		p.scroll(d, i-p.selected)
	}
	return i >= 0
}
