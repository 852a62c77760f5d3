package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

func ozProgram(t fataler, name string) *trace.Document {
	return source(t, name, string(must[[]byte](t)(os.ReadFile("testdata/oz/"+name))))
}

func ozPrograms(t fataler) (docs []*trace.Document) {
	for _, path := range must[[]string](t)(filepath.Glob("testdata/oz/*.oz")) {
		docs = append(docs, ozProgram(t, filepath.Base(path)))
	}
	return docs
}

func TestOzScreens(t *testing.T) {
	large := widget.Size{160, 50}
	for _, c := range []struct {
		name, program string
		locale        words.Locale
		size          widget.Size
		keys          string
	}{
		{"oz-80x24", "bakery.oz", words.English, defaultSize, "60s"},
		{"oz-160x50", "sieve.oz", words.English, large, "400s"},
		{"oz-lanes", "lazy.oz", words.English, defaultSize, "90s T"},
		{"oz-objects", "objects.oz", words.English, large, "end"},
		{"es-oz-blocked", "deadlock.oz", spanish, defaultSize, "end"},
		{"es-oz-lanes", "buffer.oz", spanish, large, "300s T"},
	} {
		d := start(t, Options{Document: ozProgram(t, c.program), Locale: c.locale}, c.size, termenv.Ascii)
		golden(t, "testdata/screens/"+c.name+".txt", d.press(strings.Fields(c.keys)...)+"\n")
	}
}

// stepUntil makes single steps in one direction up to the first screen that has a text.
func stepUntil(t *testing.T, d *driver, key, text string) string {
	t.Helper()
	for before := int64(-1); before != d.step(); d.press(key) {
		if screen := d.View(); strings.Contains(screen, text) {
			return screen
		}
		before = d.step()
	}
	t.Fatalf("no step shows %q; the last is\n%s", text, d.View())
	return ""
}

func TestAConsumerWaitsAndWakesInBothDirections(t *testing.T) {
	d := debug(t, ozProgram(t, "bakery.oz"))
	waiting := stepUntil(t, d, "s", "1 waiting for Loaves")
	shows(t, waiting, "thread 1 waits for more", "Loaves  _  ← thread 2", "not Store")
	shows(t, stepUntil(t, d, "s", "Loaves  1|_"), "100 ms", "•")
	shows(t, stepUntil(t, d, "s", "1 ready"), "thread 1 has 1 to read: 1|_")
	shows(t, stepUntil(t, d, "s", "sold(1)"), "thread 1 ·")
	stepUntil(t, d, "S", "1 waiting for Loaves")
	if again := stepUntil(t, d, "S", "•1 waiting for Loaves"); again != waiting {
		t.Errorf("going back shows\n%s\nfor\n%s", again, waiting)
	}
}

func TestOzPanes(t *testing.T) {
	for _, c := range []struct {
		name, keys string
		want       []string
	}{
		{"bakery.oz", "30s tab up", []string{"thread 1 · 12:4", "▶12", "{Sell Loaves 0}"}},
		{"bakery.oz", "30s tab up s", []string{"thread 2 (Loaves) · 4:"}},
		{"bakery.oz", "end", []string{"takings(60)", "The 9 lines", "Loaves = [1 2 3]", "not no value", "not Show ="}},
		{"deadlock.oz", "end", []string{"error[blocked]", "threads 2 (A) and 3 (B)", "sum(_ _)", "live", "◀ 2"}},
		{"lazy.oz", "90s", []string{"Naturals  1|2|_  ← lazy", "{Sum Xr 2 □}"}},
		{"server.oz", "52s", []string{"thread 2 has 2 to read", "not Store"}},
		{"sieve.oz", "400s", []string{"1 waiting for more of Primes", "Numbers  2|3|4|5|6|_", "not Store"}},
		{"left-out.oz", "12j", []string{"1 block is left out", "░", "✗", "not Threads"}},
		{"objects.oz", "end", []string{"@balance: 50", `"hello"`, "not Threads"}},
		{"objects.oz", "T", []string{"only one thread"}},
		{"uncaught.oz", "end", []string{"An error ended a thread", "… failed", "mainGoesOn"}},
	} {
		shows(t, debug(t, ozProgram(t, c.name)).press(strings.Fields(c.keys)...), c.want...)
	}
}

func TestAnUncaughtErrorIsShownAndTheRunGoesOn(t *testing.T) {
	d := debug(t, ozProgram(t, "uncaught.oz"))
	shows(t, stepUntil(t, d, "s", "Only thread 2 {Worker crane 9} has"), "error[exception]", "✗ 5", "… failed")
	shows(t, d.press("s"), "not Only thread", "… failed")
}

func TestABrowsedLineIsMarkedWhenItGrows(t *testing.T) {
	d := debug(t, ozProgram(t, "lazy.oz"))
	stepUntil(t, d, "s", "•1|2|_")
	shows(t, d.press("3s"), "│  1|2|_", "not •1|2|_")
}

