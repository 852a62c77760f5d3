package tui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
)

// A callsPane shows the tree of calls around the current step. Finding it takes replay, so it
// draws the rows that it was last given, and the debugger fills those in a slice of time at a time.
type callsPane struct {
	window
	program *ast.Program
	view    trace.CallView
	rows    []trace.CallRow
	// chosen is the row that the user has moved to. Until there is one, the selection follows the run.
	chosen *trace.CallRow
	// inside is the pane's size, if it is in view.
	inside size
	// searching says that the rows are incomplete.
	searching bool
	again     reminder
}

const (
	// callsSlice is how long one frame may spend on finding calls.
	callsSlice = 6 * time.Millisecond
	// moreCalls is how many calls are added when a row that stands for those left out is opened.
	moreCalls = 50
)

func (d *debugger) callsPane() *callsPane { return d.panes[callsID].(*callsPane) }

func (p *callsPane) settle(_ scene, inside size) { p.inside = inside }

// findCalls brings the Calls pane up to date if it is in view, and asks to be called again if time runs out.
func (d *debugger) findCalls() tea.Cmd {
	p := d.callsPane()
	inside := p.inside
	p.inside = size{}
	if inside.height == 0 || d.job != nil {
		return nil
	}
	if p.program != d.program {
		view := trace.CallView{OpenLevels: 1, Rows: 300, Children: 20, Callers: 32, Opened: map[int64]bool{}, More: map[int64]int{}}
		*p = callsPane{program: d.program, view: view}
	}
	deadline := time.Now().Add(callsSlice)
	p.fill(d.session, inside, func(int64) bool { return time.Now().Before(deadline) })
	if !p.searching {
		return nil
	}
	return p.again.ask()
}

func (p *callsPane) fill(session *trace.Session, inside size, pulse trace.Pulse) {
	rows, complete := session.CallTree(p.view, pulse)
	p.rows, p.selected = rows, p.selection(rows)
	p.window = p.within(inside.height, len(rows))
	described := session.DescribeCalls(p.visible(inside), max(inside.width/2, 24), pulse)
	p.searching = !complete || !described
}

// selection returns the chosen row or, if the tree lacks it, that of the current call or else the last that returned.
func (p *callsPane) selection(rows []trace.CallRow) int {
	best := 0
	for i, row := range rows {
		if p.chosen != nil && row.Start == p.chosen.Start && isCall(row) == isCall(*p.chosen) {
			return i
		}
		if row.Current || !rows[best].Current && row.End > rows[best].End {
			best = i
		}
	}
	return best
}

func isCall(row trace.CallRow) bool {
	return row.Kind == trace.RunningCall || row.Kind == trace.ReturnedCall
}

func (p *callsPane) visible(inside size) []trace.CallRow {
	offset := p.within(inside.height, len(p.rows)).offset
	return p.rows[offset:min(offset+inside.height, len(p.rows))]
}

func (p *callsPane) draw(s scene, inside size) (lines []canvas.Line, detail canvas.Line) {
	rows, shown := p.visible(inside), p.within(inside.height, len(p.rows))
	if len(rows) == 0 {
		return placeholder(s.say("session.no-calls")), nil
	}
	// A deep tree moves left, and then indents by less, so that its calls stay in view.
	byLevel := func(a, b trace.CallRow) int { return cmp.Compare(a.Level, b.Level) }
	least, indent := slices.MinFunc(rows, byLevel).Level, 2
	if indent*(slices.MaxFunc(rows, byLevel).Level-least) > inside.width/3 {
		indent = 1
	}
	for i, row := range rows {
		step := s.machine.Steps()
		line := margin(s.focus == callsID && shown.offset+i == shown.selected, isCall(row) && (row.Start == step || row.End == step))
		line = line.Add(canvas.Plain, strings.Repeat(" ", min(indent*(row.Level-least), inside.width/2)))
		lines = append(lines, p.drawCall(s, line, row, inside.width))
	}
	detail = position(shown.offset, inside.height, len(p.rows))
	if p.searching {
		detail = canvas.Text(canvas.Notice, s.say("dialog.finding-calls"))
	}
	return lines, detail
}

