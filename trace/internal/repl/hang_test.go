package repl

import (
	"errors"
	"io"
	"strings"
	"testing"

	"paso/syntax"
	"paso/syntax/diag"
	"paso/trace/internal/plain"
)

func TestAChainGivesPositionsInTheEntryThatHoldsThem(t *testing.T) {
	r := &Loop{Runner: plain.Runner{Out: io.Discard, NoSleep: true}, Language: syntax.LanguageNamed("oz")}
	var reported strings.Builder
	report := func(err error) {
		if failure, ok := errors.AsType[*diag.Error](err); ok {
			reported.WriteString(failure.Report())
		}
	}
	for _, line := range []string{
		"declare proc {Q} X Y in", "thread X = Y + 1 end", "thread Y = X + 1 end", "{Wait X} end", "{Q}",
	} {
		r.Line(t.Context(), line, false, report)
	}
	if want := "waiting for Y, at 2:12"; !strings.Contains(reported.String(), want) {
		t.Errorf("want %q in:\n%s", want, reported.String())
	}
}
