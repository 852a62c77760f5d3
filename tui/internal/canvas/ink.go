package canvas

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"paso/syntax/diag"
)

// An Ink is the role of some text, which decides its style. No meaning may depend on ink alone, since there may be no
// colour.
type Ink uint8

// The inks. The script of a web page lists them in this order.
const (
	Plain Ink = iota
	Dim
	Strong
	Accent
	Good
	Bad
	Notice
	Current
	Cursor
	Keyword
	Builtin
	Number
	Quoted
	inks
)

// A Painter turns lines into what is sent to the terminal.
type Painter struct {
	// codes holds each ink's escape sequences. Rendering every span through lipgloss would take most of a frame's time.
	codes             [inks]struct{ open, close string }
	ascii, unaccented bool
}

// NewPainter uses only the terminal's own colours, which suit both light and dark backgrounds. If contrast is set,
// nothing is faint, which suits a projector. If colour is not set, bold and reverse remain.
func NewPainter(renderer *lipgloss.Renderer, colour, contrast, ascii bool) Painter {
	const red, green, yellow, blue, magenta, cyan = "1", "2", "3", "4", "5", "6"
	plain := renderer.NewStyle()
	coloured := func(hue lipgloss.Color) lipgloss.Style {
		if !colour {
			return plain.Bold(contrast)
		}
		return plain.Foreground(hue).Bold(contrast)
	}
	styles := [inks]lipgloss.Style{
		Plain: plain, Dim: plain.Faint(!contrast), Strong: plain.Bold(true),
		Accent: coloured(cyan).Bold(true), Good: coloured(green).Bold(true),
		Bad: coloured(red).Bold(true), Notice: coloured(yellow).Bold(true),
		Current: coloured(yellow).Bold(true).Reverse(true), Cursor: coloured(cyan).Reverse(true),
		Keyword: coloured(magenta), Builtin: coloured(blue), Number: coloured(cyan), Quoted: coloured(green),
	}
	p := Painter{ascii: ascii}
	for ink, style := range styles {
		p.codes[ink].open, p.codes[ink].close, _ = strings.Cut(style.Render("x"), "x")
	}
	return p
}

// asciiSigns replaces each of the screen's signs by one character, so that nothing shifts.
var asciiSigns = strings.NewReplacer(
	"╭", "+", "╮", "+", "╰", "+", "╯", "+", "├", "+", "┤", "+", "└", "`",
	"─", "-", "│", "|", "━", "=", "┊", ":", "┄", "~",
	"▶", ">", "›", ">", "▸", ">", "▾", "-", "●", "*", "○", "o", "◆", "#",
	"•", "*", "□", "?", "✓", "+", "✗", "x", "≠", "#",
	"┬", "+", "┴", "+", "┼", "+", "▲", "^", "▼", "v", "◀", "<", "▷", ")", "░", "!",
	"…", ".", "⋯", ":", "←", "<", "→", ">", "↑", "^", "↓", "v", "·", "-", "↺", "@", "↳", ">", "↻", "@",
	"⟨", "<", "⟩", ">", "†", "+", "μ", "m", "σ", "s", "ξ", "n", "∪", "U",
)

// asciiLetters replaces each Spanish letter or mark by one ASCII character.
var asciiLetters = strings.NewReplacer(
	"á", "a", "é", "e", "í", "i", "ó", "o", "ú", "u", "ü", "u", "ñ", "n",
	"Á", "A", "É", "E", "Í", "I", "Ó", "O", "Ú", "U", "Ü", "U", "Ñ", "N", "¿", " ", "¡", " ", "«", `"`, "»", `"`,
)

// WithoutAccents returns a painter that also leaves out accents and opening marks.
func (p Painter) WithoutAccents() Painter {
	p.unaccented = true
	return p
}

// Paint returns the lines as one string, whose only escape sequences are those of the inks.
func (p Painter) Paint(lines []Line) string {
	var frame strings.Builder
	for i, line := range lines {
		if i > 0 {
			frame.WriteByte('\n')
		}
		ink := Plain
		for _, span := range line {
			if span.Ink != ink && span.Text != "" {
				frame.WriteString(p.codes[ink].close)
				ink = span.Ink
				frame.WriteString(p.codes[ink].open)
			}
			frame.WriteString(diag.Visible(span.Text))
		}
		frame.WriteString(p.codes[ink].close)
	}
	text := frame.String()
	if p.ascii {
		text = asciiSigns.Replace(text)
	}
	if p.unaccented {
		text = asciiLetters.Replace(text)
	}
	return text
}
