package trace

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paso/machine"
)

func TestABreakpointOnALoopPointsToEachTurn(t *testing.T) {
	suggestion := regexp.MustCompile("only before the loop; `(break \\S+)` stops (at its test|in its body)")
	for _, c := range []struct{ name, source, condition, want string }{
		{"a.lis", "k := 0;\nwhile k < 5 do k := k + 1 end", "k = 2", "break 2:7 at its test"},
		{"a.lis", "\nk := 0; while (5 > k) { k := k + 1 }", "k = 2", "break 2:16 at its test"},
		{"a.lis", "k := 0;\nwhile true do k := k + 1 end", "k = 2", "break 2:15 in its body"},
		{"a.lis", "k := 0;\nrepeat {\n k := k + 1\n} until k = 5", "k = 2", "break 4:9 at its test"},
		{"a.oz", "\nfor K in 1..5 do\n +{K 1} end", "=={K 2}", "break 3:2 in its body"},
		{"a.obl", "\nfor k = 1 to 5 do +(k, 1) end", "is(k, 2)", "break 2:19 in its body"},
		{"a.pares", "\niter k = 0 then k + 1 until k = 5 yield k end", "k = 2", "break 2:29 at its test"},
	} {
		s := open(t, c.name, c.source, machine.Limits{Steps: 1000})
		answer := do(t, s, "break 2 if "+c.condition)
		parts := suggestion.FindStringSubmatch(answer)
		if parts == nil || parts[1]+" "+parts[2] != c.want {
			t.Errorf("%q: %s\nwant %s", c.source, answer, c.want)
			continue
		}
		if got := do(t, s, "delete 1", parts[1]+" if "+c.condition, "continue"); !strings.Contains(
			got,
			"stopped by breakpoint 2",
		) {
			t.Errorf("%q: %s", c.source, got)
		}
	}
}

// BenchmarkBreakpoints sets one on every line, stops at each, saves, opens, edits and deletes them.
// Where nothing is quadratic, ns/breakpoint is about the same for both sizes.
func BenchmarkBreakpoints(b *testing.B) {
	type program struct{ file, first, line, separator, last string }
	lis := program{"many.lis", "x := 0;\n", "x := x + %d", ";\n", ""}
	pares := program{"many.pares", "let val x = 0 in {\n", "f%d = x + 1", ",\n", "} end"}
	for _, form := range []struct {
		name, target string
		program
	}{
		{"line", "%d", lis}, {"column", "%d:6", lis}, {"text", `"x + %d"`, lis}, {"condition", "%d if x >= 0", lis},
		{"conditions", "%d if x + %[1]d > 0", lis}, {"pares-conditions", "%d if x + %[1]d > 0", pares},
	} {
		for _, size := range []int{3000, 12_000} {
			b.Run(fmt.Sprintf("%s/%d", form.name, size), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "many.paso")
				var lines, commands []string
				for line := 2; line <= size+1; line++ {
					lines, commands = append(
						lines,
						fmt.Sprintf(form.line, line),
					), append(
						commands,
						"break "+fmt.Sprintf(form.target, line),
					)
				}
				source := form.first + strings.Join(lines, form.separator) + form.last
				for b.Loop() {
					s := open(b, form.file, source, machine.Limits{})
					do(b, s, commands...)
					do(b, s, fmt.Sprint("continue ", size), "save "+path)
					doc, err := Open(path, nil)
					if err != nil {
						b.Fatal(err)
					}
					s = NewSession(doc, 0, machine.Limits{})
					if _, err := s.Replace([]byte("\n"+source), nil); err != nil || len(s.Breakpoints()) != size {
						b.Fatal(err, len(s.Breakpoints()))
					}
					do(b, s, "disable all", "enable all", "delete all")
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/breakpoint")
			})
		}
	}
}

func TestAParameterThatCameFromAPatternCanBeWatched(t *testing.T) {
	s := open(t, "a.oz", "local F in fun{F Ys} Ys end case [1 2] of _|Xr then {F Xr} end end", machine.Limits{})
	if got := do(t, s, "break F", "continue", "watch Ys"); !strings.HasPrefix(
		got,
		"breakpoint 2 watch Ys (`Ys` can never change",
	) {
		t.Error(got)
	}
}

func TestAConditionStopsAlikeWhetherOrNotTheMachineTestsIt(t *testing.T) {
	const source = "local F in fun{F N} if <{N 2} then N else +{{F -{N 1}} {F -{N 2}}} end end for " +
		"I in 1..3 do {F 5} end end"
	alone, shared := open(t, "a.oz", source, machine.Limits{}), open(t, "a.oz", source, machine.Limits{})
	do(t, alone, `break "<{N 2}" if =={N 3}`)
	do(t, shared, `break "<{N 2}" if =={N 3}`, `break "<{N 2}" if =={N 9}`)
	want := stops(t, shared, "continue")
	if got := stops(t, alone, "continue"); len(want) != 6 || !slices.Equal(got, want) {
		t.Errorf("stops at %v, want %v", got, want)
	}
	// The first one's condition must not outlast it.
	do(t, shared, "restart", "delete 2", `break "<{N 2}"`, "delete 1")
	if got := stops(t, shared, "continue"); len(got) != 45 {
		t.Errorf("%d stops, want 45", len(got))
	}
}
