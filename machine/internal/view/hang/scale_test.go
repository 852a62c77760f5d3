package hang_test

import (
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"paso/machine/testdata/runner"
)

const evens = `proc {Evens N ?Out} if N < 9 then Rest in Out = N|Rest {Evens N+2 Rest} end end
`

// crowds are hangs among many threads. Each has %d for their number.
var crowds = []struct{ name, text string }{
	{"IdleAgents", "declare " + evens + `fun {Agent} S in thread for get(R) in S do R = unit end end {NewPort S} end
		Agents = {Map {List.number 1 %d 1} fun {$ _} {Agent} end}
		Xs = thread {Evens 2} end {Browse thread {Length Xs} end}`},
	{"DroppedFirst", "declare " + evens + `Xs = thread {Evens 2} end {Browse thread {Length Xs} end}
		for _ in 1..%d do thread {Wait _} end end`},
	{"Chain", `declare proc {Start N ?X} if N > 0 then X = N end end
		fun {Chain N X} if N == 0 then X else {Chain N-1 thread X+1 end} end end
		{Wait {Chain %d {Start 0}}}`},
	{"Ring", `declare X fun {Chain N X} if N == 0 then X else {Chain N-1 thread X+1 end} end end
		Last = {Chain %d X} thread X = Last+1 end {Wait Last}`},
	{"NeverBound", `declare proc {Use X} {Wait X} end X
		for _ in 1..%d do thread {Use X} end end {Use X}`},
}

func TestALongChainIsPrintedInAFewLines(t *testing.T) {
	const threads = 3000 // more than a run with no history keeps
	for _, c := range crowds {
		h := finish(parse(t, fmt.Sprintf(c.text, threads), false), printing(new(int))).Hang()
		want := map[string]string{
			"IdleAgents":   "has no `else`\n.*3000 other threads are idle",
			"DroppedFirst": "has no `else`",
			"Chain":        "through 2995 more threads\n.*{Start 0} in thread 1 held .* last",
			"Ring":         "makes a cycle: threads 3001, .* and 2995 more wait",
			"NeverBound":   "no thread was ever going to bind X",
		}[c.name]
		report := h.Report.Report()
		if !matches(want, report) || strings.Count(report, "\n") > 14 {
			t.Errorf("%s: want %q in a few lines, got\n%s", c.name, want, report)
		}
	}
}

func TestALateThreadHasItsNameInEveryLink(t *testing.T) {
	const text = "declare " + evens + `for _ in 1..3000 do thread skip end end
		Xs = thread {Evens 2} end Count = thread {Length Xs} end {Browse Count}`
	report := finish(parse(t, text, false), printing(new(int))).Hang().Report.Report()
	if !matches(`thread 3003 \(Count\) would bind Count.* in thread 3002 \(Xs\) held Rest last`, report) {
		t.Error(report)
	}
}

// BenchmarkExplaining reports how many times as long as the run it takes to explain a hang among 100,000 threads.
func BenchmarkExplaining(b *testing.B) {
	for _, c := range crowds {
		b.Run(c.name, func(b *testing.B) {
			p := parse(b, fmt.Sprintf(c.text, 100_000), false)
			var running, explaining time.Duration
			for b.Loop() {
				runtime.GC()
				start := processorTime()
				m := finish(p, printing(new(int)))
				end := processorTime()
				if m.Hang() == nil {
					b.Fatal("the run has not hung")
				}
				running, explaining = running+end-start, explaining+processorTime()-end
			}
			b.ReportMetric(running.Seconds()*1000/float64(b.N), "run-ms")
			b.ReportMetric(float64(explaining)/float64(running), "runs/explanation")
		})
	}
}

// Wherever the pulse refuses, the chain is either whole or says that it was interrupted. It never blames another place.
func TestAnInterruptedChainSaysSo(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.oz")
	texts := []string{fmt.Sprintf(crowds[0].text, 1500), fmt.Sprintf(crowds[2].text, 1500)}
	for _, path := range paths {
		texts = append(texts, runner.Read(t, path))
	}
	interrupted := 0
	for _, text := range texts {
		p, pulses, allowed := parse(t, text, false), 0, math.MaxInt
		options := printing(new(int))
		options.Pulse = func() bool { pulses++; return pulses <= allowed }
		whole := finish(p, options).Hang()
		for allowed = range min(pulses, 8) {
			pulses = 0
			h := finish(p, options).Hang()
			if pulses != allowed+1 {
				t.Errorf("the pulse refused at call %d, and was called %d times for\n%s", allowed+1, pulses, text)
			}
			if h == nil {
				continue
			}
			last := h.Links[len(h.Links)-1].Text.Error()
			if strings.Contains(last, "interrupted") {
				interrupted++
			} else if !strings.Contains(whole.Report.Report(), last) {
				t.Errorf("after %d pulses, the chain ends in %q for\n%s", allowed, last, text)
			}
		}
	}
	if interrupted == 0 {
		t.Error("no chain was interrupted")
	}
}
