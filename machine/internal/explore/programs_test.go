package explore_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/testdata/runner"
	"paso/syntax/ast"
)

func load(tb testing.TB, name string) []*ast.Program {
	tb.Helper()
	source, err := os.ReadFile(filepath.Join("testdata", "programs", name+".oz"))
	if err != nil {
		tb.Fatal(err)
	}
	return onBothMachines(tb, string(source))
}

func TestKnownPrograms(t *testing.T) {
	for _, c := range []struct {
		name     string
		outcomes int
		mostRuns int64
		// wanted is part of the key of some outcome.
		wanted string
	}{
		{"counter", 5, 400, `"2\n"`},
		{"locks-quiet", 2, 31, "blocked"},
		{"locks-talking", 121, 121, "blocked"},
		{"cells-quiet", 2, 31, "blocked"},
		{"ports-quiet", 2, 40, "blocked"},
		{"pipeline", 1, 1, `"166716670000\n"`},
	} {
		for _, p := range load(t, c.name) {
			found := machine.Explore(p, machine.Options{}, machine.Search{Key: key})
			isWanted := func(o *machine.Finding) bool { return strings.Contains(key(o), c.wanted) }
			if !found.IsComplete() || len(found.Outcomes) != c.outcomes || found.Runs > c.mostRuns ||
				!slices.ContainsFunc(found.Outcomes, isWanted) {
				t.Errorf("%s, kernel %t: %d runs give %v", c.name, p.Kernel != nil, found.Runs, keysOf(found))
			}
		}
	}
}

// A search that has had to stop never passes for complete, and keeps what it has found.
func TestASearchThatCannotFinish(t *testing.T) {
	const spinning = "declare C={NewCell 0} proc {Spin} if @C==0 then {Spin} end end in thread C:=1 end {Spin} {Show a}"
	for _, c := range []struct {
		limits        machine.Limits
		runs          int64
		isOutOfMemory bool
	}{
		{machine.Limits{Steps: 300}, 1 << 40, false},
		{machine.Limits{}, 20, false},
		{machine.Limits{Memory: 1 << 10}, 1 << 40, true},
	} {
		for _, p := range onBothMachines(t, spinning) {
			found := machine.Explore(p, machine.Options{Limits: c.limits, Schedule: machine.Schedule{Slice: 50}},
				machine.Search{Key: key, Continue: func(runs int64, _ int, _ int64) bool { return runs < c.runs }})
			if found.IsComplete() || found.IsOutOfMemory() != c.isOutOfMemory ||
				!c.isOutOfMemory && !keysOf(found)[`"a\n" 0 []`] {
				t.Errorf("%+v: %+v, with %v", c, found, keysOf(found))
			}
		}
	}
}

// BenchmarkPrograms times each search, and beside it one ordinary run.
func BenchmarkPrograms(b *testing.B) {
	files, _ := filepath.Glob("testdata/programs/*.oz")
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".oz")
		for _, p := range load(b, name) {
			name := fmt.Sprintf("%s/kernel=%t", name, p.Kernel != nil)
			b.Run(name+"/all", func(b *testing.B) {
				var found machine.Findings
				for b.Loop() {
					found = machine.Explore(p, machine.Options{}, machine.Search{Key: key})
				}
				b.ReportMetric(float64(len(found.Outcomes)), "outcomes")
				b.ReportMetric(float64(found.Runs), "runs")
			})
			b.Run(name+"/one", func(b *testing.B) {
				for b.Loop() {
					runner.Finish(machine.New(p, machine.Options{Write: func(string, bool) {}}))
				}
			})
		}
	}
}
