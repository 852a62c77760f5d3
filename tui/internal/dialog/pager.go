package dialog

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// A Pager shows text that may be too long for the screen.
type Pager struct {
	title words.Message
	// layOut makes the lines, and is asked again only when the locale or the width changes.
	layOut                func(l words.Locale, width int) []canvas.Line
	locale                words.Locale
	lines                 []canvas.Line
	width, offset, height int
}

// longestPaged bounds the characters of one line that a pager wraps.
const longestPaged = 100_000

// NewPager returns a pager that wraps lines of text.
func NewPager(title words.Message, texts []string) *Pager {
	return &Pager{title: title, layOut: func(_ words.Locale, width int) (lines []canvas.Line) {
		for _, text := range texts {
			for text = diag.Elide(text, longestPaged); ; {
				// Wrapping a piece at a time keeps one endless word from taking quadratic time.
				piece := strings.TrimSuffix(diag.Elide(text, 20*width), "…")
				lines = append(lines, canvas.Text(canvas.Plain, " "+piece).Wrap(width, 3)...)
				text = text[len(piece):]
				if text == "" || piece == "" {
					break
				}
			}
		}
		return lines
	}}
}

// Settle lays the text out again if the width or the locale has changed.
func (p *Pager) Settle(l words.Locale, room widget.Size) {
	if width := max(room.Width-2, 4); width != p.width || l != p.locale {
		p.width, p.locale, p.lines = width, l, p.layOut(l, width)
	}
	p.height = max(room.Height-2, 1)
	p.Scroll(0)
}

// View draws the lines that are in view, in a box.
func (p *Pager) View(l words.Locale, room widget.Size) []canvas.Line {
	shown := *p
	shown.Settle(l, room)
	title := diag.Visible(p.title.In(l))
	detail := widget.Position(shown.offset, shown.height, len(shown.lines))
	return widget.Box(title, detail, shown.lines[shown.offset:], room)
}

// Scroll moves the text by some lines.
func (p *Pager) Scroll(by int) { p.offset = max(0, min(p.offset+by, len(p.lines)-p.height)) }

// Press scrolls. Any other key closes the pager.
func (p *Pager) Press(_ words.Locale, msg tea.KeyMsg) Outcome {
	switch {
	case key.Matches(msg, KeyUp):
		p.Scroll(-1)
	case key.Matches(msg, KeyDown):
		p.Scroll(1)
	case key.Matches(msg, KeyPageUp):
		p.Scroll(-p.height)
	case key.Matches(msg, KeyPageDown):
		p.Scroll(p.height)
	default:
		return Outcome{Closes: true}
	}
	return Outcome{}
}

// Hints names the keys for the footer.
func (*Pager) Hints(l words.Locale) []widget.Hint {
	scroll := "↑ ↓ " + l.Say("key.space")
	return []widget.Hint{{scroll, "dialog.scroll"}, {LocaleKey, "key.brief-locale"}, {"esc", "dialog.close"}}
}
