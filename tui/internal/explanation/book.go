package explanation

import (
	"fmt"
	"strings"

	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

const (
	// bookLines is the height of the explanation on the book's machine: two lines for a use of a rule, and one for the
	// rule in general, which fits a line from a width of ruleWidth.
	bookLines = 3
	ruleWidth = 80
)

// bookSentences returns what the last step did, and then its rule in general.
func (e Explanation) bookSentences() []canvas.Line {
	step := e.Machine.Book().LastStep().Explain()
	if step.General == "" {
		return sentence(e.Machine.Event().Text)
	}
	return []canvas.Line{canvas.Text(canvas.Strong, step.Use), canvas.Text(canvas.Plain, step.General)}
}

// choiceSentence says what the user has chosen on the screen of the book's machine. It is nil if nothing is chosen.
func (e Explanation) choiceSentence() canvas.Line {
	c := e.Choice
	switch {
	case c.Statement != nil:
		free := "{" + strings.Join(e.Machine.Book().FreeIdentifiers(c.Statement), ", ") + "}"
		return canvas.Text(canvas.Notice, e.Say("bookscreen.free", e.chosenStatement(), free))
	case c.Identifier == "":
		return nil
	case c.Variable == "":
		return canvas.Text(canvas.Notice, e.Say("bookscreen.out-of-scope", c.Identifier))
	case e.Machine.Book().Position(c.Variable) < 0:
		return canvas.Text(canvas.Notice, e.Say("bookscreen.of-library", c.Identifier, c.Env, c.Variable))
	}
	return canvas.Text(canvas.Notice, e.Say("bookscreen.stands-for", c.Identifier, c.Env, c.Variable))
}

// chosenStatement writes the chosen statement, shortened to its lines if it has several.
func (e Explanation) chosenStatement() string {
	src, span := e.Program.File, e.Choice.Statement.Where().Span
	first, last := src.LineOf(span.Start), src.LineOf(max(span.End-1, span.Start))
	switch {
	case e.Choice.Short != "":
		return e.Choice.Short
	case first == last:
		return src.Slice(span)
	}
	return fmt.Sprintf("⟨%d-%d⟩", first, last)
}

// drawBook returns the lines below the panes of the book's machine. They have no box even in a presentation, because
// the stack and the store need the rows. A lesson keeps lines for its notes, so that a short note moves no pane.
func (e Explanation) drawBook(rule string, said []canvas.Line, mark *trace.Mark, room widget.Size) []canvas.Line {
	const noteLines = 2
	said[0] = canvas.Text(canvas.Accent, rule+"  ").Join(said[0])
	wrapped := func(sentences ...canvas.Line) (lines []canvas.Line) {
		for _, line := range sentences {
			lines = append(lines, canvas.Text(canvas.Plain, " ").Join(line).Wrap(room.Width, 3)...)
		}
		return lines
	}
	lines := wrapped(said[0])
	if room.Width >= ruleWidth && e.Machine.Mishap() == nil {
		lines = widget.Cut(lines, bookLines-1, room.Width) // the panes have the rest, and must not move
	}
	lines = append(lines, wrapped(said[1:]...)...)
	if choice := e.choiceSentence(); choice != nil && !e.IsMoving {
		lines = wrapped(choice)
	} else if mark != nil {
		lines = append(lines, wrapped(canvas.Text(canvas.Accent, "◆ "+mark.Title+" ").Join(noteLine(*mark, room)))...)
	}
	return widget.Cut(widget.Padded(lines, bookLines+noteLines*min(e.marks, 1)), room.Height, room.Width)
}
