package handout

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"paso/syntax/diag"
)

// Text is the Markup of plain text.
type Text struct{}

// textWidth is the column at which a line wraps. A piece that is wider is left whole.
const textWidth = 80

// The margins of a state's lines, and of their continuations.
const (
	margin        = "       "
	hangingMargin = margin + "    "
)

func (Text) code(text string) string           { return diag.Visible(text) }
func (Text) prose(text string) string          { return diag.Visible(text) }
func (Text) name(letter, number string) string { return letter + number }
func (Text) closing() string                   { return "" }

func (Text) listing(lines []string) string {
	var text strings.Builder
	text.WriteString("\n")
	for i, source := range lines {
		text.WriteString(strings.TrimRight(fmt.Sprintf("%5d  %s", i+1, diag.Visible(source)), " ") + "\n")
	}
	return text.String()
}

func (Text) state(step int64, heading string, lines []line) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\n%5d. %s\n", step, heading)
	for _, pieces := range lines {
		row := margin + pieces[0]
		for i, piece := range pieces[1:] {
			switch {
			case piece == lineBreak:
				text.WriteString(row + "\n")
			case pieces[i] == lineBreak:
				row = margin + "  " + piece // under the first stack, which follows ({
			case ansi.StringWidth(row)+1+ansi.StringWidth(piece) > textWidth:
				text.WriteString(row + "\n")
				row = hangingMargin + piece
			default:
				row += " " + piece
			}
		}
		text.WriteString(row + "\n")
	}
	return text.String()
}

func (Text) beginning() string             { return "" }
func (Text) pageBreak() string             { return "\n" }
func (Text) sentence(marked string) string { return marked }
func (t Text) section(title string) string { return t.prose(title) + "\n" }

func (Text) item(number int, paragraphs []paragraph) string {
	text, start := "\n", fmt.Sprintf("%2d. ", number)
	for _, p := range paragraphs {
		switch {
		case p.isProgram:
			text += strings.TrimRight(fmt.Sprintf("%s%3s | %s", start, p.label, p.text), " ") + "\n"
		default:
			if p.label != "" {
				start += "  " + p.label + " "
			}
			hanging := strings.Repeat(" ", len(start))
			if p.label == "" {
				hanging += "  "
			}
			text += start + strings.ReplaceAll(ansi.Wrap(p.text, textWidth-len(hanging), ""), "\n", "\n"+hanging) + "\n"
		}
		start = "    "
	}
	return text
}
