package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"paso/trace"
	"paso/tui/internal/widget"
)

func TestARunThatHasEndedIsNotAskedWhetherItEnds(t *testing.T) {
	d := debug(t, source(t, "a.lis", "i := 0; while i < 300000 do i := i + 1 end"))
	// The move stops at its first pulse after some steps, however fast the machine is.
	pausedMove := func() (running, paused string) {
		top := d.top()
		top.mover.start(func(pulse trace.Pulse) (trace.Answer, error) {
			return top.session.Do("goto 2000000", func(step int64) bool {
				for step > 1000 && pulse(step) {
					continue
				}
				return step <= 1000
			})
		}, func(answer trace.Answer, err error) tea.Cmd { return top.answered("goto", answer, err) })
		running = d.View()
		if d.quits("ctrl+c") {
			t.Error("the first Ctrl-C quit")
		}
		return running, d.View()
	}
	running, paused := pausedMove()
	shows(t, running, "ever end")
	shows(t, paused, "paused", "ever end")
	d.press("end", "r")
	running, paused = pausedMove()
	shows(t, running, "Press any key to pause", "not ever end", "not endless")
	shows(t, paused, "paused", "not ever end")
	if !d.quits("ctrl+c") {
		t.Error("the second Ctrl-C did not quit")
	}
}

func TestNoTextOnTheScreenIsObeyed(t *testing.T) {
	const lesson = `{"format":"paso-lesson","version":2,"name":"a.oz","language":"oz","entry":1,
		"source":["\\insert 'i\\033]0;t\\007.oz'"],
		"inserts":[{"path":"i\u001b]0;t\u0007.oz","source":["declare X=1+2 thread {Show X} end"]}]}`
	d := start(t, Options{Document: source(t, "a.paso", lesson)}, widget.Size{160, 50}, termenv.Ascii)
	var all string
	for _, key := range strings.Fields("s s s b L esc s s s T s T K s K end y enter esc h enter") {
		all += d.press(key)
	}
	shows(t, all, `i\x1b]0;t\x07.oz`, "not \x1b", "not \a")
}

func TestSpanishNamesThePaceAndQuotesKeysThatAreWords(t *testing.T) {
	d := start(t, inSpanish(t, "records"), defaultSize, termenv.Ascii)
	shows(t, d.press("end"), "reducciones", "«y» por qué", "not reductions")
	for _, pace := range []string{"líneas", "llamadas", "cada paso"} {
		header, _, _ := strings.Cut(d.press("a"), "\n")
		shows(t, header, pace)
	}
	d = start(t, Options{Document: terms(t, "X", "a"), Locale: spanish}, defaultSize, termenv.Ascii)
	shows(t, d.View(), "paso  términos")
	threads := source(t, "a.oz", "declare X for I in 1..20 do thread skip end end {Delay 9} {Wait X}")
	d = start(t, Options{Document: threads, Locale: spanish}, defaultSize, termenv.Ascii)
	shows(t, d.press("end"), "queda 1 de 21")
}

func TestSpanishLabelsKeepTheirPointOnASmallScreen(t *testing.T) {
	for _, c := range []struct{ sample, step, want string }{
		{"bounded-buffer", "40", "espera que pidan M"}, {"clash", "21", "difiere dentro"},
	} {
		shows(t, start(t, inSpanish(t, c.sample), defaultSize, termenv.Ascii).press(c.step+"g"), c.want)
	}
}
