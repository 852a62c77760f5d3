package terminal

import (
	"slices"
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/loop"
)

// burstGap is shorter than the time between two keys that a person types.
const burstGap = 10 * time.Millisecond

// ConsoleKeys turns the key events of a Windows console into the events that a terminal gives. A console delivers a
// paste key by key, so keys are held until there is a gap, and a burst of text is then passed on as a paste.
type ConsoleKeys struct {
	held []tea.KeyMsg
	// arrived counts the keys, so that a timer knows whether any came after it was set.
	arrived int
	// Press receives each key, or the whole of a paste.
	Press func(tea.KeyMsg) tea.Cmd
}

// Take holds a key, and returns the timer that will pass it on.
func (c *ConsoleKeys) Take(msg tea.KeyMsg) tea.Cmd {
	if msg.Type == tea.KeyRunes && len(msg.Runes) == 1 {
		r := msg.Runes[0]
		if r == 0 {
			return nil // Ctrl, Alt or an accent, pressed by itself
		}
		// AltGr is reported as Alt. AltGr never types a plain letter or digit.
		msg.Alt = msg.Alt && r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r))
	}
	c.held = append(c.held, msg)
	c.arrived++
	arrived := c.arrived
	return loop.After(burstGap, func() tea.Cmd {
		if c.arrived != arrived {
			return nil
		}
		return c.release()
	})
}

func (c *ConsoleKeys) release() tea.Cmd {
	held := c.held
	c.held = nil
	if text, pasted := pastedText(held); pasted {
		return c.Press(tea.KeyMsg{Type: tea.KeyRunes, Runes: text, Paste: true})
	}
	var cmds []tea.Cmd
	for _, msg := range held {
		cmds = append(cmds, c.Press(msg))
	}
	return tea.Batch(cmds...)
}

// pastedText returns the text of a burst of keys, and reports whether it was pasted. A held key, or two keys pressed
// almost together, do not count as a paste.
func pastedText(burst []tea.KeyMsg) (text []rune, pasted bool) {
	var units []uint16
	for _, msg := range burst {
		switch {
		case msg.Type == tea.KeyRunes && len(msg.Runes) == 1:
			units = append(units, uint16(msg.Runes[0]))
		case msg.Type == tea.KeyEnter || msg.Type == tea.KeyCtrlJ:
			units = append(units, '\n')
		case msg.Type == tea.KeyTab:
			units = append(units, '\t')
		default:
			return nil, false
		}
	}
	text = utf16.Decode(units)
	// A character that takes two UTF-16 events is also passed on as a paste, so that it arrives whole.
	return text, len(slices.Compact(slices.Clone(text))) > 2 || len(text) < len(units)
}
