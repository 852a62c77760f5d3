package tui

import (
	"strings"
	"testing"
)

func TestTheCallsPaneMarksEveryCallThatAnExceptionLeft(t *testing.T) {
	const declarations = "declare\nfun {Inner} raise oops end end\nfun {Outer} 1 + {Inner} end\n"
	for _, last := range []string{"try {Outer _} catch _ then skip end", "{Outer _}"} {
		d := debug(t, source(t, "a.oz", declarations+last))
		if screen := d.press("c", "K"); strings.Count(screen, "✗ exception") != 2 {
			t.Errorf("after %s:\n%s", last, screen)
		}
	}
}
