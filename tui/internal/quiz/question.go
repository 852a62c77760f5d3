package quiz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/widget"
)

// An Asking is the dialog of one question.
type Asking struct {
	Sheet *Sheet
	Index int
	// IsLecture means that the keys which go forward reveal the answer. A student has to choose.
	IsLecture bool
	// MakeStep is called once the question is done with.
	MakeStep func() tea.Cmd

	// cursor counts the options from 1, and is 0 until an arrow key is pressed.
	cursor     int
	isRevealed bool
	chosen     int
}

var (
	// A clicker sends the arrows or the page keys.
	keyOnward = key.NewBinding(key.WithKeys("right", "pgdown", " ", "enter", "ctrl+j"))
	keyPassed = key.NewBinding(key.WithKeys("left", "pgup", "q", "ctrl+c", "Q"))
)

func (a *Asking) question() machine.Question { return a.Sheet.Questions[a.Index] }

// Press answers the question, reveals the answer, or goes on.
func (a *Asking) Press(_ words.Locale, msg tea.KeyMsg) dialog.Outcome {
	count, pressed := len(a.question().Options), msg.String()
	option := max(strings.Index("abcd"[:count], pressed), strings.Index("1234"[:count], pressed))
	switch {
	case key.Matches(msg, keyPassed):
		return dialog.Outcome{Closes: true, PassesKey: true}
	case pressed == "esc", a.isRevealed && key.Matches(msg, keyOnward):
		a.Sheet.mark(a.Index, unanswered)
		return dialog.Outcome{Closes: true, Then: a.MakeStep}
	case a.isRevealed:
	case option >= 0 && len(pressed) == 1:
		a.reveal(option)
	case key.Matches(msg, dialog.KeyDown):
		a.cursor = a.cursor%count + 1
	case key.Matches(msg, dialog.KeyUp):
		a.cursor = (max(a.cursor, 1)+count-2)%count + 1
	case key.Matches(msg, dialog.KeyAccept) && a.cursor > 0:
		a.reveal(a.cursor - 1)
	case key.Matches(msg, keyOnward) && a.IsLecture:
		a.reveal(unanswered)
	}
	return dialog.Outcome{}
}

func (a *Asking) reveal(chosen int) {
	a.isRevealed, a.chosen = true, chosen
	a.Sheet.mark(a.Index, chosen)
}

// Settle does nothing, because a question does not scroll.
func (*Asking) Settle(words.Locale, widget.Size) {}

// Hints names the keys for the footer.
func (a *Asking) Hints(words.Locale) []widget.Hint {
	q, back := a.question(), widget.Hint{"←", "quiz.hint-back"}
	answer := widget.Hint{"a-" + q.Letter(len(q.Options)-1), "quiz.hint-answer"}
	switch {
	case a.isRevealed:
		return []widget.Hint{{"→", "quiz.hint-step"}, back}
	case a.IsLecture:
		return []widget.Hint{{"→", "quiz.hint-reveal"}, answer, back}
	}
	return []widget.Hint{answer, {"↑↓ enter", "quiz.hint-choose"}, {"esc", "quiz.hint-skip"}, back}
}

// View draws the question, and then the reasons. If there is too little room, the gaps go first, then the program's
// lines that are furthest from what is asked about, and then the top of what is given.
func (a *Asking) View(l words.Locale, room widget.Size) []canvas.Line {
	q, width, height := a.question(), room.Width-widget.Borders-1, room.Height-widget.Borders
	var given []canvas.Line
	for _, text := range q.Given {
		given = append(given, prose(" ", canvas.Plain, text, l).Wrap(width, 3)...)
	}
	given = append(given, prose(" ", canvas.Strong, q.Ask, l).Wrap(width, 1)...)
	options, reasons := a.options(l, width), a.reasons(l, width)
	spare := height - len(given) - len(options) - len(reasons)
	program := listing(q, width, spare)
	spare -= len(program)
	var lines []canvas.Line
	for _, part := range [][]canvas.Line{program, given, options, reasons} {
		if len(lines) > 0 && len(part) > 0 && spare > 0 {
			lines, spare = append(lines, nil), spare-1
		}
		lines = append(lines, part...)
	}
	lines = lines[min(max(-spare, 0), len(given)):]
	title := l.Say("quiz.number", a.Index+1, len(a.Sheet.Questions))
	return filling(title, canvas.Text(canvas.Dim, l.Say(q.Kind.Title)), lines, room)
}

func filling(title string, detail canvas.Line, lines []canvas.Line, room widget.Size) []canvas.Line {
	return widget.Padded(widget.Box(title, detail, widget.Padded(lines, room.Height-widget.Borders), room), room.Height)
}

func prose(start string, ink canvas.Ink, text machine.QuestionText, l words.Locale) canvas.Line {
	line := canvas.Text(ink, start)
	for _, piece := range text.Pieces(l) {
		if piece.IsCode {
			line = line.Add(canvas.Number, piece.Text)
		} else {
			line = line.Add(ink, piece.Text)
		}
	}
	return line
}

// listing draws at most some rows of the program, around the first row of what is asked about.
func listing(q machine.Question, width, rows int) (lines []canvas.Line) {
	focus := -1
	for _, line := range q.Code {
		mark := " "
		if line.Focus != "" && focus < 0 {
			mark, focus = "▶", len(lines)
		}
		drawn := canvas.Text(canvas.Accent, mark).Add(canvas.Dim, fmt.Sprintf("%3d  ", line.Number))
		drawn = drawn.Add(canvas.Plain, line.Before).Add(canvas.Current, line.Focus).Add(canvas.Plain, line.After)
		lines = append(lines, drawn.Wrap(width, 8)...)
	}
	rows = min(max(rows, 0), len(lines))
	first := min(max(focus-rows/2, 0), len(lines)-rows)
	return lines[first : first+rows]
}

func (a *Asking) options(l words.Locale, width int) (lines []canvas.Line) {
	q := a.question()
	for i, option := range q.Options {
		mark, ink := " ", canvas.Plain
		switch {
		case a.isRevealed && option.IsRight:
			mark, ink = "✓", canvas.Good
		case a.isRevealed && i == a.chosen:
			mark, ink = "✗", canvas.Bad
		case !a.isRevealed && i == a.cursor-1:
			mark, ink = "›", canvas.Strong
		}
		label := canvas.Text(ink, " "+mark+" "+q.Letter(i)+") ")
		lines = append(lines, label.Join(prose("", ink, option.Text, l)).Wrap(width, label.Width())...)
	}
	return lines
}

// reasons draws why the chosen option is wrong, and why the right option is right.
// If none was chosen, as in a lecture, it draws the reason of every option.
func (a *Asking) reasons(l words.Locale, width int) (lines []canvas.Line) {
	if !a.isRevealed {
		return nil
	}
	q := a.question()
	reason := func(ink canvas.Ink, start string, option int) []canvas.Line {
		return canvas.Text(ink, " "+start).Join(prose(" ", canvas.Plain, q.Options[option].Why, l)).Wrap(width, 3)
	}
	if a.chosen == q.Right() {
		return reason(canvas.Good, l.Say("quiz.right"), a.chosen)
	}
	lines = reason(canvas.Good, l.Say("quiz.answer-is", q.Letter(q.Right())), q.Right())
	if a.chosen != unanswered {
		return slices.Concat(reason(canvas.Bad, l.Say("quiz.wrong"), a.chosen), lines)
	}
	for i, option := range q.Options {
		if !option.IsRight {
			lines = append(lines, reason(canvas.Dim, l.Say("quiz.not", q.Letter(i)), i)...)
		}
	}
	return lines
}
