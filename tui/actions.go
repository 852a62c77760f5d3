package tui

import (
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/dialog"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

func (d *debugger) goTo() tea.Cmd {
	if d.count != "" {
		return d.do("goto " + string(d.count))
	}
	d.askCommand("goto ")
	return nil
}

func (d *debugger) toggleText() {
	if d.layout.Uses(pane.Original) {
		if d.layout.Focus == pane.Original {
			d.layout.Focus = pane.Source
		} else {
			d.layout.Focus = pane.Original
		}
		return
	}
	if program := d.session.Program(); program.Shown == program.File {
		d.message = widget.Remark(words.New("screen.own-text"))
	}
	d.showsFile = !d.showsFile
	d.layout.Source().Reset()
}

func (d *debugger) breakIf() {
	if n, err := d.layout.Source().BreakTarget(d.scene()); err != nil {
		d.complain(err)
	} else {
		d.askCommand("break " + d.session.Target(n) + " if ")
	}
}

func (d *debugger) nextPace() tea.Cmd {
	names := trace.PaceNames()
	return d.do("pace " + names[(int(d.session.Pace())+1)%len(names)])
}

func (d *debugger) askSearch() {
	d.prompt = dialog.Ask(words.Verbatim("/"), "", func(text string) tea.Cmd {
		if text != "" {
			d.search = text
		}
		return d.findNext()
	})
}

func (d *debugger) findNext() tea.Cmd {
	if d.search == "" {
		d.complain(words.New("screen.no-search"))
		return nil
	}
	if then, found := d.layout.Find(d.scene(), d.app.size.Width); found {
		return d.perform(then)
	}
	d.complain(words.New("screen.not-found", strconv.Quote(d.search), d.layout.Focus.TitleIn(d.scene())))
	d.search = ""
	return nil
}

// escape ends any search, zoom or choice of frame.
func (d *debugger) escape() tea.Cmd {
	d.search = ""
	d.layout.Home()
	return d.perform(pane.ChooseFrame{})
}

// toggleBreakpoint sets or deletes the breakpoint at the cursor.
func (d *debugger) toggleBreakpoint() tea.Cmd {
	n, err := d.layout.Source().ToggleTarget(d.scene())
	if err != nil {
		d.complain(err)
		return nil
	}
	settled := d.session.Outline().Settle(n)
	for _, b := range d.session.Breakpoints() {
		if slices.Contains(b.Nodes, settled) {
			return d.do("delete " + strconv.Itoa(b.Number))
		}
	}
	return d.do("break " + d.session.Target(n))
}

// watchHere watches the selected variable, or else prompts for one.
func (d *debugger) watchHere() tea.Cmd {
	if row, ok := d.layout.SelectedValue(d.scene()); ok && d.layout.Focus != pane.Store && row.Guide == "" {
		return d.do("watch " + row.Name)
	}
	d.askCommand("watch " + d.layout.NameAtCursor(d.scene()))
	return nil
}

// toggleCalls brings the Calls pane into view at the current call, or puts it away.
func (d *debugger) toggleCalls() {
	switch {
	case d.session.Program().Kernel != nil:
		d.message = widget.Remark(words.New("bookscreen.no-calls"))
	case !d.layout.Uses(pane.Calls):
		d.message = widget.Remark(words.New("dialog.calls-nothing"))
	case d.layout.Focus == pane.Calls:
		d.layout.Home()
	default:
		d.layout.Focus = pane.Calls
		d.layout.Calls().FollowRun()
	}
}

// zoomStore gives the whole screen to the store of whichever machine is running, or takes it back.
func (d *debugger) zoomStore() tea.Cmd {
	if d.layout.Uses(pane.BookStore) {
		return zooming(pane.BookStore, "picture.empty")(d)
	}
	return zooming(pane.Store, "picture.empty")(d)
}

func (d *debugger) togglePicture() {
	d.message = widget.Remark(words.New("picture.as-picture"))
	if d.layout.Store().ToggleOutline() {
		d.message = widget.Remark(words.New("picture.as-outline"))
	}
}

// A key, or a notch of the wheel, moves the window over a picture by panColumns or panRows.
const (
	panColumns = 12
	panRows    = 4
)

var panSteps = map[pane.Direction]struct{ x, y int }{
	pane.ToNext: {panColumns, 0}, pane.ToPrevious: {-panColumns, 0},
	pane.ToInner: {0, panRows}, pane.ToOuter: {0, -panRows},
}

// pan moves over a zoomed picture, and reports whether there is one.
func (d *debugger) pan(way pane.Direction) bool {
	return d.layout.Pan(d.scene(), panSteps[way].x*d.count.times(), panSteps[way].y*d.count.times())
}
