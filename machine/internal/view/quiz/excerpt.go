package quiz

import (
	"strings"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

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

// quote gives a question its Code, and reports whether the whole then fits.
func (q *Question) quote(m moment, d *draft) bool {
	source, focus, rows := m.Program().Shown, spanOf(d.at), min(mostRows-q.proseRows(), mostCodeRows)
	choices := d.context
	if len(choices) == 0 && !ast.IsInvented(d.at) && m.Program().Result != ast.ResultUnifier {
		firstLine := ast.Span{Start: focus.Start, End: min(focus.End, source.Line(source.LineOf(focus.Start)).End)}
		choices, rows = []ast.Span{focus, firstLine}, min(rows, mostCodeRows/2)
	}
	for _, span := range choices {
		if q.Code = excerpt(source, span, focus, rows); q.Code != nil {
			return true
		}
	}
	return len(d.context) == 0 && rows >= 0
}
