package pane

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Calls shows the tree of calls around the current step.
var Calls = &Kind{
	Title: "dialog.calls",
	New:   func() Pane { return &CallsPane{} },
	Used:  func(u machine.Uses) bool { return u.Calls },
	Rows:  func(scene.Machine) int { return Tallest },
	Keys: func(scene.Scene) map[string]words.ID {
		return map[string]words.ID{"enter": "key.brief-call", "x": "key.brief-fold", "z": "key.brief-zoom"}
	},
}

var _ interface {
	Scroller
	Clicker
	Folder
	Enterer
	Historian
} = &CallsPane{}

// A CallsPane draws the rows that CatchUp last found. Finding them takes replay, which may last for several frames.
type CallsPane struct {
	widget.Window
	program *ast.Program
	view    trace.CallView
	rows    []trace.CallRow
	// chosen is the row that the user has moved to. While it is nil, the selection follows the run.
	chosen *trace.CallRow
	// searching says that the rows are incomplete.
	searching bool
}

// moreCalls is how many calls are added when the user opens a row that stands for omitted calls.
const moreCalls = 50

// Settle does nothing, because the window can only be placed once CatchUp has found the rows.
func (*CallsPane) Settle(scene.Scene, widget.Size) {}

// CatchUp finds the calls around the current step.
func (p *CallsPane) CatchUp(s scene.Scene, inside widget.Size, past Past) (done bool) {
	if p.program != s.Program {
		*p = CallsPane{program: s.Program, view: trace.CallView{
			OpenLevels: 1, Rows: 300, Children: 20, Callers: 32, Opened: map[int64]bool{}, More: map[int64]int{},
		}}
	}
	deadline := time.Now().Add(catchUpSlice)
	pulse := func(int64) bool { return time.Now().Before(deadline) }
	rows, complete := past.CallTree(p.view, pulse)
	p.rows, p.Selected = rows, p.selection(rows)
	p.Window = p.Within(inside.Height, len(rows))
	described := past.DescribeCalls(p.visible(inside), max(inside.Width/2, 24), pulse)
	p.searching = !complete || !described
	return !p.searching
}

// FollowRun makes the selection follow the current call again.
func (p *CallsPane) FollowRun() { p.chosen = nil }

// selection returns the index of the row that the user chose. Failing that it is the current call, or else the call
// that returned last.
func (p *CallsPane) selection(rows []trace.CallRow) int {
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

func (p *CallsPane) visible(inside widget.Size) []trace.CallRow {
	offset := p.Within(inside.Height, len(p.rows)).Offset
	return p.rows[offset:min(offset+inside.Height, len(p.rows))]
}

// Draw draws the calls, each indented under its caller.
func (p *CallsPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	rows, shown := p.visible(inside), p.Within(inside.Height, len(p.rows))
	if len(rows) == 0 {
		return widget.Placeholder(s.Say("session.no-calls")), nil
	}
	// The shallowest row in view is not indented. A deep tree also gets a smaller indent, to keep its calls in view.
	byLevel := func(a, b trace.CallRow) int { return cmp.Compare(a.Level, b.Level) }
	least, indent := slices.MinFunc(rows, byLevel).Level, 2
	if indent*(slices.MaxFunc(rows, byLevel).Level-least) > inside.Width/3 {
		indent = 1
	}
	for i, row := range rows {
		step := s.Machine.Steps()
		changed := isCall(row) && (row.Start == step || row.End == step)
		line := widget.Margin(s.HasFocus && shown.Offset+i == shown.Selected, changed)
		line = line.Add(canvas.Plain, strings.Repeat(" ", min(indent*(row.Level-least), inside.Width/2)))
		lines = append(lines, p.drawCall(s, line, row, inside.Width))
	}
	detail = widget.Position(shown.Offset, inside.Height, len(p.rows))
	if p.searching {
		detail = canvas.Text(canvas.Notice, s.Say("dialog.finding-calls"))
	}
	return lines, detail
}

func (p *CallsPane) drawCall(s scene.Scene, line canvas.Line, row trace.CallRow, width int) canvas.Line {
	sign, ink := "  ", canvas.Plain
	switch {
	case !isCall(row) && p.searching:
		return line.Add(canvas.Dim, "  …")
	case row.Kind == trace.EarlierCalls:
		return line.Add(canvas.Dim, "▸ "+s.Say("session.earlier-calls"))
	case row.Kind == trace.OuterCalls:
		return line.Add(canvas.Dim, "▸ "+s.Say("session.outer-calls"))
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
		outcome = canvas.Text(canvas.Bad, " ✗ "+s.Say("dialog.abandoned-call"))
		if row.Current {
			ink = canvas.Bad
		}
	case row.Current && s.Machine.Failure() != nil:
		ink, outcome = canvas.Bad, canvas.Text(canvas.Bad, " ✗")
	case row.Current:
		ink, outcome = canvas.Accent, canvas.Text(canvas.Accent, " "+s.Say("dialog.current-call"))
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

// Scroll moves the selection.
func (p *CallsPane) Scroll(_ scene.Scene, by int) Request {
	if len(p.rows) > 0 {
		p.Selected = min(max(p.Selected+by, 0), len(p.rows)-1)
		p.chosen = &p.rows[p.Selected]
	}
	return nil
}

// Click selects a row, or folds it if it was already selected.
func (p *CallsPane) Click(s scene.Scene, _ widget.Size, _, y int) Request {
	if p.Selected == p.Offset+y {
		p.Fold(s)
	}
	return p.Scroll(s, p.Offset+y-p.Selected)
}

// Fold opens or folds the selected call. On a row that stands for omitted calls, it shows more of them.
func (p *CallsPane) Fold(s scene.Scene) Request {
	if len(p.rows) == 0 {
		return nil
	}
	p.Scroll(s, 0)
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
	return nil
}

// Enter goes to the start of the selected call or, if the run is already there, to the call's return.
func (p *CallsPane) Enter(s scene.Scene) Request {
	if len(p.rows) == 0 || !isCall(p.rows[p.Selected]) {
		return p.Fold(s)
	}
	p.Scroll(s, 0)
	if s.Machine.Steps() != p.chosen.Start {
		return GoTo{p.chosen.Start}
	}
	return GoToReturn{*p.chosen}
}
