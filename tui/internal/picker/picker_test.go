package picker

import (
	"errors"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/tui/internal/widget"
)

func TestTypingFiltersAndEnterOpens(t *testing.T) {
	t.Chdir(t.TempDir())
	p := New(words.English, func(c Choice) (tea.Cmd, error) { return nil, errors.New("cannot open " + c.Name) })
	p.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("gcd")})
	p.Update(tea.KeyMsg{Type: tea.KeyEnter})
	if lines := p.View(widget.Size{80, 24}); len(lines) != 24 || lines[23].String() != "cannot open gcd" {
		t.Errorf("got %q", lines)
	}
}
