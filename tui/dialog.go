package tui

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
)

// A dialog stands below the panes, in place of the explanation, and takes the keys until it is closed.
type dialog interface {
	// view returns at most room.height lines.
	view(d *debugger, room size) []canvas.Line
	press(d *debugger, msg tea.KeyMsg) tea.Cmd
	hints(l words.Locale) []hint
}

// A scrollingDialog remembers, after each event, the position that view shows.
type scrollingDialog interface {
	settle(l words.Locale, room size)
}

func box(title string, detail canvas.Line, lines []canvas.Line, room size) []canvas.Line {
	if room.height < 3 {
		return cut(lines, room.height, room.width)
	}
	if detail.Width() == 0 {
		lines = cut(lines, room.height-2, room.width-2)
	}
	panel := canvas.Panel{Title: canvas.Text(canvas.Accent, " "+title+" "), Detail: detail, Lines: lines, Height: min(len(lines), room.height-2)}
	return canvas.Stack([]canvas.Panel{panel}, room.width)
}

// A pager shows text that may be too long for the screen.
type pager struct {
	title words.Message
	// layOut makes the lines, and is asked again only when the locale or the width changes.
	layOut                func(l words.Locale, width int) []canvas.Line
	locale                words.Locale
	lines                 []canvas.Line
	width, offset, height int
}

// longestPaged bounds the characters of one line that a pager wraps.
const longestPaged = 100_000

func newPager(title words.Message, texts []string) *pager {
	return &pager{title: title, layOut: func(_ words.Locale, width int) (lines []canvas.Line) {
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

func (p *pager) settle(l words.Locale, room size) {
	if width := max(room.width-2, 4); width != p.width || l != p.locale {
		p.width, p.locale, p.lines = width, l, p.layOut(l, width)
	}
	p.height = max(room.height-2, 1)
	p.scroll(0)
}

func (p *pager) view(d *debugger, room size) []canvas.Line {
	shown := *p
	shown.settle(d.app.Locale, room)
	title := diag.Visible(p.title.In(d.app.Locale))
	return box(title, position(shown.offset, shown.height, len(shown.lines)), shown.lines[shown.offset:], room)
}

func (p *pager) scroll(by int) { p.offset = max(0, min(p.offset+by, len(p.lines)-p.height)) }

var (
	keyPageUp   = key.NewBinding(key.WithKeys("pgup", "ctrl+u"))
	keyPageDown = key.NewBinding(key.WithKeys("pgdown", "ctrl+d", " "))
)

func (p *pager) press(d *debugger, msg tea.KeyMsg) tea.Cmd {
	switch {
	case key.Matches(msg, keyUp):
		p.scroll(-1)
	case key.Matches(msg, keyDown):
		p.scroll(1)
	case key.Matches(msg, keyPageUp):
		p.scroll(-p.height)
	case key.Matches(msg, keyPageDown):
		p.scroll(p.height)
	default:
		d.dialog = nil
	}
	return nil
}

func (*pager) hints(l words.Locale) []hint {
	return []hint{{"↑ ↓ " + l.Say("key.space"), "dialog.scroll"}, {localeKey, "key.brief-locale"}, {"esc", "dialog.close"}}
}

// position says which way there is more of a list than its window shows.
func position(offset, height, total int) canvas.Line {
	var parts []string
	if offset > 0 {
		parts = append(parts, fmt.Sprintf("↑%d", offset))
	}
	if below := total - offset - height; below > 0 {
		parts = append(parts, fmt.Sprintf("↓%d", below))
	}
	return canvas.Text(canvas.Dim, strings.Join(parts, " "))
}

// An unsavedQuestion stands between the user and losing marks or edits.
type unsavedQuestion struct{ then func() tea.Cmd }

var (
	keySave    = key.NewBinding(key.WithKeys("s"))
	keyDiscard = key.NewBinding(key.WithKeys("y", "d", "ctrl+c"))
)

func (unsavedQuestion) view(d *debugger, room size) []canvas.Line {
	text := " " + d.say("dialog.unsaved", diag.Visible(d.session.LessonPath()))
	if d.draftIsAhead() {
		text += " " + d.say("dialog.draft-stays", diag.Visible(d.draft))
	}
	return box(d.say("dialog.unsaved-title"), nil, canvas.Text(canvas.Notice, text).Wrap(room.width-2, 1), room)
}

func (q unsavedQuestion) press(d *debugger, msg tea.KeyMsg) tea.Cmd {
	d.dialog = nil
	switch {
	case key.Matches(msg, keyDiscard):
		return q.then()
	case key.Matches(msg, keySave):
		return d.run(func(pulse trace.Pulse) (trace.Answer, error) { return d.session.Do("save", pulse) },
			func(answer trace.Answer, err error) tea.Cmd {
				if err == nil {
					if len(answer.Notes) > 0 {
						d.app.lastWords = append(d.app.lastWords, answer.Lines...)
					}
					return q.then()
				}
				d.complain(err)
				return nil
			})
	}
	return nil
}

func (unsavedQuestion) hints(l words.Locale) []hint {
	return []hint{{l.Say("dialog.discard-key"), "dialog.discard"}, {"s", "dialog.save"}, {"n", "dialog.stay"}}
}
