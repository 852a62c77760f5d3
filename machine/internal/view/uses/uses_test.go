package uses_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func TestOnlyWhatTheProgramCanMakeIsUsed(t *testing.T) {
	if got := viewtest.Start(t, "a.lis", "x := 1").Uses(); got != (machine.Uses{}) {
		t.Errorf("an assignment uses %+v", got)
	}
	for text, want := range map[string]bool{
		"{Show 1}":                      false,
		"thread {Show 1} end":           true,
		"{Show {ByNeed fun {$} 1 end}}": true,
	} {
		if got := viewtest.Start(t, "a.oz", text).Uses().Threads; got != want {
			t.Errorf("%s: Threads is %v", text, got)
		}
	}
}
