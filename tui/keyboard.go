package tui

import (
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/dialog"
)

// A count is the digits that the user has typed before a key.
type count string

// with adds digits to a count, as far as an int64 can hold them.
func (c count) with(digits string) count {
	const longest = 15
	c += count(digits)
	return c[:min(len(c), longest)]
}

// times returns how often a key should repeat its action.
func (c count) times() int {
	const most = 1_000_000_000
	if n, err := strconv.Atoi(string(c)); err == nil {
		return min(n, most)
	}
	return 1
}

// keyPlaying holds the keys that do not stop the player.
var keyPlaying = key.NewBinding(key.WithKeys(" ", "+", "=", "-"))

// press acts on a key.
func (d *debugger) press(msg tea.KeyMsg) tea.Cmd {
	d.message, d.quiz.hasBegun = nil, true
	switch {
	case d.mover.isMoving():
		return d.mover.pause()
	case d.prompt != nil:
		outcome := d.prompt.Press(msg)
		if outcome.Closes {
			d.prompt = nil
		}
		return d.follow(outcome, msg)
	case d.dialog != nil:
		outcome := d.dialog.Press(d.app.Locale, msg)
		if outcome.Closes {
			d.dialog = nil
		}
		return d.follow(outcome, msg)
	case msg.Paste:
		return nil
	case msg.Type == tea.KeyRunes && !msg.Alt && strings.Trim(msg.String(), "0123456789") == "":
		d.count = d.count.with(msg.String())
		return nil
	}
	d.player.playing = d.player.playing && key.Matches(msg, keyPlaying)
	defer func() { d.count = "" }()
	for _, k := range hotkeys {
		if key.Matches(msg, k.Binding) {
			return k.act(d)
		}
	}
	return nil
}

// follow does what remains to be done after a key has closed a prompt or a dialog.
func (d *debugger) follow(outcome dialog.Outcome, msg tea.KeyMsg) tea.Cmd {
	switch {
	case outcome.Then != nil:
		return outcome.Then()
	case outcome.PassesKey:
		return d.press(msg)
	}
	return nil
}
