package trace

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/testdata/fixture"
)

func ozGrammar() grammar {
	return grammars[slices.IndexFunc(grammars, func(g grammar) bool { return g.file == "threads.oz" })]
}

func openUnder(t fixture.T, source string, schedule machine.Schedule) *Session {
	t.Helper()
	doc, err := Read("a.oz", []byte(source), syntax.LanguageNamed("oz"))
	if err != nil {
		t.Fatalf("%s\n%s", source, Report(err))
	}
	doc.Schedule = schedule
	return NewSession(doc, 0, machine.Limits{})
}

func TestTheTraceOfAStream(t *testing.T) {
	program := openUnder(t, read(t, "testdata/stream.oz"), machine.Schedule{}).Program()
	locales := map[string]words.Locale{"testdata/stream.txt": words.English, "testdata/es/stream.txt": spanish}
	for path, l := range locales {
		var out strings.Builder
		runner := Runner{Out: &out, Locale: l, Report: func(err error) { out.WriteString(ReportIn(err, l) + "\n") }}
		if err := runner.Export(t.Context(), program, Text, 1, machine.End); err != nil {
			t.Error(err)
		}
		golden(t, path, out.String())
	}
}

func TestLanesSayHowEachTurnEnded(t *testing.T) {
	s := openUnder(t, read(t, "testdata/stream.oz"), machine.Schedule{})
	found, complete := s.Lanes(0, machine.End, nil)
	if s.Machine().Steps() != 0 {
		t.Error("finding the lanes has moved the session")
	}
	var ends []machine.ThreadStatus
	for _, turn := range found.Turns[:4] {
		ends = append(ends, turn.Then)
	}
	want := []machine.ThreadStatus{
		machine.ThreadWaiting,
		machine.ThreadWaiting,
		machine.ThreadAsleep,
		machine.ThreadFailed,
	}
	if !complete || !slices.Equal(ends, want) || len(found.Births) != 4 || found.Births[3].Parent != 1 ||
		last(found.Turns).Then != machine.ThreadDone {
		t.Errorf("%+v", found)
	}
}

// However a thread is interrupted, an expression fires its breakpoint as often as it is evaluated.
func TestABreakpointFiresOnceForAnExpression(t *testing.T) {
	source := read(t, "testdata/stream.oz")
	hits := func(schedule machine.Schedule) (counts []int) {
		s := openUnder(t, source, schedule)
		for n := range ast.Walk(s.program.Body) {
			if s.Outline().Breakable(n) {
				do(t, s, "restart", "delete all", "break "+s.Target(n))
				counts = append(counts, len(stops(t, s, "continue")))
			}
		}
		return counts
	}
	want := hits(machine.Schedule{})
	for _, schedule := range fixture.Schedules[1:] {
		if got := hits(schedule); !slices.Equal(got, want) {
			t.Errorf("under %+v: %v, want %v", schedule, got, want)
		}
	}
	s := openUnder(t, source, machine.Schedule{})
	do(t, s, `break "N|{Gen N+1 Max}"`)
	if got := stops(t, s, "continue"); len(got) != 3 { // with the error
		t.Errorf("what follows a Delay stops at %v", got)
	}
}

func TestMovesStayInTheirThread(t *testing.T) {
	g, moved := ozGrammar(), 0
	rapid.Check(t, func(t *rapid.T) {
		source := g.expand(t, "program", 3)
		s := open(t, g.file, source, machine.Limits{Steps: 400})
		m := s.Machine()
		for range 10 {
			do(t, s, fmt.Sprint("goto ", rapid.IntRange(20, 150).Draw(t, "step")))
			thread := rapid.Int64Range(1, m.ThreadsMade()).Draw(t, "thread")
			do(t, s, fmt.Sprint("thread ", thread))
			before, from, move := m.Standing(), m.Steps(), rapid.SampledFrom([]string{"next", "line", "out", "prev"}).
				Draw(t, "move")
			if before.HasEnded() || m.Done() {
				continue
			}
			do(t, s, move)
			isAtBirth := move == "prev" && m.Steps() <= before.Born
			if m.Thread() != thread && !m.Done() && m.Uncaught() == nil && !isAtBirth || m.Steps() == from ||
				(m.Steps() < from) != (move == "prev") {
				t.Fatalf(
					"%s\n%s from step %d in thread %d came to step %d in thread %d",
					source,
					move,
					from,
					thread,
					m.Steps(),
					m.Thread(),
				)
			}
			moved++
		}
	})
	if moved < fixture.Enough(300) {
		t.Errorf("only %d moves in all", moved)
	}
}

