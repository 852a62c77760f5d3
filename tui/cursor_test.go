package tui

import "testing"

func TestTheLineOfALoopBreaksAtEachTurn(t *testing.T) {
	d := debug(t, source(t, "a.lis", "k := 0;\nwhile k < 5 do\n  k := k + 1\nend"))
	shows(t, d.press("j", "b"), "breakpoint 1 at 2:7: k < 5")
	shows(t, d.press("b"), "breakpoint 1 is deleted")
	shows(t, d.press("><", "b"), "breakpoint 2 at 2:1", "only before")
	shows(t, d.press("kj", "b"), "breakpoint 2 is deleted")
	shows(t, d.press("B", "k = 2", "enter", "c"), "stopped by breakpoint 3", "k = 2")
	shows(t, debug(t, source(t, "a.oz", "for K in 1..5 do\n  +{K 1}\nend")).press("b"), "breakpoint 1 at 2:3")
}
