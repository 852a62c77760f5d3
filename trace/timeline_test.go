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
	"paso/samples"
	"paso/syntax/ast"
	"paso/trace/internal/document"
	"paso/trace/internal/timeline"
	"paso/trace/testdata/fixture"
)

func open(t fixture.T, name, source string, limits machine.Limits) *Session {
	t.Helper()
	doc, err := Read(name, []byte(source), nil)
	if err != nil {
		t.Fatalf("%s\n%s", source, Report(err))
	}
	if doc.Programs[0].IsDataflow() && document.LessonOf(doc) == nil {
		doc.Schedule = fixture.ScheduleFor(source)
	}
	return NewSession(doc, 0, limits)
}

// another returns a new session of the same run. It is cheaper than open, as it parses nothing.
func another(s *Session) *Session { return NewSession(s.doc, s.entry, s.limits) }

func do(t fixture.T, s *Session, commands ...string) (answer string) {
	t.Helper()
	for _, command := range commands {
		result, err := s.Do(command, nil)
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
		answer = strings.Join(result.Lines, "\n")
	}
	return answer
}

func placeOf(s *Session, n ast.Node) ast.Place { return s.program.File.Place(InFile(n).Start) }

// whole is all that can be observed of a state.
func whole(s *Session) string {
	m := s.Machine()
	defer s.cursor.ShowChosen()
	view := machine.View{Rows: 60, Width: 60, OpenAll: true}
	var text strings.Builder
	text.WriteString(strings.Join(s.scene().State(), "\n"))
	if m.Steps() > 0 {
		fmt.Fprint(&text, "\n", m.Event().Effects, m.Event().Began)
	}
	m.ChooseThread(0)
	for level, frame := range append([]machine.Frame{{}}, m.Frames(0, 4, 1)...) {
		view.Level = level
		fmt.Fprintln(&text, frame.Changed)
		for _, row := range slices.Concat(m.Bindings(view), m.Ports(view)) {
			fmt.Fprintln(&text, row.Name, row.Value, row.Changed)
		}
	}
	return text.String()
}

// singleSteps visits each state of a run that is made one step at a time, with no checkpoint but the first.
func singleSteps(s *Session, visit func()) {
	for visit(); !s.Machine().Done(); visit() {
		s.Machine().Step(machine.Stops{})
	}
}

var moveCommands = []string{
	"step", "back", "step %d", "back %d", "goto %d", "goto %d", "next", "prev", "line", "out", "unify",
	"continue", "continue", "rewind", "rewind", "goto end", "restart", "delete all", "break", "frame 1", "stack",
	"forward", "backward", "pace lines", "pace calls", "calls",
}

// askOfEveryRow asks for the reasons and the history of all that is in view.
func askOfEveryRow(t fixture.T, s *Session) {
	view, here := machine.View{Rows: 8, OpenAll: true}, s.Machine().Steps()
	for _, rows := range []func(machine.View) []machine.Row{s.Machine().Bindings, s.Machine().Store} {
		for i := range rows(view) {
			subject := rows(view)[i].Subject // each replay makes new places, so the rows are read again
			if !subject.Exists() {
				continue
			}
			s.Why(subject)
			answer := s.History(rows(view)[i].Subject)
			inOrder := slices.IsSortedFunc(
				answer.Changes,
				func(a, b machine.Change) int { return int(a.Step - b.Step) },
			)
			if !inOrder || s.Machine().Steps() != here {
				t.Fatalf("asked at step %d, and left at %d with %v", here, s.Machine().Steps(), answer.Lines)
			}
		}
	}
}

func TestAnyWayToAStepGivesTheStateOfSingleStepping(t *testing.T) {
	t.Parallel()
	for _, g := range grammars {
		t.Run(g.file, func(t *testing.T) {
			t.Parallel()
			limits := machine.Limits{Steps: 300}
			if g.file == ozGrammar().file {
				limits.Steps = 160 // its states take far longer to describe
			}
			var steps int64
			rapid.Check(t, func(t *rapid.T) { steps += compareWays(t, g, limits) })
			if int(steps) < fixture.Enough(5000) {
				t.Errorf("the programs took only %d steps in all", steps)
			}
		})
	}
}

