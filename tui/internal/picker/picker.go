// Package picker is the screen on which the user chooses a program, when paso is started without one.
package picker

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/listing"
	"paso/tui/internal/widget"
)

// A Picker lists the choices, filters them, and previews the selected choice.
type Picker struct {
	widget.Window
	// Message replaces the footer until the next key.
	Message widget.Notice

	locale    words.Locale
	open      func(Choice) (tea.Cmd, error)
	choices   []Choice
	filter    textinput.Model
	filtering bool
	// matches holds the indexes of the choices that pass the filter.
	matches []int
	// previews holds the documents that have been read, by the index of their choice.
	previews map[int]opened
}

type opened struct {
	doc *trace.Document
	err error
}

const (
	// previewFrom is the least width of a screen that shows the preview. widestList is the most width that the list
	// takes beside the preview.
	previewFrom, widestList = 60, 60
	// titlesFrom is the least width of a list that shows each sample's title. titleColumn is where the title starts.
	titlesFrom, titleColumn = 50, 21
	// pageRows is how far the page keys move.
	pageRows = 10
)

var keyFilter = key.NewBinding(key.WithKeys("/"))

// New returns a picker of the current folder and the samples. It calls open with the user's choice, and shows any
// error.
func New(l words.Locale, open func(Choice) (tea.Cmd, error)) *Picker {
	p := &Picker{locale: l, open: open, choices: choices(".", l), previews: map[int]opened{}}
	p.filter = dialog.NewInput("")
	p.match()
	return p
}

// match keeps the choices that hold every word of the filter.
func (p *Picker) match() {
	wanted := strings.Fields(strings.ToLower(p.filter.Value()))
	p.matches, p.Window = nil, widget.Window{}
	for i, c := range p.choices {
		text := strings.ToLower(strings.Join([]string{c.group, c.Name, c.title, c.about}, " "))
		if !slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(text, word) }) {
			p.matches = append(p.matches, i)
		}
	}
}

// Translate switches to a locale. The selection stays, if the filter still lets it through.
func (p *Picker) Translate(l words.Locale) {
	p.locale = l
	name, offset := "", p.Offset
	if len(p.matches) > 0 {
		name = p.choices[p.matches[p.Selected]].Name
	}
	p.choices, p.previews = choices(".", p.locale), map[int]opened{}
	p.match()
	selected := slices.IndexFunc(p.matches, func(i int) bool { return p.choices[i].Name == name })
	p.Window = widget.Window{Offset: offset, Selected: max(selected, 0)}
}

func (p *Picker) current() opened {
	i := p.matches[p.Selected]
	if known, ok := p.previews[i]; ok {
		return known
	}
	doc, err := p.choices[i].Open()
	return opened{doc, err}
}

// Settle remembers the selected choice's document, and how far the list has scrolled.
func (p *Picker) Settle(whole widget.Size) {
	if len(p.matches) > 0 {
		p.previews[p.matches[p.Selected]] = p.current()
		_, p.Offset = p.rows(listSize(whole))
	}
}

func (p *Picker) move(by int) { p.Selected = max(0, min(p.Selected+by, len(p.matches)-1)) }

// Update handles a key or the mouse wheel.
func (p *Picker) Update(msg tea.Msg) tea.Cmd {
	if mouse, ok := msg.(tea.MouseMsg); ok {
		p.move(map[tea.MouseButton]int{tea.MouseButtonWheelUp: -1, tea.MouseButtonWheelDown: 1}[mouse.Button])
	}
	pressed, ok := msg.(tea.KeyMsg)
	if !ok {
		return nil
	}
	typing := p.filtering && (pressed.Type == tea.KeyRunes || pressed.Type == tea.KeySpace)
	p.Message = nil
	switch {
	case typing:
	case key.Matches(pressed, dialog.KeyAccept):
		return p.choose()
	case key.Matches(pressed, dialog.KeyUp):
		p.move(-1)
	case key.Matches(pressed, dialog.KeyDown):
		p.move(1)
	case key.Matches(pressed, dialog.KeyPageUp):
		p.move(-pageRows)
	case key.Matches(pressed, dialog.KeyPageDown):
		p.move(pageRows)
	case p.filtering && pressed.Type == tea.KeyEsc:
		p.filtering, p.filter = false, dialog.NewInput("")
		p.match()
	case key.Matches(pressed, dialog.KeyClose):
		return tea.Quit
	case key.Matches(pressed, keyFilter):
		p.filtering = true
		return nil
	default:
		typing = p.filtering || pressed.Type == tea.KeyRunes
	}
	if typing {
		p.filtering = true
		p.filter, _ = p.filter.Update(pressed) // a cursor that does not blink returns no command
		p.match()
	}
	return nil
}

