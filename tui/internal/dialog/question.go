package dialog

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// A Question is a dialog that one key answers.
type Question struct {
	title words.ID
	text  []words.Message
	// answers ends with the safe answer, which any other key gives too.
	answers []answer
}

// An answer is chosen by its letter, in the current locale or in English, or by one of its other keys.
type answer struct {
	letter    words.Message
	otherKeys []string
	label     words.ID
	act       func() tea.Cmd
}

// Unsaved asks what to do with work that is not saved in a lesson. draft, if not empty, is the path of an edit that
// does not load, and that will be left on disk.
func Unsaved(lesson, draft string, discard, save func() tea.Cmd) *Question {
	unsaved := words.New("dialog.unsaved", diag.Visible(lesson))
	q := &Question{title: "dialog.unsaved-title", text: []words.Message{unsaved}}
	if draft != "" {
		q.text = append(q.text, words.New("dialog.draft-stays", diag.Visible(draft)))
	}
	q.answers = []answer{
		{words.New("dialog.discard-key"), []string{"y", "d", "ctrl+c"}, "dialog.discard", discard},
		{words.Verbatim("s"), nil, "dialog.save", save},
		{words.Verbatim("n"), nil, "dialog.stay", nil},
	}
	return q
}

// Replace asks what to do when saving would overwrite the lesson of another program.
func Replace(path string, replace, keepBoth, cancel func() tea.Cmd) *Question {
	return &Question{
		title: "dialog.displaces-title", text: []words.Message{words.New("dialog.displaces", diag.Visible(path))},
		answers: []answer{
			{words.New("dialog.replace-key"), nil, "dialog.replace", replace},
			{words.New("dialog.keep-key"), nil, "dialog.keep", keepBoth},
			{words.Verbatim("n"), nil, "dialog.do-not-save", cancel},
		},
	}
}

// View draws the question in a box.
func (q *Question) View(l words.Locale, room widget.Size) []canvas.Line {
	text := ""
	for _, sentence := range q.text {
		text += " " + sentence.In(l)
	}
	return widget.Box(l.Say(q.title), nil, canvas.Text(canvas.Notice, text).Wrap(room.Width-widget.Borders, 1), room)
}

// Settle does nothing, because a question does not scroll.
func (*Question) Settle(words.Locale, widget.Size) {}

// Press answers the question.
func (q *Question) Press(l words.Locale, msg tea.KeyMsg) Outcome {
	for _, a := range q.answers {
		if slices.Contains(append([]string{a.letter.In(l), a.letter.In(words.English)}, a.otherKeys...), msg.String()) {
			return Outcome{Closes: true, Then: a.act}
		}
	}
	return Outcome{Closes: true, Then: q.answers[len(q.answers)-1].act}
}

// Hints names the answers for the footer.
func (q *Question) Hints(l words.Locale) (hints []widget.Hint) {
	for _, a := range q.answers {
		hints = append(hints, widget.Hint{a.letter.In(l), a.label})
	}
	return hints
}
