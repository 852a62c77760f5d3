package state_test

import (
	"os"
	"strings"
	"testing"

	"paso/machine/internal/state"
)

func TestEveryRuleIsDocumented(t *testing.T) {
	var documented []string
	page, err := os.ReadFile("../../../docs/rules.md")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(page)) {
		if rest, ok := strings.CutPrefix(line, "| `"); ok {
			documented = append(documented, rest[:strings.Index(rest, "`")])
		}
	}
	var names []string
	for rule := state.RuleEval; rule < state.Rules; rule++ {
		names = append(names, rule.String())
	}
	if got, want := strings.Join(documented, " "), strings.Join(names, " "); got != want {
		t.Errorf("docs/rules.md lists\n%s\nbut the rules are\n%s", got, want)
	}
}
