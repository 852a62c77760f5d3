package tui

import (
	"os"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

func writeSource(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestOneSaveReportedTwiceKeepsItsNotice(t *testing.T) {
	t.Chdir(t.TempDir())
	watcher, editor := func(d *debugger) { d.reloadIfChanged() }, func(d *debugger) { d.edited(nil) }
	for _, order := range [][]func(*debugger){{watcher, editor}, {editor, watcher}, {watcher, watcher}} {
		writeSource(t, "a.lis", "x := 1;\nwhile false do skip end;\nz := 3")
		d := debug(t, must[*trace.Document](t)(trace.Open("a.lis", nil)))
		d.press(":break 2", "enter")
		writeSource(t, "a.lis", "x := 1;\nz := 3")
		for _, report := range order {
			report(d.top())
			d.settle()
			shows(t, d.View(), "reloaded a.lis", "breakpoint 1")
		}
	}
}

func TestADraftLastsUntilTheDebuggerCloses(t *testing.T) {
	for _, variable := range []string{"TMPDIR", "TMP"} {
		t.Setenv(variable, t.TempDir())
	}
	for text, stays := range map[string]bool{"a := 7": false, "a := (": true} {
		d := debug(t, sample(t, "gcd"))
		d.press("e")
		d.top().edited(nil)
		if shows(t, d.View(), "nothing has changed yet"); !d.top().files.HasDraft() || !d.quits("q") {
			t.Fatal("an untouched draft should be there, and be no reason to ask before quitting")
		}
		writeSource(t, d.top().files.Draft, text)
		shows(t, d.press("R"), map[bool]string{false: "a := 7", true: "still the old run"}[stays])
		if d.close(); d.top().files.HasDraft() != stays {
			t.Errorf("after %q, whether the draft stays should be %v", text, stays)
		}
	}
}

func TestTheErrorScreenKeepsTheErrorInView(t *testing.T) {
	t.Chdir(t.TempDir())
	filler := strings.Repeat("x := 1;\n", 60)
	long := filler + strings.Repeat("\tñ := 1; ", 40) + "y := ) ;\n" + filler
	for _, text := range []string{"", "x := (", "x := 1;\ny :=\n", long} {
		writeSource(t, "a.lis", text)
		for _, whole := range []widget.Size{{1, 1}, {9, 5}, {40, 12}, defaultSize, {160, 50}} {
			d := start(t, Options{}, whole, termenv.Ascii)
			screen := d.press("enter")
			if lines := strings.Split(screen, "\n"); len(lines) != whole.Height ||
				canvas.Width(lines[0]) > whole.Width {
				t.Errorf("it does not fit %v:\n%s", whole, screen)
			}
			if whole.Width >= 40 {
				shows(t, screen, "error[syntax]", "^", "e edit")
			}
			d.close()
		}
	}
}

// settle lets any move end.
func (d *driver) settle() {
	for d.top().mover.isMoving() {
		d.top().mover.resume(d.top().mover.job, laterSlice)
	}
}
