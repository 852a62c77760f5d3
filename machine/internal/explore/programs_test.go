package explore_test

import (
	"fmt"
	"os"
	"path/filepath"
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
