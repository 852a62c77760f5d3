// Package listing wraps a program's text into rows and colours its syntax, at a cost that depends only on the rows in
// view.
package listing

import (
	"slices"
	"strings"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
)

const (
	tabWidth = 4
	// A level of indentation is levelWidth spaces. Compact hides levelsAtOnce at a time, so the text seldom shifts.
	levelWidth   = 3
	levelsAtOnce = 4
	// A long line is wrapped in pieces of chunkBytes, so that drawing a part of it does not wrap all of it.
	chunkBytes = 4096
)

// A Text is a source broken into rows of a width.
type Text struct {
	Source *ast.Source
	Width  int
	// Signs holds the signs of breakpoints, by offset. A sign is drawn before its expression, unless the expression
	// starts its line, where the gutter shows the sign.
	Signs map[int]string
	// isCompact draws each level of indentation as one space, and the first hiddenLevels as none.
	isCompact    bool
	hiddenLevels int
}

// Compact returns the text with less indentation, so that the line at an offset is indented by at most a quarter of the
// width. It suits a generated text, in which each level is levelWidth spaces.
func (w Text) Compact(offset int) Text {
	line := w.Source.Slice(w.Source.Line(w.Source.LineOf(offset)))
	levels := (len(line) - len(strings.TrimLeft(line, " "))) / levelWidth
	excess := max(levels-w.Width/4, 0)
	w.isCompact, w.hiddenLevels = true, (excess+levelsAtOnce-1)/levelsAtOnce*levelsAtOnce
	return w
}

// A Row is the part of a line that fits the width. It is drawn after an indent.
type Row struct {
	ast.Span
	indent int
	last   bool // whether the row ends its line
}

// Holds reports whether a byte offset is in the row. The end of a line belongs to the line's last row.
func (r Row) Holds(offset int) bool {
	return r.Start <= offset && (offset < r.End || offset == r.End && r.last)
}

// glyph returns how the character at an offset is drawn, after any sign, and its size in bytes.
func (w Text) glyph(offset int) (sign, shown string, size int) {
	text := w.Source.Text
	r, size := utf8.DecodeRuneInString(text[offset:])
	sign = w.Signs[offset]
	if sign != "" {
		if before := strings.TrimRight(text[:offset], " \t"); before == "" || strings.HasSuffix(before, "\n") {
			sign = ""
		}
	}
	if r == ' ' && w.isCompact {
		start := len(strings.TrimRight(text[:offset], " "))
		isHidden := (offset-start)%levelWidth != 0 || (offset-start)/levelWidth < w.hiddenLevels
		if isHidden && (start == 0 || text[start-1] == '\n') {
			return sign, "", size
		}
	}
	if r == '\t' {
		return sign, strings.Repeat(" ", tabWidth), size
	}
	return sign, diag.Visible(text[offset : offset+size]), size
}

// measure returns the cells that the character at an offset takes with its sign, its size in bytes, and whether it is
// drawn as one space.
func (w Text) measure(offset int) (cells, size int, isSpace bool) {
	c := w.Source.Text[offset]
	if isLiteral := c > ' ' && c <= '~' || c == ' ' && !w.isCompact; isLiteral && len(w.Signs) == 0 {
		return 1, 1, c == ' '
	}
	sign, shown, size := w.glyph(offset)
	return canvas.Width(sign) + canvas.Width(shown), size, shown == " "
}

// chunk returns the rows of the line that holds an offset, or of the part of it around the offset.
func (w Text) chunk(offset int) []Row {
	text, line := w.Source.Text, w.Source.Line(w.Source.LineOf(offset))
	boundary := func(n int) int {
		at := min(line.Start+n*chunkBytes, line.End)
		for at < line.End && !utf8.RuneStart(text[at]) {
			at++
		}
		return at
	}
	n := max(min(offset, line.End-1)-line.Start, 0) / chunkBytes
	start, end, width := boundary(n), boundary(n+1), max(w.Width, 1)
	head := text[line.Start:boundary(1)]
	lead := head[:len(head)-len(strings.TrimLeft(head, " \t"))]
	indent := len(lead) + (tabWidth-1)*strings.Count(lead, "\t")
	if w.isCompact {
		indent = max(indent/levelWidth-w.hiddenLevels, 0)
	}
	hanging := min(indent+2, width/3)

	var rows []Row
	row, space := Row{Span: ast.Span{Start: start}, indent: min(n, 1) * hanging}, 0
	for at, used := start, row.indent; at < end; {
		cells, size, isSpace := w.measure(at)
		used += cells
		if used > width && at > row.Start {
			row.End = at
			if space > max(row.Start, line.Start+len(lead)) {
				row.End = space
			}
			rows, row = append(rows, row), Row{Span: ast.Span{Start: row.End}, indent: hanging}
			at, used = row.Start, hanging
			continue
		}
		at += size
		if isSpace {
			space = at
		}
	}
	row.End, row.last = end, end == line.End
	return append(rows, row)
}

