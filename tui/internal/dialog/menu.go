package dialog

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// A Menu is a dialog in which the user chooses one of some lines.
type Menu struct {
	window widget.Window
	title  words.Message
	count  int
	item   func(i int) string
	// place returns the expression that an item is about, or nil.
	place   func(i int) ast.Node
	actions []menuAction
	// typed, if set, takes any character that is typed. Only the menu of values has it.
	typed func(tea.KeyMsg) tea.Cmd
}

// A menuAction is something that can be done with the selected item. The footer names the first of its keys.
type menuAction struct {
	keys []string
	help words.ID
	act  func(i int) tea.Cmd
}

// Place returns the expression that the selected item is about, or nil.
func (m *Menu) Place() ast.Node { return m.place(m.window.Selected) }

// ListsValues reports whether the menu was made by Values.
func (m *Menu) ListsValues() bool { return m.typed != nil }

// SettleIn is like Settle, for a menu that is drawn by Fill.
func (m *Menu) SettleIn(room widget.Size) {
	m.window = m.window.Within(room.Height-widget.Borders, m.count)
}

func (m *Menu) height(room widget.Size) int { return max(min(m.count, room.Height/2), 1) }

// Settle scrolls the selection into view.
func (m *Menu) Settle(_ words.Locale, room widget.Size) {
	m.window = m.window.Within(m.height(room), m.count)
}

func (m *Menu) line(i int, shown widget.Window) canvas.Line {
	margin, ink := canvas.Text(canvas.Plain, "  "), canvas.Plain
	if i == shown.Selected {
		margin, ink = canvas.Text(canvas.Accent, "› "), canvas.Strong
	}
	if m.ListsValues() {
		margin = rowMargin(i-shown.Offset, i == shown.Selected)
	}
	return margin.Add(ink, m.item(i))
}

// Fill draws the menu in a box of exactly the room's size, with one line for each item.
func (m *Menu) Fill(l words.Locale, room widget.Size) []canvas.Line {
	lines := make([]canvas.Line, room.Height-widget.Borders)
	shown := m.window.Within(len(lines), m.count)
	for y := range min(len(lines), m.count) {
		lines[y] = m.line(shown.Offset+y, shown)
	}
	return widget.Box(m.title.In(l), widget.Position(shown.Offset, len(lines), m.count), lines, room)
}

// View draws the menu in a box of up to half the room. Long items wrap while there are rows to spare.
func (m *Menu) View(l words.Locale, room widget.Size) []canvas.Line {
	height := m.height(room)
	shown := m.window.Within(height, m.count)
	var lines []canvas.Line
	for i := shown.Offset; i < min(shown.Offset+height, m.count); i++ {
		line := m.line(i, shown)
		if wrapped := line.Wrap(room.Width-2, 4); len(lines)+len(wrapped)+shown.Offset+height-i <= room.Height-1 {
			lines = append(lines, wrapped...)
		} else {
			lines = append(lines, line)
		}
	}
	return widget.Box(m.title.In(l), widget.Position(shown.Offset, height, m.count), lines, room)
}

// Press moves the selection or acts on it. Any other key closes the menu and does what it usually does, so that a menu
// is never in the way.
func (m *Menu) Press(_ words.Locale, msg tea.KeyMsg) Outcome {
	if row, isDigit := rowOfDigit(msg, m.window, m.count); isDigit && m.ListsValues() {
		return Outcome{Closes: true, Then: func() tea.Cmd { return m.actions[0].act(row) }}
	}
	if m.typed != nil && msg.Type == tea.KeyRunes {
		return Outcome{Closes: true, Then: func() tea.Cmd { return m.typed(msg) }}
	}
	for _, a := range m.actions {
		if slices.Contains(a.keys, msg.String()) {
			return Outcome{Closes: true, Then: func() tea.Cmd { return a.act(m.window.Selected) }}
		}
	}
	switch {
	case key.Matches(msg, KeyUp):
		m.window.Selected = max(m.window.Selected-1, 0)
	case key.Matches(msg, KeyDown):
		m.window.Selected = min(m.window.Selected+1, m.count-1)
	default:
		return Outcome{Closes: true, PassesKey: !key.Matches(msg, KeyClose)}
	}
	return Outcome{}
}

// Hints names the keys for the footer.
func (m *Menu) Hints(l words.Locale) []widget.Hint {
	hints := []widget.Hint{{"↑ ↓", "dialog.choose"}}
	for _, a := range m.actions {
		hints = append(hints, widget.Hint{KeyName(l, a.keys[0]), a.help})
	}
	if m.ListsValues() {
		hints[1].Keys += " 0-9"
	}
	hints = append(hints, widget.Hint{"esc", "dialog.close"})
	if m.typed != nil {
		hints = append(hints, widget.Hint{"a-z", "screen.type-an-expression"})
	}
	return hints
}
