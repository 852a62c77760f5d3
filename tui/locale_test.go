package tui

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/samples"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/widget"
)

const spanish words.Locale = "es"

func inSpanish(t fataler, name string) Options {
	return Options{Document: sampleIn(t, name, spanish), Locale: spanish}
}

func TestSwitchingGivesTheScreenOfTheOtherLocale(t *testing.T) {
	for _, c := range []struct{ name, keys string }{
		{"records", "12s"}, {"clash", "c"}, {"cells", "?"}, {"cells", ":help enter"},
		{"records", "m"}, {"records", "t f(X enter"},
		{"records", ":contnue enter"}, {"lists", "45s shift+tab shift+tab down down"}, {"unification-lesson", "]]"},
		{"gcd", "c tab y down"}, {"race", "30s :threads enter"}, {"lists", "45s :calls enter"},
	} {
		keys := strings.Fields(c.keys)
		d := debug(t, sample(t, c.name))
		english, want := d.press(keys...), start(t, inSpanish(t, c.name), defaultSize, termenv.Ascii).press(keys...)
		// The source may be scrolled differently, so the rest of each line is compared.
		got := d.press(dialog.LocaleKey)
		if !slices.Equal(besideSource(got), besideSource(want)) || got == english {
			t.Errorf("%s after %s shows\n%s\nrather than\n%s", c.name, c.keys, got, want)
		}
		if back := d.press(dialog.LocaleKey); !slices.Equal(besideSource(back), besideSource(english)) {
			t.Errorf("%s after %s came back to\n%s\nrather than\n%s", c.name, c.keys, back, english)
		}
	}
}

func besideSource(screen string) []string {
	lines := strings.Split(screen, "\n")
	for i, line := range lines {
		if _, rest, found := strings.Cut(line, "││"); found {
			lines[i] = rest
		}
	}
	return lines
}

func TestSwitchingKeepsTheUsersWorkOnASample(t *testing.T) {
	d := debug(t, sample(t, "records"))
	shows(t, d.press("b", "3s", dialog.LocaleKey, "L"), "paso 3", "Puntos de parada", "● 1")
	d = debug(t, sample(t, "records"))
	shows(t, d.press("m", "mine my note", "enter", dialog.LocaleKey), "my note", "Ligaduras")
}

func TestSwitchingKeepsTheScheduleOfASample(t *testing.T) {
	doc := sample(t, "race")
	doc.Schedule.Seed = 15
	d := debug(t, doc)
	shows(t, d.press("c", dialog.LocaleKey, ":", "history @Balance", "enter"), "paso 72 en 6:4: 5")
}

func TestSwitchingKeepsTheInputAndTheArgumentsOfASample(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"accumulators", "dataflow-lesson", "closure-lesson"} {
		writeSource(t, "input.txt", "typed")
		s := must[samples.Sample](t)(samples.Find(name))
		setup := trace.Setup{InputFile: "input.txt", Arguments: []string{"given"}}
		doc := must[*trace.Document](t)(setup.Read(s.File(), s.Source(), nil))
		d := debug(t, doc)
		writeSource(t, "input.txt", "changed") // input is read only once, since it may be a pipe
		d.press(dialog.LocaleKey)
		translated := d.top().document()
		world := translated.Programs[0].World
		if input, _ := world.Input(0); translated == doc || input != "typed" ||
			!slices.Equal(world.Arguments, setup.Arguments) {
			t.Errorf("%s has the input %q and the arguments %q", name, input, world.Arguments)
		}
	}
}

func TestSwitchingKeepsTheOccursCheck(t *testing.T) {
	d := debug(t, sample(t, "occurs-lesson"))
	shows(t, d.press(":", "occurs-check on", "enter", ":", "goto end", "enter", dialog.LocaleKey), "error[unify]")
}

func TestASampleCanBeExportedAfterSwitching(t *testing.T) {
	t.Chdir(t.TempDir())
	d := debug(t, sample(t, "gcd"))
	d.press(dialog.LocaleKey, ":", "export page to 1", "enter")
	if _, err := os.Stat("page.html"); err != nil {
		t.Errorf("%v\n%s", err, d.View())
	}
}

func TestThePickerAndTheErrorScreenFollowTheLocale(t *testing.T) {
	t.Chdir(t.TempDir())
	writeSource(t, "a.oz", "local X in X")
	d := start(t, Options{}, defaultSize, termenv.Ascii)
	shows(t, d.press("enter", dialog.LocaleKey), "Corrige el archivo", "not never closed")
	shows(t, d.press("q", "down"), "Esta carpeta", "Asignación única")
	shows(t, d.press(dialog.LocaleKey), "This folder", "Single assignment")
}

func TestEveryLineOfHelpFitsItsColumn(t *testing.T) {
	for _, l := range words.Locales() {
		var lines []canvas.Line
		for _, group := range append(helpGroups(l), dialog.Signs) {
			lines = append(lines, group.Draw(l)...)
		}
		for _, line := range lines {
			if line.Width() > dialog.HelpColumn {
				t.Errorf("%q takes %d cells", line, line.Width())
			}
		}
	}
}

func TestDrawingChangesNothing(t *testing.T) {
	for _, keys := range []string{"45s", "45s tab 9j", "45s shift+tab shift+tab 5j", "? space", "c tab y down"} {
		d := debug(t, sample(t, "lists"))
		before := d.press(strings.Fields(keys)...)
		d.resize(widget.Size{30, 9})
		d.View()
		d.resize(defaultSize)
		if after := d.View(); after != before {
			t.Errorf("after %s, drawing at another size turned\n%s\ninto\n%s", keys, before, after)
		}
	}
}
