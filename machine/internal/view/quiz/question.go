// Package quiz asks what a step will do.
//
// Each kind of question has a file, which finds its situation in a state and predicts the right answer. The table in
// misconceptions.go predicts the wrong answers from the same situation. A Pool gathers the questions of a run, and
// chooses among them.
package quiz

import (
	"strings"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A Question stands on its own: its Code and what is Given are all that it takes to answer.
type Question struct {
	// Step is the step that is asked about. The answer can be seen once the step Until has been made.
	Step, Until int64
	Kind        Kind
	Code        []Line
	Given       []Text
	Ask         Text
	// Options has from two to four options, of which exactly one is right.
	Options []Option
}

// An Option is an answer. Why gives the rule if the option is right, and otherwise names the misconception.
type Option struct {
	Text, Why Text
	IsRight   bool
}

// A Line is a line of the program. Focus is the part of the line that is asked about, and may be empty.
type Line struct {
	Number               int
	Before, Focus, After string
}

func (l Line) String() string { return l.Before + l.Focus + l.After }

// Right returns the index of the right option.
func (q Question) Right() int {
	for i, option := range q.Options {
		if option.IsRight {
			return i
		}
	}
	return -1
}

// Letter returns the letter of an option.
func (Question) Letter(option int) string { return "abcd"[option : option+1] }

// A Kind says what a question is about.
type Kind struct {
	// Name is for scripts, and Title for people.
	Name  string
	Title words.ID
}

var (
	kindState    = Kind{"state", "quiz.kind-state"}
	kindCall     = Kind{"call", "quiz.kind-call"}
	kindClosure  = Kind{"closure", "quiz.kind-closure"}
	kindDepth    = Kind{"depth", "quiz.kind-depth"}
	kindEquation = Kind{"equation", "quiz.kind-equation"}
	kindUnifier  = Kind{"unifier", "quiz.kind-unifier"}
	kindArm      = Kind{"arm", "quiz.kind-arm"}
	kindWait     = Kind{"wait", "quiz.kind-wait"}
	kindWake     = Kind{"wake", "quiz.kind-wake"}
	kindValue    = Kind{"value", "quiz.kind-value"}
	kindCommand  = Kind{"command", "quiz.kind-command"}
	kindObject   = Kind{"object", "quiz.kind-object"}
	kindMethod   = Kind{"method", "quiz.kind-method"}
	kindCell     = Kind{"cell", "quiz.kind-cell"}
	kindStream   = Kind{"stream", "quiz.kind-stream"}
)

// A Text is prose with pieces of code in it. It holds no character that a terminal would obey.
type Text struct{ message words.Message }

// A Piece is a stretch of a Text.
type Piece struct {
	Text   string
	IsCode bool
}

// codeMark stands on both sides of a piece of code. A program cannot forge it, since diag.Visible spells it out.
const codeMark = "\x01"

// Pieces returns the text in a locale.
func (t Text) Pieces(l words.Locale) (pieces []Piece) {
	for i, text := range strings.Split(t.message.In(l), codeMark) {
		if text != "" {
			pieces = append(pieces, Piece{text, i%2 == 1})
		}
	}
	return pieces
}

// In is like Pieces, but does not tell the code from the prose.
func (t Text) In(l words.Locale) string { return strings.ReplaceAll(t.message.In(l), codeMark, "") }

// An answer is the text of an option. The zero answer means that there is nothing to predict.
type answer = words.Message

func say(id words.ID, args ...any) words.Message { return words.New(id, args...) }

// code marks a text as code.
func code(text string) words.Message { return words.Verbatim(codeMark + diag.Visible(text) + codeMark) }

// commas joins some messages.
func commas(items []words.Message) (list words.Message) {
	for i, item := range items {
		if i == 0 {
			list = item
		} else {
			list = say("common.comma", list, item)
		}
	}
	return list
}

// codes joins some pieces of code.
func codes(texts []string) words.Message {
	items := make([]words.Message, len(texts))
	for i, text := range texts {
		items[i] = code(text)
	}
	return commas(items)
}

// A question must fit a screen of 80x24 in every language, with the frame around it.
const (
	columns      = 70
	mostRows     = 17
	mostCodeRows = 10
)

func rowsOf(text string) int { return (utf8.RuneCountInString(text) + columns - 1) / columns }

// proseRows returns how many rows the question takes apart from its Code, in the language that needs most.
func (q Question) proseRows() (most int) {
	for _, l := range words.Locales() {
		rows := rowsOf(q.Ask.In(l))
		for _, given := range q.Given {
			rows += rowsOf(given.In(l))
		}
		for _, option := range q.Options {
			rows += rowsOf(option.Text.In(l))
		}
		most = max(most, rows)
	}
	return most
}

// excerpt returns the lines of a span, or nil if they take more than some rows. If its whole lines are too long, it
// leaves out what they hold beside the span.
func excerpt(source *ast.Source, span, focus ast.Span, rows int) []Line {
	first, last := source.LineOf(span.Start), source.LineOf(max(span.End-1, span.Start))
	if last-first >= rows || span.End-span.Start > rows*columns*2 {
		return nil
	}
	whole := ast.Span{Start: source.Line(first).Start, End: source.Line(last).End}
	if strings.TrimSpace(source.Text[whole.Start:span.Start]) == "" {
		span.Start = whole.Start // the first line keeps its indentation, as the others do
	}
	for _, shown := range []ast.Span{whole, span} {
		var lines []Line
		for number := first; number <= last && shown.End-shown.Start <= rows*columns*2; number++ {
			line := source.Line(number)
			start, end := max(line.Start, shown.Start), min(line.End, shown.End)
			from, to := min(max(focus.Start, start), end), max(min(focus.End, end), start)
			text := func(start, end int) string {
				text := strings.TrimRight(source.Text[start:max(start, end)], "\r\n")
				return diag.Visible(strings.ReplaceAll(text, "\t", "   "))
			}
			lines = append(lines, Line{source.Place(line.Start).Line, text(start, from), text(from, to), text(to, end)})
		}
		dedent(lines)
		taken := 0
		for _, line := range lines {
			taken += max(rowsOf(line.String()), 1)
		}
		if lines != nil && taken <= rows && (shown == span || taken == len(lines)) {
			return lines
		}
	}
	return nil
}

// dedent removes the indentation that all the lines share, and keeps the rest of it out of their Focus.
func dedent(lines []Line) {
	shared := columns
	for i := range lines {
		line := &lines[i]
		if line.Before == "" {
			focus := strings.TrimLeft(line.Focus, " ")
			line.Before, line.Focus = line.Focus[:len(line.Focus)-len(focus)], focus
		}
		if text := line.String(); strings.TrimSpace(text) != "" {
			shared = min(shared, len(text)-len(strings.TrimLeft(text, " ")))
		}
	}
	for i := range lines {
		line := &lines[i]
		if line.Focus == "" {
			line.Before, line.After = line.String(), ""
		}
		line.Before = line.Before[min(shared, len(line.Before)):]
	}
}