// compareWays makes a program and moves about in its run.
// It then single-steps through the same run, and compares the states that were visited.
func compareWays(t *rapid.T, g grammar, limits machine.Limits) (steps int64) {
	source := g.expand(t, "program", 3)
	s := open(t, g.file, source, limits)
	plain := another(s).Machine()
	for !plain.Done() {
		plain.Run(machine.End, machine.Stops{})
	}

	type visit struct{ command, state string }
	visits := map[int64][]visit{}
	s.time.Interval, s.time.Capacity = rapid.SampledFrom([]int64{1, 2, 7, 23, timeline.DefaultInterval}).
		Draw(t, "interval"),
		8
	anyCommand := rapid.SampledFrom(slices.Concat(moveCommands, g.commands))
	for _, command := range rapid.SliceOfN(anyCommand, 30, 40).Draw(t, "commands") {
		if strings.Contains(command, "%d") {
			command = fmt.Sprintf(command, rapid.Int64Range(0, plain.Steps()+1).Draw(t, "n"))
		}
		_, _ = s.Do(command, nil) // one that is refused must leave the state as it is, too
		if command == "stack" {
			askOfEveryRow(t, s)
		}
		step := s.Machine().Steps()
		visits[step] = append(visits[step], visit{command, whole(s)})
	}

	reference := another(s)
	singleSteps(reference, func() {
		step := reference.Machine().Steps()
		if visits[step] == nil {
			return
		}
		want := whole(reference)
		for _, got := range visits[step] {
			if got.state != want {
				t.Fatalf("%s\nafter %q:\n%s\nwant\n%s", source, got.command, got.state, want)
			}
		}
		delete(visits, step)
	})
	if len(visits) > 0 {
		t.Fatalf("%s\nsingle steps never came to %v", source, visits)
	}
	return plain.Steps()
}

// stops returns the steps at which breakpoints fire, found by going to the end or to the start.
func stops(t fixture.T, s *Session, command string) (steps []int64) {
	for {
		before := s.Machine().Steps()
		if do(t, s, command); s.cursor.Stop().Breakpoint == nil && s.Machine().Uncaught() == nil ||
			s.Machine().Steps() == before {
			return steps
		}
		steps = append(steps, s.Machine().Steps())
	}
}

func TestStopsAreTheSameFromEitherDirection(t *testing.T) {
	t.Parallel()
	for _, g := range grammars {
		t.Run(g.file, func(t *testing.T) {
			t.Parallel()
			fired := 0
			rapid.Check(t, func(t *rapid.T) {
				source, at := g.expand(t, "program", 3), rapid.IntRange(0, 80).Draw(t, "step")
				commands := rapid.SliceOfN(rapid.SampledFrom(g.commands), 3, 3).Draw(t, "commands")
				first := open(t, g.file, source, machine.Limits{Steps: 300})
				prepare := func(s *Session, interval int64) *Session {
					s.time.Interval, s.time.Capacity = interval, 8
					do(t, s, "goto end", fmt.Sprint("goto ", at))
					for _, command := range commands {
						_, _ = s.Do(command, nil) // a refusal just leaves one breakpoint fewer
					}
					return s
				}
				plain, s := prepare(first, timeline.DefaultInterval), prepare(another(first), 5)
				do(t, plain, "restart")
				do(t, s, "goto end")
				end := s.Machine().Steps()
				inner := func(steps []int64) []int64 {
					return slices.DeleteFunc(steps, func(step int64) bool { return step == 0 || step == end })
				}
				want, backward := inner(stops(t, plain, "continue")), inner(stops(t, s, "rewind"))
				slices.Reverse(backward)
				if forward := inner(stops(t, s, "continue")); !slices.Equal(backward, want) ||
					!slices.Equal(forward, want) {
					t.Fatalf("%s\nback %v, then on %v, want %v", source, backward, forward, want)
				}
				fired += len(want)
			})
			if fired < fixture.Enough(300) {
				t.Errorf("only %d stops in all", fired)
			}
		})
	}
}

