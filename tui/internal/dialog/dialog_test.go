package dialog

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
)

func typed(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)} }

func TestSIsYesOnlyInSpanish(t *testing.T) {
	for _, c := range []struct {
		locale words.Locale
		key    string
		yes    bool
	}{
		{"es", "s", true}, {"es", "y", true}, {"es", "n", false},
		{words.English, "y", true}, {words.English, "s", false},
	} {
		outcome := Replace("a.paso", func() tea.Cmd { return nil }, nil, nil).Press(c.locale, typed(c.key))
		if !outcome.Closes || (outcome.Then != nil) != c.yes {
			t.Errorf("%+v is not so", c)
		}
	}
}

func TestAMenuActsOnItsSelectionAndPassesOtherKeysOn(t *testing.T) {
	chosen := -1
	m := &Menu{count: 2, actions: onEnter("dialog.open", func(i int) tea.Cmd {
		chosen = i
		return nil
	})}
	m.Press(words.English, typed("j"))
	m.Press(words.English, typed("j"))
	if m.Press(words.English, tea.KeyMsg{Type: tea.KeyEnter}).Then(); chosen != 1 {
		t.Errorf("item %d was chosen", chosen)
	}
	if !m.Press(words.English, typed("s")).PassesKey || m.Press(words.English, typed("q")).PassesKey {
		t.Error("s should be passed on, and q should only close the menu")
	}
}

func TestThePromptCompletesAndRecalls(t *testing.T) {
	p := AskCommand("b", []string{"step", "next"}, func(string) []string { return []string{"break", "breaks"} }, nil)
	for _, c := range []struct {
		key  tea.KeyType
		want string
	}{{tea.KeyTab, "break"}, {tea.KeyUp, "next"}, {tea.KeyUp, "step"}, {tea.KeyUp, "step"}, {tea.KeyDown, "next"}} {
		if p.Press(tea.KeyMsg{Type: c.key}); p.input.Value() != c.want {
			t.Errorf("after %v the line is %q, want %q", c.key, p.input.Value(), c.want)
		}
	}
}
