package machine

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"paso/machine/internal/core"
)

// sweptAtOnce runs a program whose heap counts as large from the start, and returns what it prints and reports.
func sweptAtOnce(t *testing.T, path, source string) string {
	var out strings.Builder
	eager := core.UsualShortcuts
	eager.FirstSweep = 0
	m := finish(newWith(eager, parse(t, path, source), Options{Write: func(text string, _ bool) { out.WriteString(text) }}))
	if !m.run.Sweeper.HasSwept() {
		t.Errorf("%s\nwas never swept", source)
	}
	for _, failure := range m.Errors() {
		out.WriteString(failure.Report())
	}
	return out.String()
}

func TestAListThatAnInsertedFileReadsIsKept(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "part.oz"), []byte("{Show {Length Xs}}"), 0o600); err != nil {
		t.Fatal(err)
	}
	const source = "declare Xs = {MakeList 100} for I in 1..100000 do skip end\n\\insert 'part.oz'\n"
	if got := sweptAtOnce(t, filepath.Join(folder, "a.oz"), source); got != "100\n" {
		t.Errorf("printed %q", got)
	}
}

func TestATracebackShowsTheTrueArgumentOrAnEllipsis(t *testing.T) {
	const source = "declare fun {First Xs} X = Xs.1 in for I in 1..100000 do skip end X div 0 end {Show {First {List.number 1 SIZE 1}}}"
	for size, want := range map[string]string{"3": "in {First [1 2 3]}", "1000": "in {First …}"} {
		if got := sweptAtOnce(t, "a.oz", strings.Replace(source, "SIZE", size, 1)); !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %q", got, want)
		}
	}
}

func TestAHintNamesAThreadThatNothingCanWake(t *testing.T) {
	m := New(parse(t, "a.oz", "declare X in thread Never in {Wait Never} X = 1 end {Wait X}"), Options{})
	for !m.Done() {
		m.Run(m.Steps()+1, Stops{})
		m.run.ClearLeftovers()
		runtime.GC()
	}
	if hint := m.Failure().Hint; !strings.Contains(hint, "thread 2 would bind it") {
		t.Errorf("the hint is %q", hint)
	}
}
