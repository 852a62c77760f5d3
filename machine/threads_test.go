package machine

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine/internal/control"
	"paso/syntax/diag"
)

// dataflowProgram makes threads that bind each of some variables once, from those before it, and are started in any order.
func dataflowProgram(t *rapid.T) string {
	const library = `declare
		fun {Gen N} if N == 0 then nil else N|{Gen N-1} end end
		fun {Sum Xs A} case Xs of nil then A [] X|Xr then {Sum Xr A+X} end end
		fun lazy {From N} N|{From N+1} end
		fun {Take Xs N} if N == 0 then nil else Xs.1|{Take Xs.2 N-1} end end
		fun {Pair A B} p(A+1 {Sum [B] 0}) end
		N0 = 2 L0 = [1 2] N1 N2 N3 N4 L1 L2 L3 L4 in
	`
	numbers := []string{
		"{Sum $L 0} mod 5", "$N + $N", "thread $N * 2 end", "{Pair $N $N}.2", "if $L == $L then 1 else 0 end", "{ByNeed fun {$} $N + 1 end} + 0",
		"case $L of X|_ andthen X > $N then X else 0 end", "try {Wait $N} raise e($N) end catch e(X) then X end", "!!$N + 0", "({Delay $N} $N)",
	}
	lists := []string{"{Gen $N}", "{Map $L fun {$ X} X + $N end}", "{Take {From $N} 3}", "$N|thread {Gen $N} end", "$L", "for X in $L collect:C do {C X + $N} end"}
	var threads []string
	for i := 1; i <= 4; i++ {
		for _, kind := range []struct {
			name  string
			forms []string
		}{{"N", numbers}, {"L", lists}} {
			form := rapid.SampledFrom(kind.forms).Draw(t, "form")
			for _, earlier := range []string{"N", "N", "N", "L", "L"} {
				form = strings.Replace(form, "$"+earlier, fmt.Sprint(earlier, rapid.IntRange(0, i-1).Draw(t, "earlier")), 1)
			}
			threads = append(threads, fmt.Sprintf("thread %s%d = %s end", kind.name, i, form))
		}
	}
	return library + strings.Join(rapid.Permutation(threads).Draw(t, "order"), "\n") + "\n{Browse r(N1 N2 N3 N4 L1 L2 L3 L4)}"
}

func printed(tb testing.TB, source string, options Options, run func(*Machine) *Machine) (string, *Machine) {
	var out strings.Builder
	options.Write = func(text string, _ bool) { out.WriteString(text) }
	m := run(New(parse(tb, "a.oz", source), options))
	return out.String(), m
}

func TestDataflowGivesOneResultUnderEverySchedule(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		source := dataflowProgram(r)
		want, m := printed(t, source, Options{}, finish)
		if strings.Contains(want, "_") || len(m.Errors()) > 0 || m.Failure() != nil {
			r.Fatalf("%s\nprinted %s, with %v %v", source, want, m.Errors(), m.Failure())
		}
		schedule := Schedule{Seed: rapid.Int64Range(0, 1000).Draw(r, "seed"), Slice: rapid.Int64Range(1, 40).Draw(r, "slice")}
		fused, m := printed(t, source, Options{Schedule: schedule}, finish)
		single, stepped := printed(t, source, Options{Schedule: schedule, Remember: true}, func(m *Machine) *Machine {
			for !m.Done() {
				m.Step(Stops{})
			}
			return m
		})
		if fused != want || single != want || m.Steps() != stepped.Steps() {
			r.Fatalf("%s\nunder %v printed %s in %d steps and %s in %d, want %s", source, schedule, fused, m.Steps(), single, stepped.Steps(), want)
		}
	})
}

// TestASeedGivesTheSameRunInEveryRelease pins the order of the threads, which lessons and lecture notes depend on.
func TestASeedGivesTheSameRunInEveryRelease(t *testing.T) {
	const source = "declare proc {P X} {Show X} {Show X} end for X in [a b c d] do thread {P X} end end"
	for seed, want := range []string{"aabbccdd", "bbccadda", "aabbccdd", "ccaabbdd", "ddcbcaba"} {
		got, _ := printed(t, source, Options{Schedule: Schedule{Seed: int64(seed)}}, finish)
		if got = strings.ReplaceAll(got, "\n", ""); got != want {
			t.Errorf("seed %d gives %s, want %s", seed, got, want)
		}
	}
}

func TestTooManyThreadsIsALimit(t *testing.T) {
	_, m := printed(t, "declare X proc {Loop} thread {Wait X} end {Loop} end {Loop}", Options{Limits: Limits{Threads: 100}}, finish)
	if m.Failure() == nil || m.Failure().Kind != diag.Limit || !strings.Contains(m.Failure().Hint, "`Loop`") {
		t.Errorf("got %v", m.Failure())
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
		m := New(parse(t, "a.oz", streamFunctions+use), Options{})
		for m.Steps() < 5_000_000 && !m.Done() {
			m.Run(End, Stops{})
		}
		runtime.GC()
		if live := control.HeapBytes(); m.Done() || live > 20<<20 {
			t.Errorf("%s: %d MiB are live after %d steps; %v", use, live>>20, m.Steps(), m.Failure())
		}
		runtime.KeepAlive(m)
	}
}

func TestWhatIsStillToBeReadIsNotSwept(t *testing.T) {
	const long = "declare fun {Upto N} if N == 0 then nil else N|{Upto N-1} end end fun {Count Xs A} case Xs of nil then A [] _|Xr then {Count Xr A+1} end end\n"
	for _, use := range []string{
		"S = {Upto 200000} _ = {Count S 0} {Show S.1}",
		"S = {Upto 200000} fun {First} S.1 end _ = {Count S 0} {Show {First}}",
		"S = {Upto 200000} _ = {Count S 0}\ndeclare {Show S.1}",
		"proc {Main} Go S = {Upto 200000} in thread {Wait Go} {Show S.1} end _ = {Count S 0} Go = unit end {Main}",
		"S = {Upto 200000} for I in 1..2 do if I == 2 then {Show S.1} end _ = {Upto 200000} end",
		"S = {Upto 200000} _ = {Count S 0} case S of !S then {Show 200000} end",
	} {
		runtime.GC()
		if got, m := printed(t, long+use, Options{}, finish); got != "200000\n" || !m.run.Sweeper.HasSwept() {
			t.Errorf("%s: printed %q with %v; swept: %v", use, got, m.Errors(), m.run.Sweeper.HasSwept())
		}
	}
}
