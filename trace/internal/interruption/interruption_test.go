package interruption

import (
	"context"
	"errors"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/testdata/fixture"
)

func TestTheHintIsKeptInEveryLocale(t *testing.T) {
	run := fixture.Start(t, "a.oz", "local G in fun{G N} {G +{N 1}} end {G 0} end", machine.Options{})
	run.GoTo(200_000)
	err := At(run.Machine, run.Program, "es")
	if !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "200000") {
		t.Error(err)
	}
	english, spanish := err.Hint(words.English), err.Hint("es")
	if !strings.Contains(english, "`G` at 1:12 keeps repeating") || err.Hint("") != english || spanish == english {
		t.Errorf("the hints are %q and %q", english, spanish)
	}
	if run.Repeating() != spanish {
		t.Error("the machine has lost its locale")
	}
}
