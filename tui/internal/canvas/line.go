// Package canvas builds lines of styled text that fill an exact number of terminal cells.
package canvas

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"paso/syntax/diag"
)

// A Span is text in one ink. It holds no control characters.
type Span struct {
	Text string
	Ink  Ink
}

// A Line is spans side by side.
type Line []Span

// Text returns a line of one span. Control characters are escaped here, so that widths count their escapes.
func Text(ink Ink, text string) Line { return Line(nil).Add(ink, text) }

// Add returns l followed by some text.
func (l Line) Add(ink Ink, text string) Line {
	return l.Join(Line{{diag.Visible(text), ink}})
}

// Join returns l followed by another line.
func (l Line) Join(other Line) Line {
	if len(other) == 0 {
		return slices.Clip(l)
	}
	return append(append(make(Line, 0, len(l)+len(other)), l...), other...)
}

// String returns the text without its inks.
func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.Text)
	}
	return text.String()
}

// Width returns the number of cells that l takes.
func (l Line) Width() int {
	total := 0
	for _, span := range l {
		n, simple := simpleWidth(span.Text)
		if !simple {
			// A cluster such as a flag may straddle two spans.
			return ansi.StringWidth(l.String())
		}
		total += n
	}
	return total
}

// Width returns the number of cells that text takes.
func Width(text string) int {
	if n, simple := simpleWidth(text); simple {
		return n
	}
	return ansi.StringWidth(text)
}

// IsSimple reports whether each character of text certainly takes one cell, so that no search for clusters is needed.
func IsSimple(text string) bool {
	_, simple := simpleWidth(text)
	return simple
}

// simpleWidth counts characters, if all are Latin or the screen's own signs, which take one cell each.
func simpleWidth(text string) (n int, simple bool) {
	for _, r := range text {
		isSign := 0x2500 <= r && r <= 0x25fc || 0x2190 <= r && r <= 0x22ff
		if r >= 0x300 && !isSign && !strings.ContainsRune("…✓✗›•⟨⟩†μσξ", r) {
			return 0, false
		}
		n++
	}
	return n, true
}

// Clip returns l cut to at most width cells, ending in "…" if it was longer.
func (l Line) Clip(width int) Line {
	if l.Width() <= width {
		return l
	}
	for room := width - 1; room >= 0; room-- {
		if clipped := l.prefix(room).Add(Dim, "…"); clipped.Width() <= width {
			return clipped
		}
	}
	return nil
}

func (l Line) prefix(width int) (kept Line) {
	for _, span := range l {
		if Width(span.Text) > width {
			return append(kept, Span{ansi.Truncate(span.Text, width, ""), span.Ink})
		}
		kept, width = append(kept, span), width-Width(span.Text)
	}
	return kept
}

// Fit returns l clipped or padded to exactly width cells.
func (l Line) Fit(width int) Line {
	l = l.Clip(width)
	for l.Width() < width {
		l = l.Add(Plain, strings.Repeat(" ", width-l.Width()))
	}
	return l
}

// Spread returns a line of width cells with left at its start and right at its end. It clips left to make room, and
// drops right if that would take over two thirds of the line.
func Spread(left, right Line, width int) Line {
	if right.Width() == 0 || right.Width()+2 > width*2/3 {
		return left.Fit(width)
	}
	return left.Clip(width - right.Width() - 2).Fit(width - right.Width()).Join(right)
}

// Wrap breaks l at spaces into lines of at most width cells, all but the first indented.
func (l Line) Wrap(width, indent int) []Line {
	width = max(width, 2)
	if indent > width/3 {
		indent = 0
	}
	lines, used := []Line{nil}, 0
	for _, span := range l {
		for _, word := range strings.SplitAfter(span.Text, " ") {
			for word != "" {
				size := Width(strings.TrimSuffix(word, " "))
				if used+size > width && used > indent && (size <= width-indent || used > width-2) {
					lines, used = append(lines, Text(Plain, strings.Repeat(" ", indent))), indent
				}
				piece := word
				if used+Width(word) > width {
					piece = ansi.Truncate(word, width-used, "")
				}
				if size <= width-used || piece == "" {
					word = piece // drop the rest, which is a space or too wide for any line
				}
				lines[len(lines)-1] = append(lines[len(lines)-1], Span{piece, span.Ink})
				used, word = used+Width(piece), word[len(piece):]
			}
		}
	}
	return lines
}

// Block returns exactly height lines of exactly width cells.
func Block(lines []Line, width, height int) []Line {
	block := make([]Line, max(height, 0))
	for i := range block {
		if i < len(lines) {
			block[i] = lines[i]
		}
		block[i] = block[i].Fit(width)
	}
	return block
}

// Beside joins blocks of the same height from left to right.
func Beside(blocks ...[]Line) []Line {
	joined := slices.Clone(blocks[0])
	for _, block := range blocks[1:] {
		for i := range joined {
			joined[i] = joined[i].Join(block[i])
		}
	}
	return joined
}
