package hang_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"paso/machine"
	"paso/machine/testdata/runner"
	"paso/samples"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

var update = flag.Bool("update", false, "rewrite the expected reports")

// parse returns an Oz program, or its translation. It returns nil if the program has none.
func parse(tb testing.TB, text string, isKernel bool) *ast.Program {
	tb.Helper()
	p := runner.Parse(tb, runner.FileName("oz"), text)
	if isKernel {
		p, _ = syntax.ToKernel(p, false)
	}
	return p
}

func finish(p *ast.Program, options machine.Options) *machine.Machine {
	return runner.Finish(machine.New(p, options))
}

// printing returns the options of a run with no history, which counts its calls to the world.
func printing(calls *int) machine.Options {
	return machine.Options{
		Write: func(string, bool) { *calls++ }, Delay: func(time.Duration) { *calls++ },
		Report: func(*diag.Error) { *calls++ },
	}
}

func matches(pattern, text string) bool {
	return regexp.MustCompile("(?s)" + pattern).MatchString(text)
}

func reportOf(m *machine.Machine, l words.Locale) string {
	if m.Hang() == nil {
		return "no hang\n"
	}
	return m.Hang().Report.Translated(l).Report() + "\n"
}

// Each program in testdata has its reports beside it: in English, in Spanish, and on the book's machine.
func TestAChainEndsAtThePlaceToMend(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.oz")
	if len(paths) == 0 {
		t.Fatal("there are no programs")
	}
	for _, path := range paths {
		text, expected := runner.Read(t, path), strings.TrimSuffix(path, ".oz")+".txt"
		m := finish(parse(t, text, false), printing(new(int)))
		got := reportOf(m, words.English)
		stepped := runner.Singly(machine.New(parse(t, text, false), machine.Options{Remember: true}))
		if debugged := reportOf(stepped, words.English); debugged != got {
			t.Errorf("%s: a run reports\n%s\nand a debugger\n%s", path, got, debugged)
		}
		got += "\n" + reportOf(m, "es")
		if p := parse(t, text, true); p != nil {
			got += "\n" + reportOf(finish(p, machine.Options{Remember: true}), words.English)
		}
		if *update {
			if err := os.WriteFile(expected, []byte(got), 0o600); err != nil {
				t.Fatal(err)
			}
		} else if want := runner.Read(t, expected); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", path, got, want)
		}
	}
}

func TestAReplayPrintsNothingAndWaitsForNothing(t *testing.T) {
	var calls int
	text := runner.Read(t, "testdata/unclosed.oz") + "{Show 1} {Delay 5} thread 1 = 2 end"
	m := finish(parse(t, text, false), printing(&calls))
	before := calls
	if m.Hang() == nil || calls != before || before == 0 {
		t.Errorf("the run made %d calls to the world, and its explanation %d", before, calls-before)
	}
}

func TestAGapThatIsMeantIsNoHang(t *testing.T) {
	for _, text := range []string{
		"declare X in thread {Wait X} end {Browse X}",
		"declare S P = {NewPort S} in thread {ForAll S Show} end {Send P a} {Browse S}",
		"declare S P = {NewPort S} in {Browse thread {Map S fun {$ X} X+1 end} end} {Send P 1}",
		"declare fun lazy {From N} N|{From N+1} end Xs = {From 1} in {Wait Xs} thread {Wait _} end {Browse Xs}",
		"declare X in thread {WaitNeeded X} X = 1 end {Browse f(X)}",
		"declare Xs in {Browse thread {Map Xs fun {$ X} X*X end} end} Xs = 1|2|_",
		runner.Read(t, "testdata/gates.oz")[:strings.Index(runner.Read(t, "testdata/gates.oz"), "{Wait")] +
			"{Browse {Gate {Gate 1|_ 1|_} 0|1|_}}",
		"declare X Y in thread {Wait Y} {Show X} end {Browse X}",
		"declare X in {Browse X} thread {Wait _} X = 1 end thread {Delay 5} end {Application.exit 0}",
		`declare proc {Make N Xs} case Xs of X|Xr then X = N {Make N+1 Xr} end end
		 fun {Take Xs N} if N > 0 then X Xr in Xs = X|Xr X+{Take Xr N-1} else 0 end end Xs in
		 thread {Make 0 Xs} end {Browse Xs} {Browse {Take Xs 3}}`,
	} {
		for _, isKernel := range []bool{false, true} {
			if p := parse(t, text, isKernel); p != nil {
				if m := finish(p, machine.Options{Remember: true}); m.Hang() != nil {
					t.Errorf("%s\n%s", text, reportOf(m, words.English))
				}
			}
		}
	}
}

func TestNoSampleGetsAWarning(t *testing.T) {
	ran := 0
	for _, sample := range samples.All() {
		file, err := syntax.Parse(sample.File(), sample.Source(), nil)
		if err != nil || !file.Programs[0].IsDataflow() {
			continue
		}
		ran++
		m := finish(file.Programs[0], machine.Options{Remember: true, Limits: machine.Limits{Steps: 1_000_000}})
		if h := m.Hang(); h != nil && h.Report.IsWarning {
			t.Error(h.Report.Report())
		}
	}
	if ran < 10 {
		t.Errorf("only %d samples were run", ran)
	}
}

func TestALongRunIsNotReplayed(t *testing.T) {
	text := "declare proc {P ?X} if false then X = 1 end end X = {P} " +
		"proc {Spin N} if N > 0 then {Spin N-1} end end {Spin 8000000} {Wait X}"
	if got := reportOf(finish(parse(t, text, false), machine.Options{}), words.English); !matches("gave up", got) {
		t.Errorf("got %s", got)
	}
}