func TestAClickOnALaneGoesToItsStep(t *testing.T) {
	d := debug(t, ozProgram(t, "bakery.oz"))
	for y, line := range strings.Split(d.press("60s", "T"), "\n") {
		if before, _, found := strings.Cut(line, "▲"); found {
			d.Update(tea.MouseMsg{X: len([]rune(before)), Y: y, Button: tea.MouseButtonLeft})
		}
	}
	shows(t, d.press("T"), " wake ", "1 ready")
}

func TestEveryStepOfOzIsDrawnInItsOwnWords(t *testing.T) {
	for _, doc := range ozPrograms(t) {
		d := start(t, Options{Document: doc, ASCII: true}, widget.Size{120, 40}, termenv.Ascii)
		for ; !d.top().session.Machine().Done() && d.step() < 250; d.Update(keyMessage("s")) {
			screen := d.View()
			shows(t, screen, "not predefined", "not |   _ = ", "not A#B = ", "not  $ = ", "not  $   free")
			if strings.ContainsFunc(screen, func(r rune) bool { return r > '~' }) {
				t.Fatalf("a sign is not ASCII:\n%s", screen)
			}
		}
	}
}

func TestABoundVariableGoesByANameThatMeansItHere(t *testing.T) {
	const program = "local F in fun{F Xs} case Xs of nil then 1 [] X|Xr then 2 end end " +
		"local X in set X = 3 {F X} end end"
	shows(
		t,
		start(t, Options{Document: source(t, "a.oz", program)}, defaultSize, termenv.Ascii).press("c"),
		"Xs is 3",
		"not X is 3",
	)
}

func TestACauseIsAboutTheVariableAndNotItsName(t *testing.T) {
	const chain = "declare fun {Chain N In} if N == 0 then In else Out in thread Out = In + N end " +
		"{Chain N-1 Out} end end Start {Wait {Chain 2 Start}}"
	d := start(t, Options{Document: source(t, "a.oz", chain)}, widget.Size{160, 50}, termenv.Ascii)
	shows(t, d.press("end"), "thread 2 {Chain 2 Start} would bind", "not needs its value first")
}

func TestWhatHasNoTextShowsAsWhatItIsPartOf(t *testing.T) {
	d := debug(t, ozProgram(t, "objects.oz"))
	for m := d.top().session.Machine(); !m.Done(); d.send("s") {
		if place := d.top().scene().RunPlace(); place != nil && (ast.IsInvented(place) || m.Expression(40) == "") {
			t.Fatalf("nothing is shown at step %d:\n%s", d.step(), d.View())
		}
	}
}

func TestALongLineOfOutputWraps(t *testing.T) {
	d := debug(t, source(t, "a.oz", "{Browse student(name:maria marks:[10 20 30 40] town:cartago year:last)}"))
	shows(t, d.press("end"), "name:maria", "year:last")
}

func TestContainersAreDrawnAndOutlined(t *testing.T) {
	const program = `declare
Scores = {NewArray 1 2 0} Ages = {NewDictionary} Tag = {NewName} Sealed = {NewChunk box(secret:7)} Marked = Tag(Scores)
{Put Scores 2 9} {Dictionary.put Ages luis 20} {Dictionary.put Ages ana 19}
{Dictionary.put Ages old 1} {Dictionary.remove Ages old}`
	d := start(t, Options{Document: source(t, "a.oz", program)}, widget.Size{160, 50}, termenv.Ascii)
	d.press("end")
	d.top().layout.Focus, d.top().layout.Zoomed = pane.Store, true
	for _, screen := range []string{d.View(), d.press("d")} {
		shows(
			t,
			screen,
			"array",
			"2: 9",
			"dictionary",
			"ana: 19",
			"luis: 20",
			"chunk",
			"secret: 7",
			"<Name",
			"not old:",
			"not <P/",
		)
	}
}

func TestUnificationDoesNotForgetAfterASwitch(t *testing.T) {
	d := start(
		t,
		Options{Document: source(t, "a.oz", "declare X Y in\nf(X g(1)) = f(2 g(Y))\nthread {Show X} end")},
		widget.Size{160, 50},
		termenv.Ascii,
	)
	shows(t, d.View(), "none yet")
	shows(t, stepUntil(t, d, "s", "so thread 2 "), "none just now", "not none yet")
}

func TestCallsMarksThoseThatAnExceptionEnded(t *testing.T) {
	d := debug(
		t,
		source(
			t,
			"a.oz",
			"declare proc {P X} if X then raise no end end end\n{P false} try {P true} catch no then skip end",
		),
	)
	shows(t, d.pressForCalls("end", "K"), "{P false} ✓", "{P true} ✗ exception")
}
