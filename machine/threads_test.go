package machine

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// dataflowProgram makes threads that bind each of some variables once, using only the variables before it.
// The threads are started in any order.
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
		"{Sum $L 0} mod 5", "$N + $N", "thread $N * 2 end", "{Pair $N $N}.2",
		"if $L == $L then 1 else 0 end", "{ByNeed fun {$} $N + 1 end} + 0",
		"case $L of X|_ andthen X > $N then X else 0 end",
		"try {Wait $N} raise e($N) end catch e(X) then X end", "!!$N + 0", "({Delay $N} $N)",
	}
	lists := []string{
		"{Gen $N}", "{Map $L fun {$ X} X + $N end}", "{Take {From $N} 3}", "$N|thread {Gen $N} end", "$L",
		"for X in $L collect:C do {C X + $N} end",
	}
	var threads []string
	for i := 1; i <= 4; i++ {
		for _, kind := range []struct {
			name  string
			forms []string
		}{{"N", numbers}, {"L", lists}} {
			form := rapid.SampledFrom(kind.forms).Draw(t, "form")
			for _, earlier := range []string{"N", "N", "N", "L", "L"} {
				variable := fmt.Sprint(earlier, rapid.IntRange(0, i-1).Draw(t, "earlier"))
				form = strings.Replace(form, "$"+earlier, variable, 1)
			}
			threads = append(threads, fmt.Sprintf("thread %s%d = %s end", kind.name, i, form))
		}
	}
	return library + strings.Join(rapid.Permutation(threads).Draw(t, "order"), "\n") +
		"\n{Browse r(N1 N2 N3 N4 L1 L2 L3 L4)}"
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
		schedule := Schedule{
			Seed: rapid.Int64Range(0, 1000).Draw(r, "seed"), Slice: rapid.Int64Range(1, 40).Draw(r, "slice"),
		}
		fused, m := printed(t, source, Options{Schedule: schedule}, finish)
		single, stepped := printed(t, source, Options{Schedule: schedule, Remember: true}, func(m *Machine) *Machine {
			for !m.Done() {
				m.Step(Stops{})
			}
			return m
		})
		if fused != want || single != want || m.Steps() != stepped.Steps() {
			r.Fatalf("%s\nunder %v printed %s in %d steps and %s in %d, want %s",
				source, schedule, fused, m.Steps(), single, stepped.Steps(), want)
		}
	})
}
