package pane

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
	"paso/tui/internal/scene"
)

// A lastStep is the span that the last step worked on, and the value that the step gave it, if any.
type lastStep struct {
	ast.Span
	value string
	// isAsked is set if the user jumped to this step from an answer.
	isAsked bool
}

// lastStep returns nil where the last step would only distract: at an error, in a chosen frame, and on going
// into an expression.
func (p *SourcePane) lastStep(s scene.Scene) *lastStep {
	m := s.Machine
	event := m.Event()
	if event.Node == nil || event.Step != m.Steps() || s.Level > 0 || m.Mishap() != nil {
		return nil
	}
	if s.Program.IsDataflow() && (m.IsChosen() || m.Done() && !p.looksBack || ast.IsInvented(event.Node)) {
		return nil
	}
	_, spans := s.Source()
	found := &lastStep{spans(event.Node), event.Value, p.looksBack}
	if next := s.RunPlace(); next != nil && found.value == "" && found.Contains(spans(next)) && !found.isAsked {
		return nil
	}
	return found
}

// A sourceRow is a row of the text. If under or found is set, it is the row of marks below that text instead.
type sourceRow struct {
	listing.Row
	under *highlight
	found *lastStep
}

// underlined adds rows of marks under the text. The run gets only one such row, so that the lines around it stay put.
// If the last step's value and the next expression are on different rows, the value gets the marks, and the next
// expression is shown only by its arrow and reverse video.
func underlined(text []listing.Row, highlights []highlight, found *lastStep) (rows []sourceRow) {
	valueInView := false
	for _, row := range text {
		valueInView = valueInView || found != nil && (found.value != "" || found.isAsked) && row.Holds(found.Start)
	}
	for _, row := range text {
		rows = append(rows, sourceRow{Row: row})
		run := sourceRow{Row: row}
		if found != nil && row.Holds(found.Start) {
			run.found = found
		}
		var cursor []sourceRow
		for _, h := range highlights {
			switch {
			case !row.Holds(h.Start) || h.caret == "":
			case h.ink == canvas.Cursor:
				cursor = append(cursor, sourceRow{Row: row, under: &h})
			default:
				run.under = &h
			}
		}
		if valueInView && run.found != nil || !valueInView && run.under != nil {
			rows = append(rows, run)
		}
		rows = append(rows, cursor...)
	}
	return rows
}

// marks draws carets under what is next, and a line under what has just been done, with its value beside it.
func (row sourceRow) marks(text listing.Text) canvas.Line {
	left := gutterWidth(text.Source)
	cells := make(canvas.Line, left+max(text.Width, 1))
	fill := func(from, to int, sign string, ink canvas.Ink) {
		for x := max(from, 0); x < min(to, len(cells)); x++ {
			cells[x] = canvas.Span{Text: sign, Ink: ink}
		}
	}
	columns := func(span ast.Span) (from, to int) {
		from = left + text.Column(row.Row, span.Start)
		return min(from, len(cells)-1), min(max(left+text.Column(row.Row, min(span.End, row.End)), from+1), len(cells))
	}
	fill(0, len(cells), " ", canvas.Plain)
	next, nextEnd := -1, -1
	if h := row.under; h != nil {
		next, nextEnd = columns(h.Span)
		fill(next, nextEnd, h.caret, h.caretInk)
	}
	if row.found == nil {
		return cells
	}
	from, to := columns(row.found.Span)
	fill(from, to, "─", canvas.Good)
	if next >= 0 && next != from {
		fill(next, next+1, row.under.caret, row.under.caretInk)
	}
	// The value goes in the gap after its underline, or else in the gap before, but never in the gutter. Carets that
	// touch the underline count as part of it.
	start, end := left, len(cells)
	lineEnd, onLine := to, to-from-len("-- ")
	if from < next && next < to {
		onLine = 0
	}
	switch {
	case next < 0:
	case next > to:
		end = next - 1
	case nextEnd < from:
		start = nextEnd + 1
	default:
		from, to = min(from, next), max(to, nextEnd)
	}
	value, after, before := strings.TrimSpace(row.found.value), end-to-1, from-start-1
	isAfter := after >= min(canvas.Width(value), before)
	label := canvas.Text(canvas.Good, shortened(value, max(after, before)))
	x := from - 1 - label.Width()
	if isAfter {
		x = to + 1
	}
	// Where the gaps are too narrow, the value takes the end of the underline itself.
	if longer := shortened(value, onLine); canvas.Width(longer) > label.Width() && onLine > max(after, before) {
		label = canvas.Text(canvas.Good, " "+longer)
		x = lineEnd - label.Width()
	}
	if label.Width() == 0 {
		return cells
	}
	return cells[:x].Join(label).Join(cells[x+label.Width():])
}

// shortened fits a value to a width, or returns "". It never cuts a word or a number, since "123…" would read as a
// different value.
func shortened(value string, width int) string {
	if canvas.Width(value) <= width {
		return value
	}
	isAtomic := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("._~-/", r)
	}
	for limit := width; limit > 1; limit-- {
		short := diag.Abridge(value, limit)
		kept := short[:max(strings.LastIndex(short, "…"), 0)]
		last, _ := utf8.DecodeLastRuneInString(kept)
		following, _ := utf8.DecodeRuneInString(strings.TrimPrefix(value, kept))
		cutsBetweenWords := !isAtomic(last) || !isAtomic(following)
		if strings.ContainsFunc(kept, isAtomic) && canvas.Width(short) <= width && cutsBetweenWords {
			return short
		}
	}
	return ""
}
