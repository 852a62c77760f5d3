package tui

import (
	"os"
	"path/filepath"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"paso/trace"
)

func TestKeysPastEitherEndAreHarmless(t *testing.T) {
	d := debug(t, sample(t, "records"))
	first := d.View()
	if d.press("left", "SSSS", "N", "C", "home", "pgup", "999S") != first {
		t.Error("going back from the start changed the screen")
	}
	last := d.press("99999999999999999999999s")
	if shows(t, last, "step 23 of 23 finished"); d.press("right", "nlouc", "end", "pgdown", "space") != last {
		t.Error("going on from the end changed the screen")
	}
}

func TestKeysBeforeTheFirstFrameCountsAndPastes(t *testing.T) {
	d := debug(t, sample(t, "records"))
	d.Update(keyMessage("sss12sS"))
	d.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("sss"), Paste: true})
	if d.step() != 14 {
		t.Errorf("at step %d", d.step())
	}
	shows(t, d.press("7g"), "step 7 ")
}

func TestAKeyPausesAnEndlessLoop(t *testing.T) {
	d := debug(t, source(t, "a.lis", "i := 0; while true do i := i + 1 end"))
	d.Update(keyMessage("c"))
	shows(t, d.View(), "running", "any key", "keeps repeating")
	shows(t, d.press("x"), "paused", "keeps repeating, now with i", "not running")
	paused := d.step()
	if d.press("S"); paused == 0 || d.step() != paused-1 {
		t.Errorf("paused at %d, and went back to %d", paused, d.step())
	}
}

func TestTheCursorSetsBreakpointsOnSubexpressions(t *testing.T) {
	d := debug(t, sample(t, "tail-calls"))
	shows(t, d.press("3j", ">.", "b"), "breakpoint 1 at 4:14: {Grow -{N 1}}", "*{N ●{Grow")
	shows(t, d.press("c"), "stopped by breakpoint 1", "N = 3")
	shows(t, d.press("L", "space"), "○ 1", "(disabled)")
	shows(t, d.press("space", "esc", "r", "cc"), "N = 2")
	shows(t, d.press("b"), "breakpoint 1 is deleted")
	shows(t, d.press("<", "B", "=={N 1}", "enter", "c"), "N = 1", "breakpoint 2")
	shows(t, d.press("L", "d"), "there are no breakpoints")
	shows(t, d.press("j", "b"), "no expression starts on line 5")
}

func (d *driver) click(x, y int) string {
	d.View()
	d.Update(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft})
	return d.View()
}

func TestTheMouse(t *testing.T) {
	d := debug(t, sample(t, "records"))
	shows(t, d.click(2, 6), "breakpoint 1 at 4:3")
	d.press("esc")
	d.click(22, 6)
	shows(t, d.click(22, 6), "breakpoint 2 at 4:14: Yours")
	shows(t, d.click(78, 0), "step 23 of 23")
	shows(t, d.click(60, 3), "[Bindings]")
}

func TestPrintUsesTheChosenFrame(t *testing.T) {
	d := debug(t, sample(t, "tail-calls"))
	d.press("48s", "shift+tab", "shift+tab", "3j")
	shows(t, d.press("p", "*{N 1000}", "enter"), " 2000", "frame 3")
}

func TestWhyGoesToTheStep(t *testing.T) {
	d := debug(t, sample(t, "aliasing"))
	shows(t, d.press("c", "tab", "3j", "y", "down", "enter"), "step 9 ", "17g")
}

func TestThePromptCompletesRecallsAndSuggests(t *testing.T) {
	d := debug(t, sample(t, "records"))
	shows(t, d.press("c", ":pri", "tab", "Yo", "tab"), ":print Yours")
	shows(t, d.press("enter", ":b", "tab"), "back backward break breaks")
	shows(t, d.press("up"), ":print Yours")
	shows(t, d.press("esc", ":contnue", "enter"), "did you mean `continue`?")
}

func TestFoldsLastAcrossStepsAndSearchSeesThroughThem(t *testing.T) {
	d := debug(t, sample(t, "clash"))
	shows(t, d.press("end", "tab", "z"), "not qty: 4")
	shows(t, d.press("enter", "SS"), "qty: 3", "not qty: 4")
	shows(t, d.press("/", "qty: 4", "enter"), "›    └ qty: 4")
	shows(t, d.press("/", "nowhere", "enter"), "is not in Bindings")
}

func TestPlayingStopsAtMarks(t *testing.T) {
	d := debug(t, sample(t, "unification-lesson"))
	shows(t, d.press("space", "+"), "playing", "250ms")
	for d.top().player.playing {
		d.top().playStep()
	}
	shows(t, d.View(), "step 5 ", "Neither side had a value")
}

