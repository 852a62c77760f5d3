package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/syntax/words"
)

// TestAFewKeysMarkTheFaultyLine asks about the first value on offer, and chooses a row without opening any.
func TestAFewKeysMarkTheFaultyLine(t *testing.T) {
	for _, c := range []struct {
		path string
		line int
	}{
		{"homework/rev.oz", 8},
		{"homework/arbol.oz", 16},
		{"homework/mcd.lis", 9},
		{"homework/banco.obl", 14},
		{"homework/lista.pares", 9},
		{"faulty/average.lis", 2},
		{"faulty/power.pares", 3},
		{"faulty/counter.obl", 4},
		{"faulty/largest.oz", 3},
		{"faulty/squares.oz", 4},
		{"faulty/till.oz", 8},
	} {
		for _, l := range []words.Locale{words.English, spanish} {
			text := must[[]byte](t)(os.ReadFile("testdata/" + c.path))
			options := Options{Document: source(t, filepath.Base(c.path), string(text)), Locale: l}
			d := start(t, options, defaultSize, termenv.Ascii)
			screen, marked := d.press("c", "y", "enter"), regexp.MustCompile(fmt.Sprintf(`(?m)^│.?› ?%d[ ┊]`, c.line))
			marks := func(key string) bool { return marked.MatchString(d.press(key)) }
			if !slices.ContainsFunc(strings.Fields("1 2 3 4 5 6 7 8 9 0 down"), marks) {
				t.Errorf("%s: a row in view should mark line %d:\n%s", c.path, c.line, screen)
			}
		}
	}
}

func homeworkInSpanish(t *testing.T, name string) Options {
	t.Helper()
	text := must[[]byte](t)(os.ReadFile("testdata/homework/" + name))
	return Options{Document: source(t, name, string(text)), Locale: spanish}
}

func TestTheSelectedRowIsShownWhole(t *testing.T) {
	d := start(t, homeworkInSpanish(t, "banco.obl"), defaultSize, termenv.Ascii)
	shows(t, d.press("c", "y", "1"), "en d (el objeto #1)", "not +(get d.puntos, 1) ")
	shows(t, d.press("8"), "clon ", "not el cl…")
	d = start(t, homeworkInSpanish(t, "arbol.oz"), defaultSize, termenv.Ascii)
	shows(t, d.press("c", "y", "2"), "16 …der:{Insertar I K}", "15 …clave:C", "(+N) ocultas")
	shows(t, d.press("8", "enter"), "Este paso da nodo(", "not │ nodo(clave:2 …) ─")
}

func TestTheResultOfLISIsItsState(t *testing.T) {
	d := start(t, homeworkInSpanish(t, "mcd.lis"), defaultSize, termenv.Ascii)
	shows(t, d.press("c"), "el estado final de las variables", "not sin valor")
}

func TestBranchesOpenAndShut(t *testing.T) {
	d := debug(t, source(t, "a.lis", "a := 100;\nb := 2 + 3;\nc := a + b"))
	shows(t, d.press("c", "y", "enter"), "100 + 5 = 105", "a = 100", "b = 2 + 3 = 5")
	shows(t, d.press("2", "left"), "▸100 + 5", "not ├ a = 100")
	shows(t, d.press("right", "right"), "3›", "├ a = 100")
	shows(t, d.press("left", "9", "ctrl+l"), "2›", "Por qué")
	shows(t, d.press("4", "enter"), "not Por qué", "En este paso, b pasa a valer 5")
}

func TestAnyPartOfWhatWasPrintedIsOffered(t *testing.T) {
	for _, printer := range []string{"Show", "Browse"} {
		d := debug(t, source(t, "a.oz", "{"+printer+" r(a:1+1 b:2*3)}"))
		shows(t, d.press("c", "y"), "output 1: r(a:2 b:6)", "├ a: 2", "└ b: 6")
		shows(t, d.press("3"), "2*3 = 6", "not 1+1 =")
		d = debug(t, source(t, "a.oz", "{"+printer+" [1+1 2*3]}"))
		shows(t, d.press("c", "y"), "├ element 1: 2")
		shows(t, d.press("3"), "2*3 = 6", "not 1+1 =")
	}
}

