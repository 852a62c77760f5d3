package errorscreen

import (
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paso/trace"
)

func TestTheScreenClosesOnceTheFileParses(t *testing.T) {
	text := "x := 1;\ny := )"
	open := func() (tea.Cmd, error) {
		_, err := trace.Read("a.lis", []byte(text), nil)
		return nil, err
	}
	s, reload := &Screen{Path: "a.lis", Open: open}, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("R")}
	s.Press(reload)
	if path, line := s.place(); s.IsClosed() || !CanShow(s.Path, s.Problem) || path != "a.lis" || line != 2 {
		t.Fatalf("the problem is %v, at %s:%d", s.Problem, path, line)
	}
	text = "y := 2"
	if s.Press(reload); !s.IsClosed() || s.Problem != nil {
		t.Errorf("the problem is still %v", s.Problem)
	}
}
