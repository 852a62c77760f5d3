package advice_test

import (
	"strings"
	"testing"

	"paso/machine/internal/view/viewtest"
)

func TestPrologListsAreRecognised(t *testing.T) {
	for text, want := range map[string]bool{"[H|T]": true, "[(H|T)]": false, "[H T]": false} {
		m := viewtest.StepTo(t, viewtest.Start(t, "a.oz", "local H T in set "+text+" = nil end"), "unify-clash", 1)
		if got := strings.Count(m.Event().Text, "H|T") > 1; got != want {
			t.Errorf("%s is explained as: %s", text, m.Event().Text)
		}
	}
}