func TestCallsOfAThread(t *testing.T) {
	for _, c := range []struct{ source, commands, want string }{
		{read(t, "testdata/stream.oz"), "goto end;thread 3;calls",
			"{Gen 1 2} = [1 2]\n  {Gen 2 2} = [2]  (tail call)\n  {Gen 3 2} = nil  (tail call)"},
		{"declare fun {F} raise e end end fun {G X} try {F} catch e then X end end {Show {G 1}}", "goto end;calls",
			"{G 1} = 1\n  {F}  (ended by an exception)"},
		{"declare fun {F X} X div 0 end {Show {F 1}}", "continue;calls", "{F 1}  (ended by an exception)"},
	} {
		for _, schedule := range fixture.Schedules[:3] {
			if got := do(t, openUnder(t, c.source, schedule), strings.Split(c.commands, ";")...); got != c.want {
				t.Errorf("%s\nunder %+v:\n%s\nwant\n%s", c.source, schedule, got, c.want)
			}
		}
	}
}

func TestReloadingKeepsTheScheduleAndTellsOfABlockLeftOut(t *testing.T) {
	source := read(t, "testdata/stream.oz")
	s := openUnder(t, source, machine.Schedule{Seed: 5})
	do(t, s, "goto end", "break on wake thread 2", "rewind", "thread 2", "watch Xs")
	step := s.Machine().Steps()
	answer, err := s.Replace([]byte("% moved\n"+source+"declare Z = =\n"), nil)
	if err != nil || s.Machine().Steps() != step ||
		!strings.HasPrefix(last(answer.Notes), "a block is left out: a.oz:17:13") {
		t.Errorf("from step %d: %v %v", step, answer.Lines, err)
	}
	if got := do(t, s, "breaks"); got != "1  on wake in thread 2 (S)\n2  watch Xs" {
		t.Error(got)
	}
}

// testdata/version2-threads.paso must open like this in every release. Never change it.
func TestALessonKeepsItsScheduleAndItsThreads(t *testing.T) {
	doc, err := Read("a.paso", []byte(read(t, "testdata/version2-threads.paso")), nil)
	if err != nil {
		t.Fatal(err)
	}
	got := do(t, NewSession(doc, 0, machine.Limits{}), "", "breaks")
	if doc.Schedule != (machine.Schedule{Seed: 3, Slice: 20}) || doc.MaxThreads != 50 ||
		got != "1  on wake in thread 2 (S)\n2  watch Xs" {
		t.Errorf("%+v and %d threads, with\n%s", doc.Schedule, doc.MaxThreads, got)
	}
}

func TestTheEntriesOfAREPLReplayAsOneProgram(t *testing.T) {
	for _, schedule := range fixture.Schedules {
		var out strings.Builder
		repl := REPL{
			Runner:   Runner{Out: &out, NoSleep: true, Schedule: schedule, Limits: machine.Limits{Steps: 5000}},
			Language: syntax.LanguageNamed("oz"),
		}
		for _, line := range []string{
			"declare X fun {F N} N+1 end", "thread {Delay 9} {Show late} end", "{F 1}", "{Show X+1}",
			"X = 1 % wakes it", "{OS.rand}", "{OS.rand}",
			"for I in 1..3 do thread {Show I} end end", "for I in 1..100000 do skip end", "declare Y = X in Y*7",
		} {
			repl.Line(t.Context(), line, true, func(error) {})
		}
		got := do(t, NewSession(repl.Last(), 0, machine.Limits{Steps: 5000}), "goto end", "output") + "\n"
		if lines := strings.Fields(got); got != out.String() || !strings.HasPrefix(got, "late\n2\n2\n") ||
			lines[3] == lines[4] ||
			last(lines) != "7" {
			t.Errorf("under %+v the REPL printed\n%s\nand the debugger\n%s", schedule, out.String(), got)
		}
	}
}

func BenchmarkWith100000WaitingThreads(b *testing.B) {
	s := openUnder(
		b,
		"declare X in for I in 1..100000 do thread {Wait X} end end {Delay 1} {Show all} for I in "+
			"1..100000 do skip end",
		machine.Schedule{},
	)
	do(b, s, "break on print", "continue", "delete all")
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	start := fmt.Sprint("goto ", s.Machine().Steps())
	for _, command := range []string{"back", "backward", "threads", "thread 2"} {
		b.Run(command, func(b *testing.B) {
			do(b, s, start)
			var worst time.Duration
			for b.Loop() {
				began := time.Now()
				do(b, s, command)
				worst = max(worst, time.Since(began))
			}
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
			b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), "live-MiB")
		})
	}
}
