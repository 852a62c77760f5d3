package book_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"paso/machine"
	"paso/syntax/words"
)

var update = flag.Bool("update", false, "rewrite the expected states")

// programs calls test with each program of testdata, and the path of its expected states.
func programs(t *testing.T, test func(t *testing.T, source, expected string)) {
	t.Helper()
	paths, err := filepath.Glob("testdata/*.oz")
	if err != nil || paths == nil {
		t.Fatal("there are no programs:", err)
	}
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		expected := strings.TrimSuffix(path, "oz") + "states"
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, string(source), expected) })
	}
}

func TestEveryStateOfARun(t *testing.T) {
	programs(t, func(t *testing.T, source, expected string) {
		got := transcript(start(t, source))
		if *update {
			if err := os.WriteFile(expected, []byte(got), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(expected); err != nil || got != string(want) {
			t.Errorf("the states differ from %s (%v):\n%s", expected, err, got)
		}
	})
}

func TestEveryRuleIsExplainedWithinItsLines(t *testing.T) {
	const columns, bookRules = 76, 15 + 4 // NewCell, Exchange, NewPort and Send have rules of their own
	for _, locale := range words.Locales() {
		generals := map[string]bool{}
		programs(t, func(t *testing.T, source, _ string) {
			m := start(t, source)
			m.SetLocale(locale)
			for !m.Done() {
				m.Step(machine.Stops{})
				step := m.Book().LastStep().Explain()
				generals[step.General] = true
				general, use := utf8.RuneCountInString(step.General), utf8.RuneCountInString(step.Use)
				if general == 0 || general > columns || use > 2*columns || step.Use != m.Event().Text {
					t.Errorf("step %d is explained by %+v, and its event by %q", m.Steps(), step, m.Event().Text)
				}
			}
		})
		if len(generals) != bookRules {
			t.Errorf("%d rules are stated in %s, want %d", len(generals), locale, bookRules)
		}
	}
}
