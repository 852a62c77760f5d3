package tui

import (
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"paso/samples"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/widget"
)

var update = flag.Bool("update", false, "rewrite the golden files and the picture")

type fataler interface {
	Helper()
	Fatal(args ...any)
}

// A driver plays the part of Bubble Tea's loop, without its timers.
type driver struct {
	*app
}

func must[T any](t fataler) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func source(t fataler, name, text string) *trace.Document {
	return must[*trace.Document](t)(trace.Read(name, []byte(text), nil))
}

func sample(t fataler, name string) *trace.Document { return sampleIn(t, name, words.English) }

func sampleIn(t fataler, name string, l words.Locale) *trace.Document {
	s := must[samples.Sample](t)(samples.Find(name)).In(l)
	return source(t, s.File(), string(s.Source()))
}

func terms(t fataler, pairs ...string) *trace.Document {
	return &trace.Document{File: must[*syntax.File](t)(syntax.ParseEquations(pairs))}
}

func start(t fataler, options Options, whole widget.Size, profile termenv.Profile) *driver {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	d := &driver{app: blankApp(options, renderer)}
	if err := d.begin(); err != nil {
		t.Fatal(err)
	}
	d.Update(tea.WindowSizeMsg{Width: whole.Width, Height: whole.Height})
	return d
}

func debug(t fataler, doc *trace.Document) *driver {
	return start(t, Options{Document: doc}, defaultSize, termenv.Ascii)
}

var namedKeys = map[string]tea.KeyType{}

func init() {
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		namedKeys[kind.String()] = kind
	}
	namedKeys["space"] = tea.KeySpace
}

func keyMessage(word string) tea.KeyMsg {
	kind, named := namedKeys[word]
	switch {
	case !named:
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)}
	case kind == tea.KeySpace:
		return tea.KeyMsg{Type: kind, Runes: []rune{' '}}
	}
	return tea.KeyMsg{Type: kind}
}

// press sends named keys, or else the characters of a word as if typed fast, and returns the screen once any
// move has ended.
func (d *driver) press(keys ...string) string {
	for i, word := range keys {
		if i > 0 {
			d.View()
		}
		d.send(word)
	}
	return d.View()
}

// send is press for one key, but draws nothing.
func (d *driver) send(word string) {
	d.Update(keyMessage(word))
	for len(d.debuggers) > 0 && d.top().mover.isMoving() {
		d.top().mover.resume(d.top().mover.job, laterSlice)
	}
}

// quits reports whether a key ends the program.
func (d *driver) quits(word string) bool {
	_, cmd := d.Update(keyMessage(word))
	return cmd != nil && cmd() == tea.Quit()
}

func (d *driver) step() int64 { return d.top().session.Machine().Steps() }

func shows(t *testing.T, screen string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if unwanted, negated := strings.CutPrefix(text, "not "); strings.Contains(screen, unwanted) == negated {
			t.Fatalf("wanted %q in\n%s", text, screen)
		}
	}
}

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if want := must[[]byte](t)(os.ReadFile(path)); got != string(want) {
		t.Errorf("%s differs; `go test ./tui -update` accepts this:\n%s", path, got)
	}
}

func TestScreens(t *testing.T) {
	large, small := widget.Size{160, 50}, widget.Size{40, 12}
	for _, c := range []struct {
		name    string
		options Options
		size    widget.Size
		keys    string
	}{
		{"suboz-80x24", Options{Document: sample(t, "reply-slot")}, defaultSize, "b 21s"},
		{"suboz-160x50", Options{Document: sample(t, "reply-slot")}, large, "b 21s"},
		{"suboz-40x12", Options{Document: sample(t, "records")}, small, "18s"},
		{"frames", Options{Document: sample(t, "lists")}, defaultSize, "45s shift+tab shift+tab down down"},
		{"lis", Options{Document: sample(t, "pipelines")}, defaultSize, "9s"},
		{"pares", Options{Document: sample(t, "patterns")}, defaultSize, "2u 4s"},
		{"pares-sml", Options{Document: sample(t, "constructors")}, defaultSize, "19s"},
		{"obliq-clones", Options{Document: sample(t, "clones")}, defaultSize, "19s"},
		{"obliq-closures", Options{Document: sample(t, "counters")}, large, "22s"},
		{"why", Options{Document: sample(t, "aliasing")}, defaultSize, "16s tab 3j y down"},
		{"lesson", Options{Document: sample(t, "unification-lesson"), Present: true}, defaultSize, "]]]]"},
		{"ascii", Options{Document: sample(t, "clash"), Present: true, ASCII: true}, widget.Size{60, 18}, "c"},
		{"help", Options{Document: sample(t, "cells")}, widget.Size{120, 36}, "?"},
		{"picker", Options{}, defaultSize, "down down"},
		{"es-suboz", inSpanish(t, "reply-slot"), defaultSize, "b 21s"},
		{"es-lis", inSpanish(t, "pipelines"), defaultSize, "9s"},
		{"es-pares", inSpanish(t, "patterns"), defaultSize, "2u 4s"},
		{"es-obliq", inSpanish(t, "clones"), defaultSize, "19s"},
		{"es-lesson", inSpanish(t, "unification-lesson"), defaultSize, "P ]]]]"},
		{"es-clash", inSpanish(t, "clash"), defaultSize, "P c"},
		{"es-help", inSpanish(t, "cells"), defaultSize, "?"},
		{"es-picker", Options{Locale: spanish}, defaultSize, "down down"},
	} {
		golden(
			t,
			"testdata/screens/"+c.name+".txt",
			start(t, c.options, c.size, termenv.Ascii).press(strings.Fields(c.keys)...)+"\n",
		)
	}
}

func TestUnificationScreens(t *testing.T) {
	for name, c := range map[string]struct {
		doc  *trace.Document
		keys string
	}{
		"bind":      {terms(t, "f(X b)", "f(a Y)"), "ss"},
		"alias":     {terms(t, "f(X Y a)", "f(Y Z Z)"), "sss"},
		"decompose": {terms(t, "p(at:pt(X 2) tag:T)", "p(at:pt(1 Y) tag:red)"), "ss"},
		"clash":     {terms(t, "[A box(qty:3)]", "[1 box(qty:4)]"), "c"},
		"cycle":     {sample(t, "cycles"), "cS"},
		"undone":    {sample(t, "case-rollback"), "10s"},
	} {
		for extension, profile := range map[string]termenv.Profile{".txt": termenv.Ascii, ".ansi": termenv.ANSI} {
			screen := start(t, Options{Document: c.doc, Present: true}, defaultSize, profile).press(c.keys)
			if strings.Contains(screen, "\x1b[") != (profile == termenv.ANSI) {
				t.Errorf("%s%s has the wrong kind of styling", name, extension)
			}
			golden(t, "testdata/screens/unify-"+name+extension, screen+"\n")
		}
	}
}

func TestEveryKeyIsDocumented(t *testing.T) {
	page := string(must[[]byte](t)(os.ReadFile("../docs/keys.md")))
	for _, group := range keyGroups() {
		table := "## " + words.English.Say(group.title) + "\n\n| key | does |\n|---|---|\n"
		for _, k := range group.keys {
			table += "| `" + strings.ReplaceAll(
				k.names(words.English),
				" ",
				"` `",
			) + "` | " + words.English.Say(
				k.help,
			) + " |\n"
		}
		if !strings.Contains(page, table+"\n") {
			t.Errorf("docs/keys.md should have\n%s", table)
		}
	}
}
