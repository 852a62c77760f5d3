package repl

import (
	"strings"
	"testing"

	"paso/syntax"
	"paso/trace/internal/plain"
)

// typeIn gives lines to a new loop, and returns what the loop prints, with a "!" for each error.
func typeIn(t *testing.T, language string, lines ...string) (*Loop, string) {
	var out strings.Builder
	r := &Loop{Runner: plain.Runner{Out: &out, NoSleep: true}, Language: syntax.LanguageNamed(language)}
	for _, line := range lines {
		r.Line(t.Context(), line, false, func(error) { out.WriteString("!\n") })
	}
	return r, strings.Join(strings.Fields(out.String()), " ")
}

func TestWhatAnEntryInherits(t *testing.T) {
	for _, c := range []struct{ language, lines, want string }{
		{"lis", "x := 1\nx := 1 / 0\nx := x + 1", "x = 1 ! x = 2"},
		{"suboz", "local X in set X = 1 X end\nX", "1 !"},
		{"oz", "declare fun {F N}\nN + 1 end\n{F 1}", "2"},
		{"oz", "declare X\nthread {Show X + 1} end\nX = 4", "5"},
	} {
		if _, got := typeIn(t, c.language, strings.Split(c.lines, "\n")...); got != c.want {
			t.Errorf("%s\ngot %q, want %q", c.lines, got, c.want)
		}
	}
}

func TestAnUnfinishedEntryWaitsUntilItIsFinal(t *testing.T) {
	r, got := typeIn(t, "lis", "x := (1 +")
	if got != "" || !r.Unfinished() || r.Last() != nil {
		t.Fatalf("an unfinished entry gave %q", got)
	}
	var reported error
	if r.Line(t.Context(), "", true, func(err error) { reported = err }); reported == nil || r.Unfinished() {
		t.Error("a final, unfinished entry is not an error")
	}
}