func (p *callsPane) drawCall(s scene, line canvas.Line, row trace.CallRow, width int) canvas.Line {
	sign, ink := "  ", canvas.Plain
	switch {
	case !isCall(row) && p.searching:
		return line.Add(canvas.Dim, "  …")
	case row.Kind == trace.EarlierCalls:
		return line.Add(canvas.Dim, "▸ "+s.say("session.earlier-calls"))
	case row.Kind == trace.OuterCalls:
		return line.Add(canvas.Dim, "▸ "+s.say("session.outer-calls"))
	case row.Folded:
		sign = "▸ "
	case row.Open:
		sign = "▾ "
	}
	if row.Tail > 0 {
		sign += "↻ "
	}
	var outcome canvas.Line
	switch {
	case row.IsAbandoned:
		outcome = canvas.Text(canvas.Bad, " ✗ "+s.say("dialog.abandoned-call"))
		if row.Current {
			ink = canvas.Bad
		}
	case row.Current && s.machine.Failure() != nil:
		ink, outcome = canvas.Bad, canvas.Text(canvas.Bad, " ✗")
	case row.Current:
		ink, outcome = canvas.Accent, canvas.Text(canvas.Accent, " "+s.say("dialog.current-call"))
	case row.Kind == trace.RunningCall:
		ink = canvas.Strong
	case row.Result != "":
		outcome = canvas.Text(canvas.Dim, " = ").Add(canvas.Good, row.Result)
	case row.Text != "" && !p.searching:
		outcome = canvas.Text(canvas.Good, " ✓")
	}
	line = line.Add(canvas.Dim, sign).Add(ink, cmp.Or(row.Text, "…"))
	return line.Clip(max(width-outcome.Width(), width*2/3)).Join(outcome).Clip(width)
}

func (p *callsPane) scroll(_ scene, by int) action {
	if len(p.rows) > 0 {
		p.selected = min(max(p.selected+by, 0), len(p.rows)-1)
		p.chosen = &p.rows[p.selected]
	}
	return nil
}

func (p *callsPane) click(s scene, _ size, _, y int) action {
	if p.selected == p.offset+y {
		p.fold(s)
	}
	return p.scroll(s, p.offset+y-p.selected)
}

// fold opens or folds the selected call, or shows more of those that the row stands for.
func (p *callsPane) fold(s scene) {
	if len(p.rows) == 0 {
		return
	}
	p.scroll(s, 0)
	switch row := *p.chosen; row.Kind {
	case trace.EarlierCalls:
		p.view.More[row.Start] += moreCalls
		p.view.Rows += p.view.Children + moreCalls
	case trace.OuterCalls:
		p.view.Callers += moreCalls
		p.view.Rows += moreCalls
	default:
		p.view.Opened[row.Start] = row.Folded
	}
}

// enterCall goes to the start of the selected call or, from there, to its end.
func (d *debugger) enterCall() tea.Cmd {
	p := d.callsPane()
	if len(p.rows) == 0 || !isCall(p.rows[p.selected]) {
		p.fold(d.scene())
		return nil
	}
	p.scroll(d.scene(), 0)
	row := *p.chosen
	if d.session.Machine().Steps() != row.Start {
		return d.do("goto " + strconv.FormatInt(row.Start, 10))
	}
	return d.run(func(pulse trace.Pulse) (trace.Answer, error) { return d.session.GoToReturn(row, pulse) },
		func(answer trace.Answer, err error) tea.Cmd { return d.answered("out", answer, err) })
}

// toggleCalls brings the Calls pane into view at the current call, or puts it away.
func (d *debugger) toggleCalls() {
	switch {
	case d.needs[callsID] == 0:
		d.message = remark(words.New("dialog.calls-nothing"))
	case d.focus == callsID:
		d.focus, d.zoomed = sourceID, false
	default:
		d.focus, d.callsPane().chosen = callsID, nil
	}
}

// foldRow opens or folds the selected row of whichever pane has the focus.
func (d *debugger) foldRow() {
	if d.focus == callsID {
		d.callsPane().fold(d.scene())
	} else {
		d.toggleFold()
	}
}

func (d *debugger) enterRow() tea.Cmd {
	if d.focus == callsID {
		return d.enterCall()
	}
	d.toggleFold()
	return nil
}
