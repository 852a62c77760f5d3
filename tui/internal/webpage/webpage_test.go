package webpage

import (
	"slices"
	"testing"

	"paso/machine"
	"paso/samples"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/layout"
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

func TestAPagesPanesMakeUpTheScreens(t *testing.T) {
	for _, sample := range samples.All() {
		session, l := sessionAt(t, sample.File(), string(sample.Source())), layout.New()
		l.Fit(session.Program(), machine.Limits{}, machine.Schedule{})
		for _, command := range []string{"goto 0", "goto 15", "goto end"} {
			must[trace.Answer](t)(session.Do(command, nil))
			s := scene.Of(session, words.English)
			for _, room := range []widget.Size{wideRoom, presentedRoom, narrowRoom} {
				got := make([]canvas.Line, room.Height)
				for _, drawn := range panesOf(l, s, room) {
					for i, line := range drawn.Lines {
						got[drawn.Y+i] = got[drawn.Y+i].Fit(drawn.X).Join(line)
					}
				}
				if want := l.Draw(s, room); !slices.EqualFunc(got, want, slices.Equal) {
					t.Errorf("%s after %s at %v has\n%s\nwant\n%s", sample.File(), command, room, got, want)
				}
			}
		}
	}
}