// RowsFrom returns up to count rows, starting with the row that holds an offset.
func (w Text) RowsFrom(offset, count int) (rows []Row) {
	for end := w.Source.Line(w.Source.Lines()).End; len(rows) < count && offset <= end; {
		chunk := w.chunk(offset)
		rows = append(rows, chunk[max(0, slices.IndexFunc(chunk, func(r Row) bool { return r.Holds(offset) })):]...)
		if last := rows[len(rows)-1]; last.last {
			offset = last.End + 1
		} else {
			offset = last.End
		}
	}
	return rows[:max(0, min(len(rows), count))]
}

// RowsOfLine counts the rows of the line that holds an offset. A very long line is counted only in part.
func (w Text) RowsOfLine(offset int) int { return len(w.chunk(offset)) }

// back finds the row that holds an offset, and returns the start of the row count rows above it.
func (w Text) back(offset, count int) int {
	for {
		chunk := w.chunk(offset)
		i := max(0, slices.IndexFunc(chunk, func(r Row) bool { return r.Holds(offset) }))
		if i >= count || chunk[0].Start == 0 {
			return chunk[max(i-count, 0)].Start
		}
		offset, count = chunk[0].Start-1, count-i-1
		for !utf8.RuneStart(w.Source.Text[offset]) {
			offset--
		}
	}
}

// Reveal returns the offset of a top row that brings an offset into view with some context. It keeps the old top if it
// can.
func (w Text) Reveal(top, offset, height int) int {
	height = max(height, 1)
	context := min(2, (height-1)/3)
	lowest, highest := w.back(offset, context), w.back(offset, height-1-context)
	if top < highest || top > lowest {
		top = w.back(offset, height/3)
	}
	return min(top, w.back(w.Source.Line(w.Source.Lines()).End, height-1))
}

// Column returns the cell of a row at which the character at an offset is drawn.
func (w Text) Column(row Row, offset int) int {
	column := row.indent
	for at := row.Start; at < row.End && at <= offset; {
		sign, shown, size := w.glyph(at)
		column += canvas.Width(sign)
		if at < offset {
			column += canvas.Width(shown)
		}
		at += size
	}
	return column
}

// OffsetAt returns the offset of the character that is drawn at a cell of a row.
func (w Text) OffsetAt(row Row, column int) int {
	at := row.Start
	for used := row.indent; at < row.End; {
		cells, size, _ := w.measure(at)
		used += cells
		if used > column || at+size == row.End {
			break
		}
		at += size
	}
	return at
}

var tokenInks = [...]canvas.Ink{
	ast.Keyword: canvas.Keyword, ast.Builtin: canvas.Builtin, ast.Number: canvas.Number,
	ast.Quoted: canvas.Quoted, ast.Symbol: canvas.Quoted, ast.Comment: canvas.Dim,
}

// Draw returns a row with its syntax coloured.
func (w Text) Draw(row Row, highlights ...Highlight) canvas.Line {
	line, tokens := canvas.Text(canvas.Plain, strings.Repeat(" ", row.indent)), w.Source.TokensFrom(row.Start)
	for at := row.Start; at < row.End; {
		for len(tokens) > 0 && tokens[0].End <= at {
			tokens = tokens[1:]
		}
		ink := canvas.Plain
		if len(tokens) > 0 && tokens[0].Start <= at {
			ink = tokenInks[tokens[0].Class]
		}
		for _, h := range highlights {
			if row.Holds(h.Start) && h.Start <= at && at < h.End {
				ink = h.Ink
			}
		}
		sign, shown, size := w.glyph(at)
		if sign != "" {
			line = append(line, canvas.Span{Text: sign, Ink: canvas.Bad})
		}
		if last := &line[len(line)-1]; last.Ink == ink {
			last.Text += shown
		} else {
			line = append(line, canvas.Span{Text: shown, Ink: ink})
		}
		at += size
	}
	return line
}

// A Highlight is a span whose first row is drawn in an ink of its own.
type Highlight struct {
	ast.Span
	Ink canvas.Ink
}
