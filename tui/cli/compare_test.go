//go:build unix

package cli

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"paso/machine"
	"paso/syntax"
	"paso/tui/cli/internal/collector"
)

// timed runs a command in testdata/bench, checks what it prints, and returns its seconds and its peak MiB.
func timed(b *testing.B, command []string, want string) (seconds, peak float64) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = "testdata/bench"
	start := time.Now()
	output, err := cmd.Output()
	if seconds = time.Since(start).Seconds(); err != nil || !strings.Contains(string(output), want) {
		b.Fatalf("%v: %v: %.200s", command, err, output)
	}
	peak = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		peak /= 1024 // it counts bytes
	}
	return seconds, peak
}

// BenchmarkCompare times paso in turn with a baseline, and reports the median ratio. $PYTHON chooses the Python.
func BenchmarkCompare(b *testing.B) {
	python := func(file string) []string { return []string{cmp.Or(os.Getenv("PYTHON"), "python3"), file} }
	run := func(file string) []string { return []string{binary, "run", file} }
	debug := func(file string, commands ...string) []string {
		line := []string{binary, file, "--batch"}
		for _, command := range commands {
			line = append(line, "-c", command)
		}
		return line
	}
	const fib, sum = "2178309", "50000005000000"
	for _, c := range []struct {
		name           string
		ours, baseline []string
		want           string
	}{
		{"fib-suboz", run("fib.oz"), python("fib.py"), fib},
		{"fib-obliq", run("fib.obl"), python("fib.py"), fib},
		{"fib-pares", run("fib.pares"), python("fib.py"), fib},
		{"fib-oz", run("fib-oz.oz"), python("fib.py"), fib},
		{"loop-lis", run("sum.lis"), python("sum.py"), sum},
		{"loop-suboz", run("sum.oz"), python("sum.py"), sum},
		{"unify", run("lists.oz"), python("lists.py"), "2\n"},
		{"sort-suboz", run("sort.oz"), python("sort.py"), "200000"},
		{"tree-suboz", run("tree.oz"), python("tree.py"), "100000"},
		{"tree-oz", run("tree-oz.oz"), python("tree.py"), "100000"},
		{"port-suboz", run("port.oz"), python("port.py"), "500000500000"},
		{"streams-oz", run("streams.oz"), python("streams.py"), "22500000"},
		{"agent-oz", run("agent.oz"), python("agent.py"), "600000"},
		{"queens-oz", run("queens.oz"), python("queens.py"), "724"},
		{"queens-suboz", run("queens-suboz.oz"), python("queens.py"), "724"},
		{"stack-oz", run("stack.oz"), python("stack.py"), "250001000000"},
		{"library-oz", run("library.oz"), python("library.py"), "667667667000"},
		{"objects-oz", run("objects.oz"), python("objects.py"), "1000000"},
		{"lazy-oz", run("lazy.oz"), python("lazy.py"), "500000500000"},
		{"history-tree", debug("tree.oz", "continue"), run("tree.oz"), "100000"},
		{"history-agent", debug("agent.oz", "continue"), run("agent.oz"), "600000"},
		{"history-library", debug("library.oz", "continue"), run("library.oz"), "667667667000"},
		{"history-lazy", debug("lazy.oz", "continue"), run("lazy.oz"), "500000500000"},
		{"history-streams", debug("streams.oz", "continue"), run("streams.oz"), "22500000"},
		{"history-fib", debug("fib.oz", "continue"), run("fib.oz"), fib},
		{"history-loop", debug("sum.oz", "continue"), run("sum.oz"), sum},
		{"condition", debug("fib.oz", "break 3 if =={N ~1}", "continue"), run("fib.oz"), fib},
		{"back-1000", debug("fib.oz", append([]string{"continue"}, slices.Repeat([]string{"back"}, 1000)...)...),
			run("fib.oz"), fib},
	} {
		b.Run(c.name, func(b *testing.B) {
			var times, ratios, peaks []float64
			for b.Loop() {
				ours, peak := timed(b, c.ours, c.want)
				theirs, _ := timed(b, c.baseline, c.want)
				times, ratios, peaks = append(times, ours), append(ratios, ours/theirs), append(peaks, peak)
			}
			slices.Sort(times)
			slices.Sort(ratios)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "s")
			b.ReportMetric(ratios[len(ratios)/2], "x-baseline")
			b.ReportMetric(slices.Max(peaks), "MiB")
		})
	}
}

// BenchmarkWorkloads runs the same programs within this process, to be profiled.
func BenchmarkWorkloads(b *testing.B) {
	files, _ := filepath.Glob("testdata/bench/*")
	collector.Pace(collector.Run)
	for _, name := range slices.DeleteFunc(files, func(name string) bool { return filepath.Ext(name) == ".py" }) {
		source, _ := os.ReadFile(name)
		file, err := syntax.Parse(name, source, nil)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(filepath.Base(name), func(b *testing.B) {
			for b.Loop() {
				for m := machine.New(file.Programs[0], machine.Options{}); !m.Done(); {
					m.Run(machine.End, machine.Stops{})
				}
			}
		})
	}
}

func BenchmarkStartUp(b *testing.B) {
	for b.Loop() {
		timed(b, []string{binary, "run", "-e", "+{1 2}"}, "3")
	}
}
