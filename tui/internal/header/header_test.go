package header

import (
	"strings"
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

func TestTheStepOutlastsTheRestOfTheHeader(t *testing.T) {
	h := Of(sessionAt(t, "count.lis", "x := 1; x := 2", "goto end", "goto 1"), words.English)
	for width := 12; width <= 120; width++ {
		line := h.Draw(width)
		if !strings.Contains(line.String(), "step 1 of") || line.Width() > width {
			t.Fatalf("at width %d: %q", width, line)
		}
	}
	if bar := h.Scrubber(80); bar.StepAt(0) != 0 || bar.StepAt(79) != h.length || !bar.Covers(78) || bar.Covers(0) {
		t.Errorf("the bar is %+v", bar)
	}
}
