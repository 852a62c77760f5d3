package scene

import (
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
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

func TestTheRunHasNoPlaceOnceItHasFinished(t *testing.T) {
	session := sessionAt(t, "a.lis", "x := 1;\ny := 2", "break 2", "continue")
	s := Of(session, words.English)
	if s.HasFinished() || s.Place(s.RunPlace()) != "2:1" || s.Breakpoints[0].Sign() != "●" {
		t.Errorf("the run is at %s, with breakpoints %v", s.Place(s.RunPlace()), s.Breakpoints)
	}
	must[trace.Answer](t)(session.Do("goto end", nil))
	if s = Of(session, words.English); !s.HasFinished() || s.RunPlace() != nil || s.HasEndedWithoutResult() {
		t.Error("a finished LIS run should have a result and no place")
	}
}
