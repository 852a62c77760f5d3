package tui

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/muesli/termenv"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/layout"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

func onBook(t fataler, text string) *trace.Document {
	return must[*trace.Document](t)(source(t, "a.oz", text).WithSemantics(trace.KernelSemantics))
}

// account has a cell and two closures that share it.
func account(t fataler) *trace.Document {
	return onBook(t, string(must[[]byte](t)(os.ReadFile("testdata/book/account.oz"))))
}

const (
	shadowing = "local X in X=1 local X in X=2 {Show X} end {Show X} end"
	sum       = "declare fun {Sum N} if N==0 then 0 else N+{Sum N-1} end end {Show {Sum 1000000}}"
	waiting   = "local X Y Z in thread Y=X+1 end thread Z=Y+1 end {Delay 1} X=1 {Wait Z} {Show Z} end"
)

func (d *driver) places() []layout.Place {
	return d.top().layout.Places(d.top().scene(), d.top().frame().body)
}

func (d *driver) placeOf(t fataler, kind *pane.Kind) layout.Place {
	places := d.places()
	i := slices.IndexFunc(places, func(at layout.Place) bool { return at.Kind == kind })
	if i < 0 {
		t.Fatal(kind.Title, " is not in\n", d.View())
	}
	return places[i]
}

// inside returns the rows of a pane.
func (d *driver) inside(t fataler, kind *pane.Kind) (rows []string) {
	at := d.placeOf(t, kind)
	for _, line := range strings.Split(d.View(), "\n")[headerHeight+at.Y:][:at.Height] {
		rows = append(rows, string([]rune(line)[at.X:at.X+at.Width]))
	}
	return rows
}

// unwrapped joins rows, with single spaces between words.
func unwrapped(rows ...string) string {
	return strings.Join(strings.Fields(strings.Join(rows, " ")), " ")
}

func TestEveryStepOfTheBookIsInView(t *testing.T) {
	for _, l := range words.Locales() {
		d := start(t, Options{Document: account(t), Present: true, Locale: l}, defaultSize, termenv.Ascii)
		places, moves := d.places(), 0
		for !d.top().session.Machine().Done() {
			screen := d.press("right")
			if !reflect.DeepEqual(d.places(), places) {
				places, moves = d.places(), moves+1
			}
			if moves > 6 {
				t.Fatalf("the panes have moved %d times:\n%s", moves, screen)
			}
			m := d.top().session.Machine()
			book, stack := m.Book(), unwrapped(d.inside(t, pane.SemanticStack)...)
			step := book.LastStep().Explain()
			use, _, _ := strings.Cut(step.Use, " = E0+") // the stack has the whole of the first environment
			shows(t, unwrapped(screen), step.General, use)
			for _, pair := range book.Pairs(m.Thread(), 0, pane.Tallest) {
				written := "(" + pair.Statement + ", " + pair.Env.Name
				if pair.IsNew {
					written = "•" + written
				}
				shows(t, stack, written, pair.Env.Name+" = "+pair.Env.String())
			}
			store := unwrapped(d.inside(t, pane.BookStore)...)
			for _, row := range book.LastStep().Changed(pane.Tallest, 1000) {
				shows(t, store, "•"+row.String())
			}
			// The next state can be worked out: the store has each variable that a simple statement on top uses.
			for _, top := range book.Pairs(m.Thread(), 0, 1) {
				for _, entry := range top.Env.Entries {
					isUsed := slices.Contains(book.FreeIdentifiers(top.Node), entry.Identifier)
					if at := book.Position(entry.Variable); at >= 0 && isUsed && !strings.Contains(top.Statement, "⟨") {
						shows(t, store, book.Store(at, 1, 1000)[0].String())
					}
				}
			}
			mutables, _ := book.Mutables(0, pane.Tallest)
			for _, pair := range mutables {
				shows(t, store, map[bool]string{true: "•"}[pair.IsChanged]+"μ = {"+pair.String()+"}")
			}
			if !m.Done() {
				shows(t, unwrapped(d.inside(t, pane.Source)...), "▶")
			}
		}
		shows(t, unwrapped(d.inside(t, pane.Output)...), "refused#ok(3)")
	}
}

func TestBookScreens(t *testing.T) {
	for _, c := range []struct {
		name    string
		options Options
		size    widget.Size
		keys    string
	}{
		{"book-80x24", Options{Document: account(t), Present: true}, defaultSize, "32s"},
		{"book-160x50", Options{Document: account(t)}, widget.Size{160, 50}, "32s"},
		{"book-original", Options{Document: account(t)}, defaultSize, "32s v"},
		{"book-threads", Options{Document: onBook(t, waiting), ASCII: true}, defaultSize, "16s"},
		{"es-book", Options{Document: account(t), Present: true, Locale: spanish}, defaultSize, "32s"},
		{"es-book-choice", Options{Document: account(t), Locale: spanish}, defaultSize, "32s tab down"},
	} {
		screen := start(t, c.options, c.size, termenv.Ascii).press(strings.Fields(c.keys)...)
		golden(t, "testdata/screens/"+c.name+".txt", screen+"\n")
	}
}

