package tui

import (
	"testing"
	"unicode/utf16"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/terminal"
)

// burst sends text as a Windows console does, an event for each UTF-16 unit, and then lets the timers run out.
func (d *driver) burst(text string, alt bool) string {
	if d.console == nil {
		d.console = &terminal.ConsoleKeys{Press: d.app.press}
	}
	var timers []tea.Cmd
	for _, unit := range utf16.Encode([]rune(text)) {
		msg := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune(unit)}, Alt: alt}
		if unit == '\r' {
			msg = tea.KeyMsg{Type: tea.KeyEnter}
		}
		if _, timer := d.Update(msg); timer != nil {
			timers = append(timers, timer)
		}
	}
	for _, timer := range timers {
		d.Update(timer())
	}
	d.settle()
	return d.View()
}

func TestAltGrTypesItsCharacter(t *testing.T) {
	d := debug(t, sample(t, "unification-lesson"))
	first := d.press("]")
	second := d.press("]")
	if first == second || d.burst("\x00\x00[", true) != first || d.burst("\x00\x00]", true) != second {
		t.Errorf("[ and ] did not go between marks:\n%s", d.View())
	}
	if d.burst("s", true) != second {
		t.Error("Alt+s was taken for s")
	}
}

func TestAConsolesPasteIsNotKeys(t *testing.T) {
	d := debug(t, sample(t, "records"))
	shows(t, d.burst("local X in\rset X = 1 end", false), "step 0 ")
	shows(t, d.burst("ssss", false), "step 4 ")
	d.burst("2", false)
	d.burst("\x00", false)
	shows(t, d.burst("s", false), "step 6 ")
	d.burst("p", false)
	shows(t, d.burst("+{40\r2}", false), ":print +{40 2}_")
	shows(t, d.burst("\r", false), " 42")
	d.burst("/", false)
	shows(t, d.burst("𝑥", false), "/𝑥")
}
