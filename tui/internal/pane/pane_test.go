package pane

import (
	"os"
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

func must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// sessionAt opens a program and gives it some commands.
func sessionAt(t *testing.T, name, text string, commands ...string) *trace.Session {
	t.Helper()
	s := trace.NewSession(must[*trace.Document](t)(trace.Read(name, []byte(text), nil)), 0, machine.Limits{})
	for _, command := range commands {
		must[trace.Answer](t)(s.Do(command, nil))
	}
	return s
}

const factorial = "local F in fun{F N} if =={N 0} then 1 else *{N {F -{N 1}}} end end {F 3} end"

func TestPanesAskInsteadOfActing(t *testing.T) {
	session := sessionAt(t, "a.oz", factorial, "goto 20")
	s, inside := scene.Of(session, words.English), widget.Size{40, 10}
	if got := Continuation.New().(Scroller).Scroll(s, 2); got != (ChooseFrame{2}) {
		t.Errorf("moving in Continuation asked for %#v", got)
	}
	if got := Source.New().(Clicker).Click(s, inside, 0, 0); got != (ToggleBreakpoint{}) {
		t.Errorf("a click in the gutter asked for %#v", got)
	}
	calls := &CallsPane{}
	for !calls.CatchUp(s, inside, session) {
		continue
	}
	calls.Scroll(s, -Tallest)
	if got, ok := calls.Enter(s).(GoTo); !ok || got.Step >= 20 {
		t.Errorf("entering the first call asked for %#v", got)
	}
	if session.Machine().Steps() != 20 || session.Level() != 0 || len(session.Breakpoints()) != 0 {
		t.Error("a pane changed the session")
	}
}

func TestNoRecordIsDrawnTwiceAtAnyStep(t *testing.T) {
	names := []string{"homework/arbol.oz", "homework/banco.obl", "homework/lista.pares", "pictures/cycle.oz"}
	for _, name := range names {
		session := sessionAt(t, name, string(must[[]byte](t)(os.ReadFile("../../testdata/"+name))))
		s, store := scene.Of(session, words.English), Store.New().(*StorePane)
		s.HasFocus = true
		for m, room := session.Machine(), (widget.Size{38, 9}); !m.Done(); m.Step(machine.Stops{}) {
			drawn, ok := store.drawing(s, room)
			if !ok || drawn.Size.X > room.Width || drawn.Size.Y > room.Height {
				t.Fatalf("%s at step %d: no picture fits", name, m.Steps())
			}
			met := map[int64]bool{}
			for _, item := range drawn.items {
				if item.Field == 0 && met[item.ID] {
					t.Fatalf("%s at step %d: #%d is drawn twice", name, m.Steps(), item.ID)
				}
				met[item.ID] = true
			}
		}
	}
}

func TestAValueIsNotCutInANumberOrAWord(t *testing.T) {
	for _, c := range []struct {
		value string
		width int
		want  string
	}{
		{"123456", 6, "123456"}, {"123456", 5, ""}, {"3.14159", 5, ""}, {"~12345", 4, ""}, {"{num: 84}", 4, ""},
		{"[1 23456789]", 10, "[1 …]"}, {"(1, 2.71828)", 9, "(1, …)"}, {"object{saldo=>100}", 17, "object{saldo=>…}"},
	} {
		if got := shortened(c.value, c.width); got != c.want {
			t.Errorf("%s in %d cells is %q, not %q", c.value, c.width, got, c.want)
		}
	}
}
