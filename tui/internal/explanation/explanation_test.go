package explanation

import (
	"strings"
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

func TestTheLastSentenceSaysHowTheRunEnded(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.lis", "x := 1 + 2", "x = 3"},
		{"a.lis", "x := 1 / 0", "error["},
		{"a.obl", "+(1, 2)", "The result is 3"},
		{"a.oz", "declare X in thread skip end {Wait X}", "nothing in the program binds X"},
	} {
		session := sessionAt(t, c.name, c.text)
		_, _ = session.Do("goto end", nil) // some of these runs fail
		_, said := Of(session, scene.Of(session, words.English), widget.Size{80, 24}).Sentences()
		if got := said[len(said)-1].String(); !strings.Contains(got, c.want) {
			t.Errorf("%s ends with %q", c.text, got)
		}
	}
}
