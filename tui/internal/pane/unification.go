package pane

import (
	"fmt"
	"strings"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Unification shows the two sides of a unification or a match as aligned trees, folded around the current equation.
var Unification = &Kind{
	Title: "screen.unification",
	New:   func() Pane { return &unificationPane{} },
	Used:  func(u machine.Uses) bool { return u.Unification },
	Rows:  func(m scene.Machine) int { return len(m.Equations(1).Rows) + UnificationSummary },
}

var _ Scroller = &unificationPane{}

// UnificationSummary is the rows below the equations, which say what is left to do and what is bound.
const UnificationSummary = 2

type unificationPane struct {
	// shift is how many rows the user has scrolled away from the current equation. It applies only at step.
	shift int
	step  int64
}

const (
	widestSide    = 44
	bothTreesFrom = 20
	// noteWidth is the room for the note on what was done with an equation. Panes narrower than notesFrom have no
	// notes.
	noteWidth = 17
	notesFrom = 62
	// signsWidth is the room for the margin and the sign between the sides.
	signsWidth = 7
	// boundLines is the most that the summary gives to what has been bound.
	boundLines = 4
)

// An equationWindow is the part of a unification that a pane has room for.
type equationWindow struct {
	view    machine.Equations
	summary []canvas.Line
	// side is the width of each tree. centred is the offset that would put the current equation in the middle.
	side, height, offset, centred int
}

func (p *unificationPane) visible(s scene.Scene, inside widget.Size) (w equationWindow) {
	room := inside.Width - signsWidth
	if inside.Width >= notesFrom {
		room -= noteWidth
	}
	w.side = max(min(room/2, widestSide), 1)
	w.view = s.Machine.Equations(w.side)
	// Rows go first to the current equation, then to the summary, then to the other equations, and last to the headings
	// and blank lines.
	summary, rows := summarise(w.view, s.Locale, inside.Width), len(w.view.Rows)
	w.summary = widget.Cut(summary, min(inside.Height-1, max(inside.Height/2, inside.Height-rows)), inside.Width)
	w.height = min(inside.Height-len(w.summary), rows)
	w.centred = w.view.Current - w.height/2
	w.offset = max(0, min(w.centred+p.shiftIn(s), rows-w.height))
	return w
}

// shiftIn returns how far the user has scrolled at this step. Moving to another step undoes the scrolling.
func (p *unificationPane) shiftIn(s scene.Scene) int {
	if p.step != s.Machine.Steps() {
		return 0
	}
	return p.shift
}

func (p *unificationPane) Settle(s scene.Scene, inside widget.Size) {
	p.shift, p.step = p.shiftIn(s), s.Machine.Steps()
	if p.shift != 0 {
		w := p.visible(s, inside)
		p.shift = w.offset - w.centred
	}
}

func (p *unificationPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	w := p.visible(s, inside)
	view, side, offset, height := w.view, w.side, w.offset, w.height
	if view.HasPast {
		return widget.Placeholder(s.Say("screen.no-unification-now")), nil
	} else if view.Outcome == machine.NotStarted {
		return widget.Placeholder(s.Say("screen.no-unification")), nil
	}
	spare := inside.Height - max(len(view.Rows), s.MostRows-UnificationSummary) - UnificationSummary
	if spare >= 2 && side >= bothTreesFrom {
		heading := canvas.Text(canvas.Dim, "   "+view.Sides[0]).Fit(3+side+4).Add(canvas.Dim, view.Sides[1])
		lines = append(lines, heading)
	}
	for _, row := range view.Rows[offset : offset+height] {
		lines = append(lines, drawEquation(row, side, inside.Width >= notesFrom))
	}
	if spare >= 1 {
		lines = append(lines, nil)
	}
	lines = append(lines, w.summary...)
	if spare >= 4 && inside.Width >= notesFrom {
		legend := canvas.Text(canvas.Dim, " "+s.Say("screen.equation-legend"))
		lines = append(widget.Padded(lines, inside.Height-1), legend)
	}
	detail = widget.Position(view.Earlier+offset, height, view.Earlier+len(view.Rows))
	if detail.Width() > 0 {
		detail = detail.Add(canvas.Dim, " ")
	}
	if view.Checks {
		detail = detail.Add(canvas.Notice, s.Say("terms.check")+"  ")
	}
	return lines, detail.Add(canvas.Dim, view.Title)
}

func drawEquation(row machine.EquationRow, side int, withNote bool) canvas.Line {
	sign, relation, signInk, ink := row.Progress.String(), " =? ", canvas.Dim, canvas.Plain
	switch row.Progress {
	case machine.InHand:
		signInk, ink = canvas.Notice, canvas.Current
	case machine.Holds:
		relation, signInk = " =  ", canvas.Good
	case machine.Fails:
		relation, signInk, ink = " ≠  ", canvas.Bad, canvas.Bad
	case machine.Spoiled:
		relation, signInk = " ≠  ", canvas.Bad
	case machine.Waiting, machine.Opened:
	}
	switch {
	case row.MetAgain:
		sign, ink = "↺", canvas.Accent
	case row.Undone:
		sign, relation, signInk, ink = "↺", " =? ", canvas.Notice, canvas.Notice
	case row.Changed && row.Progress != machine.Fails:
		ink = canvas.Good
	}
	// Both trees have the same branches, so a narrow pane draws them only on the left, to leave room for the terms.
	leftWidth := side
	leftLead, rightLead := row.Leads()
	if side < bothTreesFrom {
		leftWidth = side + side/5
	}
	if !row.IsEquation() {
		relation = "    "
	} else if side < bothTreesFrom {
		rightLead = ""
	}
	if row.Progress == machine.Spoiled && !withNote {
		relation, rightLead, row.Right = "  ", "", row.Note
	}
	rightWidth := 2*side + 4 - leftWidth - canvas.Width(relation)
	row.Left = diag.Abridge(row.Left, max(leftWidth-canvas.Width(leftLead), 1))
	row.Right = diag.Abridge(row.Right, max(rightWidth-canvas.Width(rightLead), 1))
	line := widget.Margin(false, row.Changed)[1:].Add(signInk, sign+" ").
		Join(canvas.Text(canvas.Dim, leftLead).Add(ink, row.Left).Fit(leftWidth)).Add(signInk, relation).
		Join(canvas.Text(canvas.Dim, rightLead).Add(ink, row.Right).Fit(rightWidth))
	if withNote {
		line = line.Add(canvas.Dim, " "+row.Note)
	}
	return line
}

// summarise draws what is left to do or the outcome, and then what has been bound.
func summarise(view machine.Equations, l words.Locale, width int) (lines []canvas.Line) {
	indent := 0
	for _, label := range []words.ID{
		"screen.to-do", "screen.solved", "screen.undone", "screen.clash", "screen.bound", "terms.occurs",
	} {
		indent = max(indent, canvas.Width(l.Say(label))+2)
	}
	labelled := func(ink canvas.Ink, label words.ID, text string) canvas.Line {
		return canvas.Text(ink, fmt.Sprintf(" %-*s", indent-1, l.Say(label))).Add(canvas.Plain, text)
	}
	bindings := strings.Join(view.Bindings, ",  ")
	switch view.Outcome {
	case machine.Running:
		toDo := strings.Join(view.ToDo, ",  ")
		if more := view.Pending - len(view.ToDo); more > 0 {
			toDo = l.Say("screen.more-to-do", toDo, more)
		}
		lines = append(lines, labelled(canvas.Notice, "screen.to-do", diag.Abridge(toDo, max(width-indent, 1))))
	case machine.Solved:
		outcome := l.Say("screen.both-sides", view.Common)
		if view.Common == "" {
			outcome = l.Say("screen.matches")
		}
		lines = append(lines, labelled(canvas.Good, "screen.solved", diag.Abridge(outcome, max(width-indent, 1))))
	case machine.Undone:
		undone := labelled(canvas.Notice, "screen.undone", diag.Abridge(bindings, max(width-indent, 1)))
		return append([]canvas.Line{undone}, labelled(canvas.Bad, "screen.clash", view.Clash).Wrap(width, indent)...)
	default:
		label := words.ID("screen.clash")
		if view.FailedCheck {
			label = "terms.occurs"
		}
		lines = labelled(canvas.Bad, label, view.Clash).Wrap(width, indent)
	}
	var bound []canvas.Line
	for _, text := range packBindings(view.Bindings, max(width-indent, 1)) {
		line := canvas.Text(canvas.Plain, strings.Repeat(" ", indent)+text)
		if bound == nil {
			line = labelled(canvas.Good, "screen.bound", text)
		}
		bound = append(bound, line)
	}
	return append(lines, widget.Cut(bound, boundLines, width)...)
}

// packBindings fills lines with bindings, and never parts a name from its value. Each line but the last keeps room for
// a comma and an ellipsis.
func packBindings(bindings []string, width int) (lines []string) {
	for i, binding := range bindings {
		room := width
		if i < len(bindings)-1 {
			binding, room = diag.Abridge(binding, max(width-2, 1))+",", width-1
		}
		if last := len(lines) - 1; last >= 0 && canvas.Width(lines[last]+"  "+binding) <= room {
			lines[last] += "  " + binding
		} else {
			lines = append(lines, diag.Abridge(binding, max(room, 1)))
		}
	}
	return lines
}

func (p *unificationPane) Scroll(s scene.Scene, by int) Request {
	p.shift, p.step = p.shiftIn(s)+by, s.Machine.Steps()
	return nil
}