func TestEveryElementOfALongListHasARow(t *testing.T) {
	d := debug(t, source(t, "a.oz", "{Show a} {Show {Map {List.number 1 45 1} fun {$ X} X*2 end}}"))
	shows(t, d.press("c", "y", "2"), "▸ has more", "(+")
	shows(t, d.press("2", "right"), "element 1: 1*2", "element 6: 6*2")
	for screen := d.View(); !regexp.MustCompile(`›.*the parts after the first 40`).MatchString(screen); {
		earlier := screen
		if screen = d.press("down"); screen == earlier {
			t.Fatalf("no row leads to the later elements:\n%s", screen)
		}
	}
	shows(t, d.press("right", "down", "down", "down", "down", "down"), "element 45: 45*2")
}

func TestAnUnfinishedLineLeadsToTheChainOfItsHang(t *testing.T) {
	const text = `declare
proc {Count N Out} if N < 3 then Rest in Out = N|Rest {Count N+1 Rest} end end
Xs thread {Count 1 Xs} end
{Browse thread {Map Xs fun {$ X} X*X end} end}`
	d := debug(t, source(t, "a.oz", text))
	shows(t, d.press("c", "y", "enter"), "would bind the missing part", "held Rest last", "`else`", "not handed on")
	shows(t, d.press("3", "enter"), "not Why", "held Rest last")
}

func TestAnArgumentThatNoRuleMatchesIsOfferedFirst(t *testing.T) {
	d := debug(t, source(t, "a.pares", "let val f = fn (x, y) => x in f (3 + 4) end"))
	shows(t, d.press("c", "y"), "1› the argument = 7")
	shows(t, d.press("enter"), "3 + 4 = 7")
}

func TestALineOfOutputLeadsToItsStep(t *testing.T) {
	d := debug(t, source(t, "a.oz", "{Show 1+1}\n{Browse 2*3}\n{Show c}"))
	for screen := d.press("c"); !strings.Contains(screen, "[Browser]"); {
		screen = d.press("tab")
	}
	shows(t, d.press("up"), "› 6", "enter go to its step")
	shows(t, d.press("y"), "output 2: 6", "2*3 = 6")
	d.press("esc", "enter")
	if event := d.top().session.Machine().Event(); event.Rule.String() != "browse" {
		t.Errorf("enter should go to the step that browsed, but went to %q", event.Text)
	}
}

var (
	tutorialProgram = regexp.MustCompile("(?s)```oz (\\S+)\n(.*?)```")
	tutorialScreen  = regexp.MustCompile(
		"(?s)<!-- keys: ([^\n]*?)(?:; after s/([^/]*)/([^/]*)/)? -->\n```text\n(.*?)```",
	)
)

// TestTheTutorialsScreens presses the keys in the comment above each screen, from the start of the program. A comment
// may also give an edit to make first.
func TestTheTutorialsScreens(t *testing.T) {
	pages := map[string]words.Locale{"../docs/tutorial.md": words.English, "../docs/es/tutorial.md": spanish}
	for path, l := range pages {
		page := string(must[[]byte](t)(os.ReadFile(path)))
		program, screens := tutorialProgram.FindStringSubmatch(page), 0
		golden(t, path, tutorialScreen.ReplaceAllStringFunc(page, func(block string) string {
			parts := tutorialScreen.FindStringSubmatch(block)
			edited := strings.Replace(program[2], parts[2], parts[3], 1)
			options := Options{Document: source(t, program[1], edited), Locale: l}
			screen := start(t, options, defaultSize, termenv.Ascii).press(strings.Fields(parts[1])...)
			screens++
			return strings.TrimSuffix(block, parts[4]+"```") + strings.TrimRight(screen, " \n") + "\n```"
		}))
		if screens == 0 {
			t.Errorf("%s has no screens", path)
		}
	}
}
