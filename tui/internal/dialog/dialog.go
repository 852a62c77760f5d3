// Package dialog holds what takes the keys for a while in the debugger: pagers, menus, questions and prompts. A dialog
// knows nothing of the debugger. It acts through the functions that it was made with.
package dialog

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// A Dialog stands below the panes, in place of the explanation, and takes the keys until it closes.
type Dialog interface {
	// View returns at most room.Height lines, and changes nothing.
	View(l words.Locale, room widget.Size) []canvas.Line
	// Settle is called after each event. It remembers the position that View shows.
	Settle(l words.Locale, room widget.Size)
	Press(l words.Locale, msg tea.KeyMsg) Outcome
	Hints(l words.Locale) []widget.Hint
}

// An Outcome is what a key did to a dialog or a prompt. The zero Outcome leaves it open.
type Outcome struct {
	Closes bool
	// Then, if set, is to be called once the dialog has closed. It may open another dialog.
	Then func() tea.Cmd
	// PassesKey says that the key was not for the dialog, and should do what it usually does.
	PassesKey bool
}

// LocaleKey switches language on every screen, even while text is being typed.
const LocaleKey = "ctrl+l"

// The keys that mean the same in every dialog.
var (
	KeyAccept   = key.NewBinding(key.WithKeys("enter", "ctrl+j"))
	KeyClose    = key.NewBinding(key.WithKeys("esc", "q", "ctrl+c"))
	KeyUp       = key.NewBinding(key.WithKeys("up", "k"))
	KeyDown     = key.NewBinding(key.WithKeys("down", "j"))
	KeyPageUp   = key.NewBinding(key.WithKeys("pgup", "ctrl+u"))
	KeyPageDown = key.NewBinding(key.WithKeys("pgdown", "ctrl+d", " "))
)

var keyNames = strings.NewReplacer("right", "→", "left", "←", "pgdown", "PgDn", "pgup", "PgUp", "down", "↓", "up", "↑")

// KeyName turns Bubble Tea's name for a key into the name that the user sees.
func KeyName(l words.Locale, code string) string {
	if code == " " {
		return l.Say("key.space")
	}
	return keyNames.Replace(code)
}

// KeepPlace scrolls a dialog to where an earlier version of it was, as after a change of locale.
func KeepPlace(earlier, now Dialog) {
	switch earlier := earlier.(type) {
	case *Menu:
		if now, ok := now.(*Menu); ok && now.count == earlier.count {
			now.window = earlier.window
		}
	case *Tree:
		if now, ok := now.(*Tree); ok {
			now.window = earlier.window
		}
	case *Pager:
		if now, ok := now.(*Pager); ok {
			now.offset = earlier.offset
		}
	}
}