func TestTryingTermsLeavesTheRunAlone(t *testing.T) {
	d := debug(t, sample(t, "records"))
	shows(t, d.press("5s", "t", "f(X", "enter"), "never closed", "unify this term: f(X")
	shows(t, d.press(")", "enter", "f(1)", "enter", "c"), "The terms unify, with X = 1")
	shows(t, d.press("t", "g(Y) = g(2)", "enter", "c"), "The terms unify, with Y = 2")
	if d.quits("q") {
		t.Fatal("q left the program too")
	}
	shows(t, d.View(), "records.oz", "step 5 ")
}

func TestTryingTermsReturnsToOtherTerms(t *testing.T) {
	for _, asks := range []bool{false, true} {
		d := start(t, Options{Document: terms(t, "f(X b)", "f(a Y)"), AskTerms: asks}, defaultSize, termenv.Ascii)
		if asks {
			d.press("f(X b) = f(a Y)", "enter")
		}
		before := d.press("s")
		shows(t, d.press("t", "g(Z) = g(2)", "enter"), "q returns", "g(Z)")
		if d.quits("q") || d.View() != before || !d.quits("q") {
			t.Errorf("q should return to\n%s\nand then quit, but shows\n%s", before, d.View())
		}
	}
}

func TestTheMarkPromptTellsTheNameFromTheNote(t *testing.T) {
	d := debug(t, sample(t, "records"))
	shows(t, d.press("m", "Aquí"), "mark's name: Aquí_  one word; a space starts the note")
	shows(t, d.press(" no es"), "mark's name: Aquí  note: no es_")
	shows(t, d.press("home", "¡"), "mark's name: ¡Aquí  note: no es")
	if d.press("enter"); d.top().session.Marks()[0] != (trace.Mark{Name: "¡Aquí", Note: "no es"}) {
		t.Errorf("got %v", d.top().session.Marks())
	}
}

func TestQuittingWithUnsavedMarksAsksFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	d := debug(t, sample(t, "records"))
	if d.press("m", "here a note", "enter"); d.quits("q") || d.quits("n") || d.quits("q") {
		t.Fatal("quit without asking")
	}
	if shows(t, d.View(), "unsaved", "records.paso"); !d.quits("s") {
		t.Fatal("saving did not quit")
	}
	shows(t, string(must[[]byte](t)(os.ReadFile("records.paso"))), "a note")
}

func TestChoosingAmongPrograms(t *testing.T) {
	d := debug(t, source(t, "a.obl", "+(1, 2)\n*(3, 4)"))
	shows(t, d.View(), "Choose one of the 2 programs")
	shows(t, d.press("down", "enter", "c"), "2/2", "The result is 12")
	shows(t, d.press("E", "up", "enter", "c"), "The result is 3")
}

func TestThePickerOffersTheFolderAndFilters(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("mine.OZ", []byte("local X in X"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := start(t, Options{}, defaultSize, termenv.Ascii)
	shows(t, d.press("enter"), "Mend the file", "mine.OZ", "never closed", "q back")
	shows(t, d.press("q"), "This folder", "mine.OZ", "never closed")
	shows(t, d.press("/", "obliq", "space", "clon"), "clones", "shares", "not mine.OZ")
	shows(t, d.press("enter"), "clones.obl", "step 0")
}

func TestAnEditWithAnErrorIsKeptForTheNext(t *testing.T) {
	d := debug(t, sample(t, "gcd"))
	path := filepath.Join(t.TempDir(), "draft.lis")
	edit := func(text string) string {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		d.top().files.Draft = path
		d.top().readDraft()
		return d.View()
	}
	shows(t, edit("a := ("), "still the old run", "a := 84")
	if _, err := os.Stat(path); err != nil || d.quits("q") {
		t.Fatalf("the draft could be lost: %v", err)
	}
	shows(t, d.View(), "does not load")
	d.press("n")
	shows(t, edit("a := 7"), "a := 7", "not old run")
}

func TestPausingAReloadShowsTheOldSourceAgain(t *testing.T) {
	const loop = "i := 0; while true do i := i + 1 end"
	d := debug(t, source(t, "a.lis", "// the old first line\n"+loop))
	d.press("6000000g")
	top := d.top()
	top.files.Draft = filepath.Join(t.TempDir(), "draft.lis")
	// The new run is kept waiting until a key has been pressed.
	top.mover.start(func(pulse trace.Pulse) (trace.Answer, error) {
		return top.session.Replace([]byte(loop), func(step int64) bool {
			for pulse(step) {
			}
			return false
		})
	}, top.reloaded)
	shows(t, d.press("x"), "the old first line", "step 6000000", "paused before it had found your places again")
}
