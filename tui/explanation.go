package tui

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace"
	"paso/tui/internal/canvas"
)

// explanation says what the last step did. It keeps a steady height unless an error or a note needs more.
func (d *debugger) explanation(room size) []canvas.Line {
	most := max(room.height/2, min(room.height, 1))
	rule, said := d.narration()
	mark := d.session.MarkHere()
	if d.job != nil {
		mark = nil
	}
	if d.app.Present && room.height >= boxedFrom {
		return d.presentedExplanation(rule, said, mark, size{room.width, most})
	}
	var lines []canvas.Line
	said[0] = canvas.Text(canvas.Accent, rule+"  ").Join(said[0])
	for _, line := range said {
		lines = append(lines, canvas.Text(canvas.Plain, " ").Join(line).Wrap(room.width, 3)...)
	}
	lines = cut(padded(lines, 2), most, room.width)
	switch {
	case mark == nil:
		return lines
	case mark.Note != "" && room.height < boxedFrom:
		// There is room for one account of the step, and the lecturer's is the better.
		note := canvas.Text(canvas.Accent, " "+rule+" ◆").Join(noteLine(*mark, room))
		return cut(note.Wrap(room.width, 1), most, room.width)
	}
	return append(noteBox(*mark, size{room.width, room.height*2/3 - len(lines)}), lines...)
}

// boxedFrom is the room below which the borders of a box would cost the panes too much.
const boxedFrom = 15

// cut keeps the first lines, and shows that there were more.
func cut(lines []canvas.Line, height, width int) []canvas.Line {
	if len(lines) <= height || height < 1 {
		return lines[:min(len(lines), max(height, 0))]
	}
	return append(lines[:height-1], lines[height-1].Add(canvas.Dim, "…").Clip(width))
}

// presentedExplanation is a box under the rule's name. In a lesson it keeps a line for the notes, so that they do not move the panes.
func (d *debugger) presentedExplanation(rule string, said []canvas.Line, mark *trace.Mark, room size) []canvas.Line {
	var lines []canvas.Line
	var detail canvas.Line
	for _, line := range said {
		lines = append(lines, canvas.Text(canvas.Plain, " ").Join(emphasised(line)).Wrap(room.width-3, 1)...)
	}
	if mark != nil {
		detail = canvas.Text(canvas.Notice, "◆ "+mark.Title)
		lines = append(lines, noteLine(*mark, room).Wrap(room.width-3, 1)...)
	}
	return box(rule, detail, padded(lines, 2+min(len(d.session.Marks()), 1)), room)
}

func padded(lines []canvas.Line, height int) []canvas.Line {
	return append(lines, make([]canvas.Line, max(0, height-len(lines)))...)
}

func emphasised(line canvas.Line) (strong canvas.Line) {
	for _, span := range line {
		if span.Ink == canvas.Plain {
			span.Ink = canvas.Strong
		}
		strong = append(strong, span)
	}
	return strong
}

func noteLine(mark trace.Mark, room size) canvas.Line {
	return canvas.Text(canvas.Notice, " "+diag.Visible(diag.Elide(mark.Note, max(room.width*room.height, 1))))
}

func noteBox(mark trace.Mark, room size) []canvas.Line {
	title := "◆ " + mark.Title
	if mark.Note == "" {
		return cut([]canvas.Line{canvas.Text(canvas.Accent, " "+title).Clip(room.width)}, room.height, room.width)
	}
	return box(title, nil, noteLine(mark, room).Wrap(room.width-3, 1), room)
}

// errorRule names the step whose sentence only repeats the failure. Rules have the same names in every locale.
const errorRule = "error"

// narration returns the name of the last step's rule, and sentences about it and about how the run stands.
func (d *debugger) narration() (rule string, said []canvas.Line) {
	m := d.session.Machine()
	switch {
	case !d.exporting.IsZero():
		return d.say("page.exporting"), sentence(d.exporting.In(d.app.Locale))
	case d.job != nil:
		if _, isEnd := d.session.Length(); isEnd {
			return d.say("screen.running"), sentence(d.say("screen.replaying"))
		}
		if question := m.Repeating(); question != "" {
			return d.say("screen.running"), sentence(d.say("screen.repeating", question))
		}
		return d.say("screen.running"), sentence(d.say("screen.endless"))
	case m.Steps() == 0 && d.program.Result == ast.ResultUnifier:
		rule, said = d.say("screen.start"), sentence(d.termsOpening())
	case m.Steps() == 0:
		rule, said = d.say("screen.start"), sentence(d.say("screen.start-program"))
	default:
		rule, said = trace.RuleName(m.Event()), sentence(m.Event().Text)
	}
	if d.program.IsDataflow() {
		said = d.dataflowNarration(said)
	} else if failure := m.Failure(); failure != nil {
		line := canvas.Text(canvas.Bad, failure.Summary())
		if m.Event().Rule.String() == errorRule {
			said = nil
		}
		if failure.Kind != diag.Unify {
			line = addHint(line, failure, d.app.Locale)
		}
		said = append(said, line)
	} else if m.Done() {
		said = append(said, d.result())
	}
	if d.broken != nil {
		said = append(said, canvas.Text(canvas.Notice, d.say("screen.old-run")+" ").Join(errorLine(d.broken, d.app.Locale)))
	}
	return rule, said
}

func sentence(text string) []canvas.Line { return []canvas.Line{canvas.Text(canvas.Plain, text)} }

func (d *debugger) result() canvas.Line {
	const shortestValue, wrappingLoss = 8, 12
	width := d.app.size.width - 1
	if d.program.Result == ast.ResultGlobals || d.program.Result == ast.ResultUnifier {
		// Variables may take more lines, and their values are cut before any is left out.
		width += min(d.app.size.height/12, 2) * max(width-wrappingLoss, 0)
	}
	// More variables than this cannot fit, so the sentence shows that some are left out.
	most, room := width/len("a = 1")+1, width-canvas.Width(d.say("screen.final-state", ""))
	lines := d.session.Machine().Summary(most, d.app.size.width-1-canvas.Width(d.say("screen.result", "")))
	for each := d.app.size.width / 2; len(lines) > 1 && each >= shortestValue && canvas.Width(strings.Join(lines, ", ")) > room; each = each * 2 / 3 {
		lines = d.session.Machine().Summary(most, each)
	}
	values := strings.Join(lines, ", ")
	text := d.say("screen.result", values)
	switch {
	case d.program.Result == ast.ResultUnifier && len(lines) == 0:
		text = d.say("screen.already-equal")
		if d.session.Machine().Equations(width).HasAnonymous {
			text = d.say("screen.only-anonymous")
		}
	case d.program.Result == ast.ResultUnifier:
		text = d.say("screen.unifier", values)
	case len(lines) == 0:
		text = d.say("screen.no-result")
	case d.program.Result == ast.ResultGlobals:
		text = d.say("screen.final-state", values)
	}
	return canvas.Text(canvas.Good, diag.Abridge(text, max(width, 1)))
}