func TestABreakpointOnEachSubexpressionOfEachSample(t *testing.T) {
	for _, sample := range samples.All() {
		reference := open(t, sample.File(), string(sample.Source()), machine.Limits{})
		starts := map[ast.Node][]int64{}
		singleSteps(reference, func() {
			if n := reference.Machine().Starting(); n != nil {
				starts[n] = append(starts[n], reference.Machine().Steps())
			}
		})
		s := NewSession(reference.doc, 0, machine.Limits{})
		for n := range ast.Walk(s.program.Body) {
			answer := do(t, s, "delete all", "break "+s.Target(n))
			placed := s.Breakpoints()[0].Nodes[0]
			// On the book's machine only statements take steps, so a breakpoint goes to its statement with no note.
			isAccountedFor := strings.Contains(answer, "moved") || s.program.Kernel != nil
			if InFile(placed).Start != InFile(n).Start && !isAccountedFor ||
				placed != n && s.Outline().Breakable(n) {
				t.Errorf("%s: a breakpoint on %s: %s", sample.Name(), s.Machine().Quote(n, 40), answer)
			}
			do(t, s, "goto end")
			got := stops(t, s, "rewind")
			slices.Reverse(got)
			want := starts[placed]
			if later := stops(t, s, "continue"); !slices.Equal(got, want) ||
				!slices.Equal(
					later,
					slices.DeleteFunc(slices.Clone(want), func(step int64) bool { return step == 0 }),
				) {
				t.Errorf(
					"%s: %s fired at %v going back and %v going on, want %v",
					sample.Name(),
					answer,
					got,
					later,
					want,
				)
			}
		}
	}
}

const endless = "i := 0; while true do i := i + 1 end"

func TestAnEndlessLoopPausesAndGoesBack(t *testing.T) {
	for _, command := range []string{
		"continue", "goto end", "next 2", "out", "line", "unify", "step 99999999999999999999",
	} {
		s := open(t, "a.lis", endless, machine.Limits{})
		answer, err := s.Do(command, func(step int64) bool { return step < 200_000 })
		paused := s.Machine().Steps()
		if err != nil || !slices.Contains(answer.Notes, "paused") || paused < 200_000 ||
			paused > 200_000+timeline.DefaultInterval {
			t.Fatalf("%s: %v %v", command, answer.Lines, err)
		}
		if got := do(t, s, "back"); !strings.HasPrefix(got, fmt.Sprintf("step %d at", paused-1)) {
			t.Errorf("%s, then back: %s", command, got)
		}
	}
}

func TestALimitIsAFinalStateOnEveryVisit(t *testing.T) {
	s := open(t, "a.oz", "local F in fun{F L} {F 1|L} end {F nil} end", machine.Limits{Memory: 32 << 20})
	first := do(t, s, "continue")
	if again := do(t, s, "back 100000", "continue"); again != first || !strings.Contains(first, "error[limit]") {
		t.Errorf("first %s\nthen %s", first, again)
	}
}

const fib = "local Fib in fun{Fib N} if <{N 2} then N else +{{Fib -{N 1}} {Fib -{N 2}}} end end {Fib 33} end"

func BenchmarkAfter100MillionSteps(b *testing.B) {
	for name, source := range map[string]string{"a.oz": fib, "a.lis": endless} {
		s := open(b, name, source, machine.Limits{})
		step := 0
		for move, command := range map[string]func() string{
			"back": func() string { return "back" },
			"jump": func() string {
				step = (step + 61_803_399) % 100_000_000
				return fmt.Sprint("goto ", step)
			},
		} {
			do(b, s, "goto 100000000")
			b.Run(name+"/"+move, func(b *testing.B) {
				var worst time.Duration
				for b.Loop() {
					start := time.Now()
					do(b, s, command())
					worst = max(worst, time.Since(start))
				}
				b.ReportMetric(worst.Seconds()*1000, "worst-ms")
			})
		}
	}
}

func BenchmarkMemoryOfABillionSteps(b *testing.B) {
	for b.Loop() {
		s := open(b, "a.lis", endless, machine.Limits{})
		do(b, s, "goto 1000000000")
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), "live-MiB")
		runtime.KeepAlive(s)
	}
}
