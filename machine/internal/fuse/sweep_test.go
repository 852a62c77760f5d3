package fuse_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
)

// sweptAtOnce runs a program whose heap counts as large from the start, and returns what it prints and reports.
func sweptAtOnce(t *testing.T, path, source string) string {
	eager := core.UsualShortcuts
	eager.FirstSweep = 0
	r := runner.Start(t, path, source, core.Options{Shortcuts: eager}).Finish()
	if !r.Sweeper.HasSwept() {
		t.Errorf("%s\nwas never swept", source)
	}
	for failure := r.Errors; failure != nil; failure = failure.Older {
		r.Out.WriteString(failure.Err.Report())
	}
	return r.Out.String()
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
	const source = `declare fun {First Xs} X = Xs.1 in for I in 1..100000 do skip end X div 0 end
		{Show {First {List.number 1 SIZE 1}}}`
	for size, want := range map[string]string{"3": "in {First [1 2 3]}", "1000": "in {First …}"} {
		if got := sweptAtOnce(t, "a.oz", strings.Replace(source, "SIZE", size, 1)); !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %q", got, want)
		}
	}
}

func TestAHintNamesAThreadThatNothingCanWake(t *testing.T) {
	const source = "declare X in thread Never in {Wait Never} X = 1 end {Wait X}"
	r := runner.Start(t, "a.oz", source, core.Options{Shortcuts: core.UsualShortcuts})
	for !r.Done() {
		r.Advance(r.Steps+1, core.Stops{})
		r.ClearLeftovers()
		runtime.GC()
	}
	if hint := r.Failure.Hint; !strings.Contains(hint, "thread 2 (X) would bind X") {
		t.Errorf("the hint is %q", hint)
	}
}

const streamFunctions = `declare
	fun lazy {From N} N|{From N+1} end
	fun {Eager N} N+1-1|{Eager N+2-1} end
	proc {Eat Xs} case Xs of _|Xr then {Eat Xr} end end
	fun {Sum Xs A} case Xs of X|Xr then {Sum Xr A+X} end end
	proc {Feed P N} {Send P N} {Feed P N+1} end
`

func TestAStreamThatIsReadAsItIsMadeTakesConstantMemory(t *testing.T) {
	for _, use := range []string{
		"{Eat {From 0}}",
		"S = {From 0} {Eat S}",
		"{Show {Sum {From 0} 0}}",
		"for X in {From 0} do skip end",
		"proc {Main} S = {From 0} in {Eat S} {Show done} end {Main}",
		"local S in thread S = {Eager 0} end thread {Eat S} end end",
		"local S P = {NewPort S} in thread {Eat S} end {Feed P 0} end",
		"proc {Waste} _ = {From 0} {Waste} end {Waste}",
	} {
		m := machine.New(runner.Parse(t, "a.oz", streamFunctions+use), machine.Options{})
		for m.Steps() < 5_000_000 && !m.Done() {
			m.Run(machine.End, machine.Stops{})
		}
		runtime.GC()
		if live := control.HeapBytes(); m.Done() || live > 20<<20 {
			t.Errorf("%s: %d MiB are live after %d steps; %v", use, live>>20, m.Steps(), m.Failure())
		}
		runtime.KeepAlive(m)
	}
}

func TestWhatIsStillToBeReadIsNotSwept(t *testing.T) {
	const long = "declare fun {Upto N} if N == 0 then nil else N|{Upto N-1} end end " +
		"fun {Count Xs A} case Xs of nil then A [] _|Xr then {Count Xr A+1} end end\n"
	for _, use := range []string{
		"S = {Upto 200000} _ = {Count S 0} {Show S.1}",
		"S = {Upto 200000} fun {First} S.1 end _ = {Count S 0} {Show {First}}",
		"S = {Upto 200000} _ = {Count S 0}\ndeclare {Show S.1}",
		"proc {Main} Go S = {Upto 200000} in thread {Wait Go} {Show S.1} end _ = {Count S 0} Go = unit end {Main}",
		"S = {Upto 200000} for I in 1..2 do if I == 2 then {Show S.1} end _ = {Upto 200000} end",
		"S = {Upto 200000} _ = {Count S 0} case S of !S then {Show 200000} end",
	} {
		if got := sweptAtOnce(t, "a.oz", long+use); got != "200000\n" {
			t.Errorf("%s: printed %q", use, got)
		}
	}
}