// clickOn presses the mouse on the first cell of some text in a pane.
func (d *driver) clickOn(t fataler, kind *pane.Kind, text string) string {
	at := d.placeOf(t, kind)
	for y, row := range d.inside(t, kind) {
		if before, _, found := strings.Cut(row, text); found {
			d.click(at.X+canvas.Width(before), headerHeight+at.Y+y)
			return d.View()
		}
	}
	t.Fatal(text, " is not in\n", d.View())
	return ""
}

func TestAChosenIdentifierLightsUpTheVariableOfItsOwnDeclaration(t *testing.T) {
	d := debug(t, onBook(t, shadowing))
	shows(t, d.press("7s"), "x = 1", "x2 = 2", "not ›")
	shows(t, d.clickOn(t, pane.Source, "X=1"), "› x = 1", "X stands for the variable x,")
	shows(t, d.press("."), "›•x2 = 2", "not › x = 1")
	shows(t, d.clickOn(t, pane.SemanticStack, "X→x}"), "› x = 1", "not ›•x2")
	shows(t, d.press("up", ".", "."), "›•x2 = 2")
	shows(t, d.press("s"), "not ›")
	shows(t, d.clickOn(t, pane.Source, "X=2"), "No pair on this stack is in the scope of this X")
}

func TestAChosenStatementListsItsFreeIdentifiers(t *testing.T) {
	d := debug(t, onBook(t, shadowing))
	shows(t, d.press("down"), "The free identifiers of ⟨1-8⟩ are {Show}.")
	shows(t, d.press("down"), "The free identifiers of X=1 are {X}.")
	shows(t, d.press("down"), "The free identifiers of ⟨3-6⟩ are {Show}.")
	shows(t, d.press("3j"), "› 7", "The free identifiers of {Show X} are {Show, X}.")
	shows(t, d.press("s", "tab", "down"), "The free identifiers of ⟨2-7⟩ are {Show, X}.")
}

func TestAKeySwitchesBetweenTheMachines(t *testing.T) {
	d := debug(t, source(t, "a.oz", sum))
	shows(t, d.View(), "M kernel", "Bindings")
	shows(t, d.press("M", "s"), "Semantic stack", "[Kernel]", "M machine", "not Bindings")
	shows(t, d.press("v"), "[Original]", "not Kernel")
	shows(t, d.press("M"), "[Source]", "not Semantic stack")
	shows(t, debug(t, sample(t, "pipelines")).press("M"), "only Oz", "not Semantic stack")
}

func TestEveryPairAndVariableOfALargeStateCanBeReached(t *testing.T) {
	d := debug(t, onBook(t, sum))
	shows(t, d.press("2000s"), "depth 156 · ↓152", "/770, Z: all", "not E1 =")
	shows(t, d.press("tab", "999j"), "› ({Show ", "E1 = {Show→show, Sum→sum,")
	shows(t, d.press("tab", "j"), "› sum = (proc {$ N R}", "{Sum→sum})")
	shows(t, d.press("/", "b50", "enter"), "› b50 = false")
}

func TestTheFinalStoreShowsTheResultAndZShowsTheRest(t *testing.T) {
	d := debug(t, onBook(t, strings.Replace(sum, "1000000", "20", 1)))
	shows(t, d.press("end"), "sum = (proc", "= 210", "Z: all", "not b21")
	shows(t, d.press("Z"), "[Store]", "b21 = true")
	shows(t, debug(t, account(t)).press("end"), "= refused", "= ok(")
}

func TestALessonOfTheBookShowsItsNotesAndMovesNoPane(t *testing.T) {
	d := start(t, Options{Document: account(t), Present: true}, defaultSize, termenv.Ascii)
	d.press("17s", "m", "call The body runs in the closure's environment.", "enter", "home")
	body := d.top().frame().body
	shows(t, d.press("]"), "◆ call", "The body runs in the closure's environment.", "pushes the body")
	if d.press("s", "S"); d.top().frame().body != body {
		t.Errorf("the note has taken rows from the panes:\n%s", d.View())
	}
}

func BenchmarkKeyToBookFrame(b *testing.B) {
	const depth = 100_000
	d := debug(b, onBook(b, sum))
	for m := d.top().session.Machine(); m.Depth() < depth || m.Book().StoreSize() < depth; {
		if d.send("100000s"); m.Done() {
			b.Fatalf("the run is over at step %d", d.step())
		}
	}
	for _, size := range []widget.Size{defaultSize, {160, 50}} {
		for name, keys := range map[string][]string{"forward": {"s"}, "to-and-fro": {"s", "S"}} {
			b.Run(fmt.Sprintf("%dx%d/%s", size.Width, size.Height, name), func(b *testing.B) {
				d.resize(size)
				var worst time.Duration
				for i := 0; b.Loop(); i++ {
					start := time.Now()
					d.send(keys[i%len(keys)])
					d.View()
					worst = max(worst, time.Since(start))
				}
				b.ReportMetric(worst.Seconds()*1000, "worst-ms")
			})
		}
	}
}