// choose passes the selected choice to open, which reads the file again: it may have changed since its preview.
func (p *Picker) choose() tea.Cmd {
	if len(p.matches) == 0 {
		return nil
	}
	delete(p.previews, p.matches[p.Selected])
	cmd, err := p.open(p.choices[p.matches[p.Selected]])
	if err != nil {
		p.Message = widget.Complaint(err)
	}
	return cmd
}

// View draws the whole screen.
func (p *Picker) View(whole widget.Size) []canvas.Line {
	header := canvas.Text(canvas.Accent, " paso  ").Add(canvas.Plain, p.locale.Say("dialog.picker"))
	footer := widget.HintLine(p.locale, widget.Hint{"↑ ↓", "dialog.choose"}, widget.Hint{"enter", "dialog.open"},
		widget.Hint{"/", "dialog.filter"}, widget.Hint{dialog.LocaleKey, "key.brief-locale"},
		widget.Hint{"q", "key.brief-quit"})
	if p.Message != nil {
		footer = p.Message.In(p.locale)
	} else if p.filtering {
		footer = dialog.InputLine(" "+p.locale.Say("dialog.filter-label"), p.filter, whole.Width)
	}
	inside := listSize(whole)
	height, listWidth := inside.Height, inside.Width+widget.Borders
	body := canvas.Stack([]canvas.Panel{p.list(inside)}, listWidth)
	if listWidth < whole.Width {
		preview := p.preview(widget.Size{whole.Width - listWidth - 2, height})
		body = canvas.Beside(body, canvas.Stack([]canvas.Panel{preview}, whole.Width-listWidth))
	}
	return slices.Concat([]canvas.Line{header}, body, []canvas.Line{footer})
}

func listSize(whole widget.Size) widget.Size {
	width := whole.Width
	if width >= previewFrom {
		width = min(width*2/5, widestList)
	}
	return widget.Size{width - widget.Borders, max(whole.Height-4, 1)}
}

func (p *Picker) list(inside widget.Size) canvas.Panel {
	title := canvas.Text(canvas.Strong, " "+p.locale.Say("dialog.list")+" ")
	lines, offset := p.rows(inside)
	if lines == nil {
		noMatch := widget.Placeholder(p.locale.Say("dialog.no-match"))
		return canvas.Panel{Title: title, Height: inside.Height, Lines: noMatch}
	}
	detail := widget.Position(offset, inside.Height, len(lines))
	return canvas.Panel{Title: title, Height: inside.Height, Lines: lines[offset:], Detail: detail}
}

// rows returns the choices under their headings, and how many lines are above the window.
func (p *Picker) rows(inside widget.Size) (lines []canvas.Line, offset int) {
	group, rows := "", widget.Window{Offset: p.Offset}
	for n, i := range p.matches {
		c, ink := p.choices[i], canvas.Plain
		if c.group != group {
			group, lines = c.group, append(lines, canvas.Text(canvas.Accent, " "+c.group))
		}
		if n == p.Selected {
			rows.Selected, ink = len(lines), canvas.Cursor
		}
		line := widget.Margin(n == p.Selected, false).Add(ink, diag.Visible(c.Name))
		if inside.Width >= titlesFrom {
			line = line.Add(canvas.Dim, fmt.Sprintf("%*s%s", max(titleColumn-line.Width(), 1), "", c.title))
		}
		lines = append(lines, line)
	}
	rows.Offset = min(rows.Offset, rows.Selected-1) // keep the heading above the selected row in view
	return lines, rows.Within(inside.Height, len(lines)).Offset
}

func (p *Picker) preview(inside widget.Size) canvas.Panel {
	title := canvas.Text(canvas.Strong, " "+p.locale.Say("dialog.preview")+" ")
	panel := canvas.Panel{Title: title, Height: inside.Height}
	if len(p.matches) == 0 {
		return panel
	}
	c, current := p.choices[p.matches[p.Selected]], p.current()
	if c.title != "" {
		panel.Lines = slices.Concat(canvas.Text(canvas.Strong, " "+c.title).Wrap(inside.Width-1, 1),
			canvas.Text(canvas.Plain, " "+c.about).Wrap(inside.Width-1, 1), []canvas.Line{nil})
	}
	if current.err != nil {
		problem := canvas.Text(canvas.Plain, " ").Join(widget.ErrorLine(current.err, p.locale))
		panel.Lines = append(panel.Lines, problem.Wrap(inside.Width-1, 1)...)
		return panel
	}
	panel.Detail = canvas.Text(canvas.Dim, current.doc.Language.Title)
	text := listing.Text{Source: current.doc.Source, Width: inside.Width - 2}
	for _, row := range text.RowsFrom(0, inside.Height) {
		panel.Lines = append(panel.Lines, canvas.Text(canvas.Plain, " ").Join(text.Draw(row)))
	}
	return panel
}
