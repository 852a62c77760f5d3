// Package explanation says, below the panes, what the last step did and how the run stands.
package explanation

import (
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// An Explanation is all that is needed to explain the current step.
type Explanation struct {
	scene.Scene
	// Screen is the size of the whole screen, which bounds the length of a result.
	Screen widget.Size
	// Mark is the lesson's mark at this step, or nil.
	Mark *trace.Mark
	// IsMoving is set during a long move. If the move is an export, Exporting says how far it has come.
	IsMoving  bool
	Exporting words.Message
	// ReloadError is why the source, as it was last saved, could not be loaded.
	ReloadError error

	marks      int
	endIsKnown bool
	// hasChosenVariables is set if the user has listed which names in the terms are variables.
	hasChosenVariables bool
}

// Of returns the explanation of a session that is standing still.
func Of(session *trace.Session, s scene.Scene, screen widget.Size) Explanation {
	e := Explanation{Scene: s, Screen: screen, Mark: session.MarkHere(), marks: len(session.Marks())}
	_, e.endIsKnown = session.Length()
	doc, _ := session.Document()
	u, _ := doc.Language.Unification()
	e.hasChosenVariables = len(u.Variables) > 0
	return e
}

// Draw returns the lines below the panes. Their number stays the same from step to step, unless an error or a note
// needs more.
func (e Explanation) Draw(room widget.Size) []canvas.Line {
	most := max(room.Height/2, min(room.Height, 1))
	rule, said := e.Sentences()
	mark := e.Mark
	if e.IsMoving {
		mark = nil
	}
	if e.Program.Kernel != nil {
		return e.drawBook(rule, said, mark, widget.Size{room.Width, most})
	}
	if e.Presents && room.Height >= boxedFrom {
		return e.presented(rule, said, mark, widget.Size{room.Width, most})
	}
	var lines []canvas.Line
	said[0] = canvas.Text(canvas.Accent, rule+"  ").Join(said[0])
	for _, line := range said {
		lines = append(lines, canvas.Text(canvas.Plain, " ").Join(line).Wrap(room.Width, 3)...)
	}
	lines = widget.Cut(widget.Padded(lines, 2), most, room.Width)
	switch {
	case mark == nil:
		return lines
	case mark.Note != "" && room.Height < boxedFrom:
		// There is room for either the sentence or the lesson's note, and the note is more useful.
		note := canvas.Text(canvas.Accent, " "+rule+" ◆").Join(noteLine(*mark, room))
		return widget.Cut(note.Wrap(room.Width, 1), most, room.Width)
	}
	return append(noteBox(*mark, widget.Size{room.Width, room.Height*2/3 - len(lines)}), lines...)
}

// boxedFrom is the height from which there is room for a box. In a lower room, its borders would cost the panes too
// much.
const boxedFrom = 15

// presented draws a box with the rule's name as its title. In a lesson it keeps a line for notes, so that a note does
// not move the panes.
func (e Explanation) presented(rule string, said []canvas.Line, mark *trace.Mark, room widget.Size) []canvas.Line {
	var lines []canvas.Line
	var detail canvas.Line
	for _, line := range said {
		lines = append(lines, canvas.Text(canvas.Plain, " ").Join(emphasised(line)).Wrap(room.Width-3, 1)...)
	}
	if mark != nil {
		detail = canvas.Text(canvas.Notice, "◆ "+mark.Title)
		lines = append(lines, noteLine(*mark, room).Wrap(room.Width-3, 1)...)
	}
	return widget.Box(rule, detail, widget.Padded(lines, 2+min(e.marks, 1)), room)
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

func noteLine(mark trace.Mark, room widget.Size) canvas.Line {
	return canvas.Text(canvas.Notice, " "+diag.Visible(diag.Elide(mark.Note, max(room.Width*room.Height, 1))))
}

func noteBox(mark trace.Mark, room widget.Size) []canvas.Line {
	title := "◆ " + mark.Title
	if mark.Note == "" {
		line := canvas.Text(canvas.Accent, " "+title).Clip(room.Width)
		return widget.Cut([]canvas.Line{line}, room.Height, room.Width)
	}
	return widget.Box(title, nil, noteLine(mark, room).Wrap(room.Width-3, 1), room)
}
