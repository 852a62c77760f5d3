package quiz

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/widget"
)

// A Score is the dialog that counts the right answers of each kind, and lists the misses.
type Score struct {
	Sheet *Sheet
	// AskAgain goes back to a question, and Stop ends the quiz.
	AskAgain func(index int) tea.Cmd
	Stop     func() tea.Cmd

	cursor int
}

// misses lists the questions that were answered wrongly.
func (s *Score) misses() (indexes []int) {
	for i, q := range s.Sheet.Questions {
		if option, isDone := s.Sheet.answers[i]; isDone && option != unanswered && option != q.Right() {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// Press chooses a miss, or closes the score.
func (s *Score) Press(_ words.Locale, msg tea.KeyMsg) dialog.Outcome {
	switch misses := s.misses(); {
	case msg.String() == "Q":
		return dialog.Outcome{Closes: true, Then: s.Stop}
	case key.Matches(msg, dialog.KeyAccept) && misses != nil:
		return dialog.Outcome{Closes: true, Then: func() tea.Cmd { return s.AskAgain(misses[s.cursor]) }}
	case key.Matches(msg, dialog.KeyDown):
		s.cursor = max(min(s.cursor+1, len(misses)-1), 0)
	case key.Matches(msg, dialog.KeyUp):
		s.cursor = max(s.cursor-1, 0)
	case key.Matches(msg, dialog.KeyClose, dialog.KeyAccept, keyPassed):
		return dialog.Outcome{Closes: true}
	}
	return dialog.Outcome{}
}

// Settle does nothing, because the list of misses follows its cursor.
func (*Score) Settle(words.Locale, widget.Size) {}

// Hints names the keys for the footer.
func (s *Score) Hints(words.Locale) (hints []widget.Hint) {
	if s.misses() != nil {
		hints = []widget.Hint{{"↑↓", "quiz.hint-choose"}, {"enter", "quiz.hint-again"}}
	}
	return append(hints, widget.Hint{"esc", "quiz.hint-close"}, widget.Hint{"Q", "quiz.hint-stop"})
}

// View draws a row for each kind, and as many of the misses as fit.
func (s *Score) View(l words.Locale, room widget.Size) []canvas.Line {
	const titleWidth = 28
	var kinds []words.ID
	right, answered := map[words.ID]int{}, map[words.ID]int{}
	total := 0
	for i, q := range s.Sheet.Questions {
		if option, isDone := s.Sheet.answers[i]; isDone && option != unanswered {
			if !slices.Contains(kinds, q.Kind.Title) {
				kinds = append(kinds, q.Kind.Title)
			}
			total++
			if answered[q.Kind.Title]++; option == q.Right() {
				right[q.Kind.Title]++
			}
		}
	}
	misses := s.misses()
	summary := canvas.Text(canvas.Strong, " "+l.Say("quiz.total", total-len(misses), total))
	if left := len(s.Sheet.Questions) - total; left > 0 {
		summary = summary.Add(canvas.Dim, "  "+l.Say("quiz.unanswered", left))
	}
	lines := []canvas.Line{summary, nil}
	for _, kind := range kinds {
		ink := canvas.Good
		if right[kind] < answered[kind] {
			ink = canvas.Bad
		}
		title := canvas.Text(canvas.Plain, "   "+l.Say(kind)).Fit(titleWidth)
		lines = append(lines, title.Add(ink, l.Say("quiz.out-of", right[kind], answered[kind])))
	}
	if misses != nil {
		lines = append(lines, nil, canvas.Text(canvas.Strong, " "+l.Say("quiz.misses")))
	}
	height := room.Height - widget.Borders
	rows := max(height-len(lines), 1)
	first := max(s.cursor-rows+1, 0)
	for i, index := range misses[first:min(first+rows, len(misses))] {
		q, mark, ink := s.Sheet.Questions[index], "   ", canvas.Plain
		if first+i == s.cursor {
			mark, ink = " › ", canvas.Strong
		}
		line := canvas.Text(ink, mark+l.Say("quiz.miss", q.Step, words.New(q.Kind.Title)))
		lines = append(lines, line.Add(canvas.Dim, "  "+q.Ask.In(l)).Clip(room.Width-widget.Borders))
	}
	return filling(l.Say("quiz.score"), nil, lines[min(max(len(lines)-height, 0), len(lines)):], room)
}
