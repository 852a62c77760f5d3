package machine

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/testdata/generate"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// These tests run generated programs with every shortcut off, and again with some forced on at every chance.

var (
	noShortcuts  = core.Shortcuts{CopiedFrames: math.MaxInt32}
	allShortcuts = core.Shortcuts{Fuses: true, ReusesScopes: true, ReusesParked: true}
)

// generatedSteps is the step limit of a generated program.
const generatedSteps = 1500

// A trial is a generated program, with the ways of running it that every run of it shares.
type trial struct {
	source   string
	program  *ast.Program
	schedule Schedule
	depth    int // the limit, or 0
	marked   map[ast.Node]bool
	stops    Stops
}

func drawTrial(t *rapid.T, tb testing.TB, folder, name string) trial {
	g := generate.Load(name)
	source := g.Expand(t, "program", 3)
	shown := source
	if strings.Contains(source, "part.oz") {
		inserted := g.Expand(t, "inserted", 3)
		if err := os.WriteFile(filepath.Join(folder, "part.oz"), []byte(inserted), 0o600); err != nil {
			t.Fatal(err)
		}
		shown += "\n% part.oz\n" + inserted
	}
	tr := trial{source: shown, program: parse(tb, filepath.Join(folder, name), source), marked: map[ast.Node]bool{}}
	if blocks, ok := tr.program.Body.(*ast.Blocks); ok {
		if blocks.Skipped != nil {
			t.Fatalf("%s\n%v", shown, blocks.Skipped[0])
		}
		tr.schedule = rapid.SampledFrom([]Schedule{{}, {}, {Slice: 7}, {Seed: 1}, {Seed: 2}}).Draw(t, "schedule")
	}
	var nodes []ast.Node
	for n := range ast.Walk(tr.program.Body) {
		nodes = append(nodes, n)
	}
	for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(nodes)-1), 0, 2).Draw(t, "marked") {
		tr.marked[nodes[len(nodes)-1-i]] = true
	}
	listened := []Signal{0, 0, 0, 0, Calls, Binds, Assigns | Sends, Leaves | Waits}
	tr.stops = Stops{On: Reaches | rapid.SampledFrom(listened).Draw(t, "listened")}
	if rapid.IntRange(0, 5).Draw(t, "shallow") == 5 {
		tr.depth = rapid.IntRange(2, 6).Draw(t, "depth")
	}
	return tr
}

// forEachGrammar checks a property of the programs of some grammars.
func forEachGrammar(t *testing.T, names []string, property func(*rapid.T, trial)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			rapid.Check(t, func(r *rapid.T) { property(r, drawTrial(r, t, folder, name)) })
		})
	}
}

// A loggedRun writes down what a run prints, and where it stops.
type loggedRun struct {
	*Machine
	stops Stops
	log   strings.Builder
}

func (tr trial) start(with core.Shortcuts, remember bool) *loggedRun {
	r := &loggedRun{stops: tr.stops}
	r.Machine = newWith(with, tr.program, Options{
		Limits: Limits{Steps: generatedSteps, Depth: tr.depth}, Schedule: tr.schedule, Remember: remember,
		Write: func(text string, _ bool) { r.log.WriteString(text) },
		Print: func(line string) { r.log.WriteString(line + "\n") },
	})
	r.Mark(tr.marked)
	return r
}

func (r *loggedRun) runTo(goal int64) {
	for r.Steps() < goal && !r.Done() {
		if raised := r.Run(goal, r.stops); raised != 0 {
			fmt.Fprintln(&r.log, "stop", raised, "at", r.Steps())
		}
	}
}

// moveBy runs toward a goal as the commands next and out do, up to the first stop.
func (r *loggedRun) moveBy(stops Stops, goal int64) {
	stops.On |= r.stops.On
	raised := Signal(0)
	for raised == 0 && r.Steps() < goal && !r.Done() {
		raised = r.Run(goal, stops)
	}
	fmt.Fprintln(&r.log, "move", raised, "at", r.Steps())
}

// observed returns the log, and what can be seen of the state but for the account of the step that led to it.
func (r *loggedRun) observed() string {
	view := View{Rows: 60, Width: 60, OpenAll: true}
	text := r.log.String() + fmt.Sprintln(r.Steps(), r.Thread(), r.Expression(60), r.Equations(60))
	for level, frame := range append([]Frame{{}}, r.Frames(0, 4, 60)...) {
		view.Level, text = level, text+fmt.Sprintln(frame.Text, frame.Changed)
		for _, row := range slices.Concat(r.Bindings(view), r.Ports(view), r.Store(view)) {
			text += fmt.Sprintln(row.Name, row.Value, row.Changed)
		}
	}
	return text + r.reports()
}

func (r *loggedRun) reports() (text string) {
	for _, failure := range r.failures() {
		text += failure.Report()
	}
	return text
}

