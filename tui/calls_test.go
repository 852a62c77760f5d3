package tui

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/muesli/termenv"

	"paso/tui/internal/widget"
)

const fibonacci = `local Fib in
  fun{Fib N}
    if <{N 2} then N
    else +{{Fib -{N 1}} {Fib -{N 2}}} end
  end
  {Fib %d}
end`

func fibonacciAt(t fataler, n int, whole widget.Size) *driver {
	return start(t, Options{Document: source(t, "fib.oz", fmt.Sprintf(fibonacci, n))}, whole, termenv.Ascii)
}

// pressForCalls gives the Calls pane the time that it asks for after each key.
func (d *driver) pressForCalls(keys ...string) string {
	for _, key := range keys {
		for d.press(key); strings.Contains(d.View(), d.Locale.Say("dialog.finding-calls")); {
			d.Update(struct{}{})
		}
	}
	return d.View()
}

func TestCallsScreens(t *testing.T) {
	for name, whole := range map[string]widget.Size{"80x24": defaultSize, "160x50": {160, 50}} {
		golden(
			t,
			"testdata/screens/calls-"+name+".txt",
			fibonacciAt(t, 4, whole).pressForCalls("aa", "14", "right", "K")+"\n",
		)
	}
}

func TestTheCallsPaneFoldsAndGoesToACall(t *testing.T) {
	d := fibonacciAt(t, 3, defaultSize)
	shows(t, d.pressForCalls("end", "K"), "{Fib 3} = 2", "{Fib 0} = 0")
	shows(t, d.pressForCalls("down", "x"), "▸ {Fib 2} = 1", "not {Fib 0}")
	shows(t, d.pressForCalls("x", "enter"), "{Fib 2} ← here", "not {Fib 0}")
	shows(t, d.pressForCalls("enter"), "{Fib 2} = 1", "{Fib 3} ← here")
	shows(t, d.pressForCalls("up", "enter", "enter"), "{Fib 3} = 2")
	shows(t, d.pressForCalls("K"), "not [Calls]")
}

func TestArrowsKeepThePace(t *testing.T) {
	d := fibonacciAt(t, 3, defaultSize)
	shows(t, d.View(), "reductions")
	shows(t, d.press("a", "a", "right"), "SubOz  calls")
	called := d.step()
	if d.press("s"); d.step() != called+1 || called < 5 {
		t.Errorf("s went from %d to %d", called, d.step())
	}
	if d.press("left"); d.step() != called {
		t.Errorf("← went to %d, not %d", d.step(), called)
	}
}

func TestAHistoryLeadsToItsSteps(t *testing.T) {
	d := debug(t, source(t, "a.lis", "x := 1;\nx := 2;\nx := 3"))
	shows(t, d.press("end", "h", "x", "enter"), "History of x", "› step 3 at 3:1: 3")
	if d.press("up", "enter"); d.step() != 2 {
		t.Errorf("at step %d", d.step())
	}
	shows(t, d.press("tab", "h"), "step 1 at 1:1: 1", "not 3:1: 3")
}

// BenchmarkCallsPane goes from a key to its frame in the middle of fib(30), from the moment that the pane is opened.
func BenchmarkCallsPane(b *testing.B) {
	for _, key := range []string{"right", "left"} {
		b.Run(key, func(b *testing.B) {
			d := fibonacciAt(b, 30, widget.Size{160, 50})
			d.press("15000000", "g", "aa", "K")
			var slowest time.Duration
			for b.Loop() {
				began := time.Now()
				d.Update(keyMessage(key))
				d.View()
				slowest = max(slowest, time.Since(began))
			}
			b.ReportMetric(slowest.Seconds()*1000, "slowest-ms")
		})
	}
}

func TestTheCallsPaneMarksEveryCallThatAnExceptionLeft(t *testing.T) {
	const declarations = "declare\nfun {Inner} raise oops end end\nfun {Outer} 1 + {Inner} end\n"
	for _, last := range []string{"try {Outer _} catch _ then skip end", "{Outer _}"} {
		d := debug(t, source(t, "a.oz", declarations+last))
		if screen := d.pressForCalls("c", "K"); strings.Count(screen, "✗ exception") != 2 {
			t.Errorf("after %s:\n%s", last, screen)
		}
	}
}
