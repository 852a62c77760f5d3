package explain_test

import (
	"regexp"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func TestExpandedFormsSpeakOnlyOfWhatIsWritten(t *testing.T) {
	unwritten := regexp.MustCompile(
		`(list|end|part|function) \d|\b(rest|whole|exception|collect) is\b|(pattern|on) \.|variable _ |.try. at`)
	for program, want := range map[string]string{
		"declare C = {NewCell 0} fun {F} if (C := 1) == 1 then raise over end end a end for X from F do skip end": "" +
			"A new turn: X from F gives a.",
		"{Show [X suchthat X from fun {$} 1 end _ in [1]]}": "The loop is getting the next value from its function.",
		"{Show [a:N b:N+1 if N>1 suchthat N in [1 2]]}":     "The comprehension is adding this element",
		"{Wait [X ~X suchthat lazy X in [1]].1}":            "waits until one of",
		"{Show [K#V suchthat K:V in r(a:1)]}":               "takes the record's fields",
		"declare f(a:X b:g(Y ...) ...) = f(a:1 b:g(2) c:3)": "The free variable Y takes the value 2.",
		"declare f(c:X ...) = f(a:1)":                       "so the equation must fail",
		"{Wait for X in [1] yieldAppend:A do {A [X]} end}":  "The loop yields the elements",
	} {
		var said strings.Builder
		for m := viewtest.Start(t, "a.oz", program); !m.Done(); {
			m.Step(machine.Stops{})
			said.WriteString(m.Event().Text + "\n")
		}
		if got := said.String(); unwritten.MatchString(got) || !strings.Contains(got, want) {
			t.Errorf("%s says %q, or lacks %q:\n%s", program, unwritten.FindString(got), want, got)
		}
	}
}