func (r *loggedRun) failures() []*diag.Error {
	if r.Failure() == nil {
		return r.Errors()
	}
	return append(r.Errors(), r.Failure())
}

func TestShortcutsChangeNoState(t *testing.T) {
	forEachGrammar(t, generate.Names(), func(t *rapid.T, tr trial) {
		forced := rapid.SampledFrom([]core.Shortcuts{
			allShortcuts, {Fuses: true, CopiedFrames: 16}, {ReusesScopes: true}, {ReusesParked: true, CopiedFrames: 1},
		}).Draw(t, "forced")
		// Without checkpoints, the machine reuses all the room that it can.
		isWatched, freezes := rapid.Bool().Draw(t, "watched"), rapid.Bool().Draw(t, "freezes")
		plain, quick := tr.start(noShortcuts, isWatched), tr.start(forced, isWatched)
		for !plain.Done() {
			goal := plain.Steps() + rapid.Int64Range(20, 400).Draw(t, "stretch")
			move := rapid.SampledFrom([]func(*Machine) Stops{nil, (*Machine).Over, (*Machine).Out}).Draw(t, "move")
			for _, r := range []*loggedRun{plain, quick} {
				if move != nil {
					r.moveBy(move(r.Machine), goal)
				}
				r.runTo(goal)
			}
			if isWatched {
				quick.Checkpoint()
			} else if freezes {
				quick.run.Freeze()
			}
			if got, want := quick.observed(), plain.observed(); got != want {
				t.Fatalf("%s\nthe runs differ at step %d:\n%s", tr.source, plain.Steps(), difference(got, want))
			}
			if got, want := heapOf(&quick.run.State), heapOf(&plain.run.State); got != want {
				t.Fatalf("%s\nthe heaps differ at step %d:\n%s", tr.source, plain.Steps(), difference(got, want))
			}
		}
	})
}

// The forced sweep drops every dead value, where a real one drops only long lists.
func TestSweepingChangesNoOutputAndNoError(t *testing.T) {
	sweeping := allShortcuts
	sweeping.Sweeps = true
	forEachGrammar(t, []string{"functors.oz", "scopes.oz", "streams.oz", "threads.oz"}, func(t *rapid.T, tr trial) {
		plain, swept := tr.start(noShortcuts, false), tr.start(sweeping, false)
		plain.runTo(End)
		for every := rapid.SampledFrom([]int64{1, 1, 3, 20}).Draw(t, "every"); !swept.Done(); {
			swept.run.ClearLeftovers()
			swept.run.Sweeper.Sweep()
			swept.runTo(swept.Steps() + every)
		}
		got, want := swept.failures(), plain.failures()
		if swept.log.String() != plain.log.String() || swept.Steps() != plain.Steps() ||
			!slices.EqualFunc(got, want, sameButDropped) {
			t.Fatalf("%s\n%s%s\nwant\n%s%s", tr.source, &swept.log, swept.reports(), &plain.log, plain.reports())
		}
	})
}

// sameButDropped reports whether two errors are of one kind and place, and show the same calls.
// The first may have "…" for an argument, and cannot name a variable by a value that was dropped.
func sameButDropped(got, want *diag.Error) bool {
	calls := func(e *diag.Error) []string {
		isNoCall := func(line string) bool { return !strings.HasPrefix(line, "  in ") }
		return slices.DeleteFunc(strings.Split(e.Report(), "\n"), isNoCall)
	}
	sameCall := func(got, want string) bool { return got == want || strings.Contains(got, "…") }
	return got.Kind == want.Kind && got.Span == want.Span && slices.EqualFunc(calls(got), calls(want), sameCall)
}

func TestTheGrammarsReachEveryRule(t *testing.T) {
	if testing.Short() || flag.Lookup("rapid.seed").Value.String() != "1" {
		t.Skip("only the usual seed and number of programs are sure to")
	}
	// Equations are the only programs with an occurs check, and no shortcut applies to them.
	reached := map[Rule]bool{state.RuleUnifyOccurs: true}
	folder := t.TempDir()
	// The first programs of each grammar are usually enough.
	var missed []Rule
	for _, programs := range []int{100, math.MaxInt} {
		for _, name := range generate.Names() {
			tried := 0
			rapid.Check(t, func(r *rapid.T) {
				if tried++; tried > programs {
					return
				}
				for m := drawTrial(r, t, folder, name).start(noShortcuts, false); !m.Done(); {
					m.Run(m.Steps()+1, Stops{})
					reached[m.Rule()] = true
				}
			})
		}
		missed = nil
		for rule := state.RuleEval; rule < state.RuleSequence; rule++ { // the book's own rules have no shortcuts
			if !reached[rule] {
				missed = append(missed, rule)
			}
		}
		if missed == nil {
			return
		}
	}
	t.Errorf("no generated program makes a step by the rules %v", missed)
}
