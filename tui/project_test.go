package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/trace"
)

func TestALongFileNameHidesNeitherTheLineNorAThreadsState(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"Main.oz": "functor import GhostThatHunts define {Wait {GhostThatHunts.start}} end",
		"GhostThatHunts.oz": "functor export Start define\nfun {Start} X Y in\n" +
			"thread Y = X + 1 end {Delay 1}\nX = 1\nY end\nend",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d := debug(t, must[*trace.Document](t)(trace.Open(filepath.Join(folder, "Main.oz"), nil)))
	screen := d.press(":", "break GhostThatHunts.oz:4", "enter", "c")
	for _, want := range []string{"GhostThatHunts.oz:4:1 ─╮", "waiting for X", "…:3:"} {
		if !strings.Contains(screen, want) {
			t.Errorf("the screen lacks %q:\n%s", want, screen)
		}
	}
}
