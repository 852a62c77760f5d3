package tui

import (
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/muesli/termenv"

	"paso/machine"
	"paso/trace"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

func roomProgram(t *testing.T, name string) *trace.Document {
	return source(t, name, string(must[[]byte](t)(os.ReadFile("testdata/room/"+name))))
}

func TestRoomGoesToWhatMatters(t *testing.T) {
	ring := []string{"id: 1  next: →#7", "id: 2  next: →#8", "id: 3  next: →#6", "Continuation", "sum(3)", "sum(2)"}
	for _, c := range []struct {
		name, step string
		size       widget.Size
		presents   bool
		want       []string
	}{
		{"sort.lis", "84", defaultSize, true, []string{
			"Store", "{w: 5, h: 4}", "{w: 2, h: 3}", "{w: 1, h: 9}", "not Pipeline", "not Output",
		}},
		{"sort.lis", "15", defaultSize, false, []string{"•c #6", "│ size: {w: 1, h: 9}", "not Pipeline", "not Output"}},
		{"sort.lis", "end", defaultSize, false, []string{"Pipeline", "Output", "not Continuation"}},
		{"bank.oz", "171", defaultSize, false, []string{"cell 150", "cell 50", "4: deposit(who:ana amount:80)"}},
		{"ring.obl", "139", defaultSize, false, ring},
		{"ring.obl", "139", defaultSize, true, ring},
		{"acc.obl", "97", defaultSize, true, []string{"#1 ops: 2", "balance: 75", "stats: →#1", "Continuation"}},
		{"bank.oz", "end", widget.Size{140, 40}, false, []string{
			"1: withdraw(who:ana amount:30)", "2: deposit(who:beto amount:30)", "3: refused(who:beto amount:80)",
			"4: deposit(who:ana amount:80)", "5: deposit(who:beto amount:5)", "not Unification", "not Continuation",
		}},
	} {
		t.Run(fmt.Sprint(c.name, c.step, c.presents), func(t *testing.T) {
			options := Options{Document: roomProgram(t, c.name), Present: c.presents}
			options.Commands = []string{"goto " + c.step}
			shows(t, start(t, options, c.size, termenv.Ascii).View(), c.want...)
		})
	}
}

func TestAPresentedRecursionInOzShowsItsStack(t *testing.T) {
	const text = "declare\nfun {Fact N} if N == 0 then 1 else N * {Fact N-1} end end\n{Browse {Fact 5}}"
	d := start(t, Options{Document: source(t, "a.oz", text), Present: true}, defaultSize, termenv.Ascii)
	shows(t, d.press("50g"), "↳ {Fact 3}", "↳ {Fact 4}", "↳ {Fact 5}", "not Browser")
	shows(t, d.press("end"), "Browser", "120")
}

func TestThePanesOfAStepDoNotDependOnTheWayThere(t *testing.T) {
	d, jumper := debug(t, roomProgram(t, "bank.oz")), debug(t, roomProgram(t, "bank.oz"))
	jumper.send("end")
	for m := d.top().session.Machine(); !m.Done(); m.Step(machine.Stops{}) {
		if m.Steps()%9 != 1 {
			continue
		}
		d.View()
		if jumper.press("end", fmt.Sprint(m.Steps(), "g")); !slices.Equal(d.places(), jumper.places()) {
			t.Fatalf("step %d has %v on the way forward, and %v after a jump", m.Steps(), d.places(), jumper.places())
		}
	}
}

func TestStoreKeepsWhatWasLastWrittenInView(t *testing.T) {
	text := ""
	for _, name := range "abcdefghijklmnop" {
		text += fmt.Sprintf("%c := {name: \"%c\", size: {w: 1, h: 1}};\n", name, name)
	}
	d := debug(t, source(t, "a.lis", text+"k := {name: \"k\", size: {w: 77}}; x := 1 + 2; y := x"))
	store := func() string { return unwrapped(d.inside(t, pane.Store)...) }
	shows(t, store(), "not name")
	d.press("end")
	shows(t, store(), "w: 77", `name: "k"`, `name: "p"`, `not name: "a"`)
}

func TestAFieldOfAParagraphAndAListedMessageCanBeAsked(t *testing.T) {
	d := debug(t, roomProgram(t, "bank.oz"))
	d.press("171g")
	d.top().layout.Focus = pane.Store
	shows(t, d.press("/", "cell 150", "enter"), "›balance: cell 150")
	shows(t, d.press("y"), "balance")
	d.press("esc", "esc")
	d.top().layout.Focus = pane.Ports
	shows(t, d.press("down", "down", "y"), "message 3")
}

func TestTheBooksStoreTakesTheStacksBlankRows(t *testing.T) {
	d := debug(t, account(t))
	shows(t, d.press("32g"), "pay = ", "take = ")
	shows(t, d.press("56g"), "newaccount = ", "not Z: all")
}

func TestAStreamThatIsNeverClosedIsInViewAtTheEnd(t *testing.T) {
	const text = `declare
proc {Count N Out} if N < 5 then Rest in Out = N|Rest {Count N+1 Rest} end end
local Xs in thread {Count 1 Xs} end thread {Browse {Map Xs fun {$ X} X*X*X*X*X*X end}} end end`
	shows(t, debug(t, source(t, "a.oz", text)).press("end"), "Threads", "Ports and streams", "Xs  1|2|3|4|_")
}
