package machine

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const lazyLists = "declare fun lazy {Up I N End} if I>N then End else I|{Up I+1 N End} end end "

func TestComparingLazyListsTakesLinearWork(t *testing.T) {
	work := func(size int) (total int) {
		source := fmt.Sprintf(lazyLists+"{Show {Up 1 %d nil}=={Up 1 %[1]d nil}}", size)
		out, _ := printed(t, source, Options{}, func(m *Machine) *Machine {
			for !m.Done() {
				m.Run(End, Stops{})
				total += m.run.Primitives.Work
			}
			return m
		})
		if out != "true\n" {
			t.Errorf("printed %q", out)
		}
		return total
	}
	if small, large := work(500), work(2000); large > 5*small {
		t.Errorf("four times the elements took %d work, against %d", large, small)
	}
}

func TestAComparisonGoesOnFromWhereItWaited(t *testing.T) {
	for comparison, want := range map[string]string{
		"{Up 1 200 nil}=={Up 1 200 [a]}":                    "false",
		"{Up 1 200 nil}\\={List.number 1 200 1}":            "false",
		"(X|{Up 1 200 nil})==(1|{Up 1 200 nil})":            "false",
		"(X|{Up 1 200 nil})==(2|{Up 1 200 nil})":            "true",
		"{Member {Up 1 200 a} [{Up 1 200 b} {Up 1 200 a}]}": "true",
		"local A={Up 1 99 A} B={Up 1 99 B} in A==B end":     "true",
		"local A={Up 1 99 A} B={Up 1 99 1|B} in A==B end":   "false",
	} {
		source := lazyLists + "X thread {Delay 1} X=2 end {Show " + comparison + "}"
		var out strings.Builder
		m := New(parse(t, "a.oz", source), Options{Write: func(text string, _ bool) { out.WriteString(text) }})
		m.Run(3000, Stops{})
		middle := m.Checkpoint()
		steps := finish(m).Steps()
		m.Restore(middle)
		if finish(m).Steps() != steps || out.Len() == 0 || strings.ReplaceAll(out.String(), want+"\n", "") != "" {
			t.Errorf("%s printed %q, not %s, in %d steps and then %d", comparison, out.String(), want, steps, m.Steps())
		}
	}
}

func TestADictionaryListsItsKeysOnEveryReplay(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		source, keys := "declare D={Record.toDictionary a(0 0 0)} ", map[int]bool{1: true, 2: true, 3: true}
		var want strings.Builder
		for range rapid.IntRange(1, 20).Draw(r, "changes") {
			if key := rapid.IntRange(1, 5).Draw(r, "key"); rapid.Bool().Draw(r, "puts") {
				source, keys[key] = source+fmt.Sprintf("{Dictionary.put D %d 0} ", key), true
			} else {
				source += fmt.Sprintf("{Dictionary.remove D %d} ", key)
				delete(keys, key)
			}
			source += "{Show 0|{Dictionary.keys D}} "
			fmt.Fprintln(&want, append([]int{0}, slices.Sorted(maps.Keys(keys))...))
		}
		plain, whole := printed(t, source, Options{}, finish)
		replayed, _ := printed(t, source, Options{}, func(m *Machine) *Machine {
			m.Run(rapid.Int64Range(0, whole.Steps()).Draw(r, "step"), Stops{})
			middle := m.Checkpoint()
			finish(m).Restore(middle)
			return finish(m)
		})
		again, isRepeated := strings.CutPrefix(replayed, plain)
		if plain != want.String() || !isRepeated || !strings.HasSuffix(plain, again) {
			r.Fatalf("%s\nprinted %s\nand with a replay %s\nwant %s", source, plain, replayed, want.String())
		}
	})
}

// BenchmarkDataflowScaling runs each workload at two sizes, with history.
// Where nothing is quadratic, ns/item is about the same.
func BenchmarkDataflowScaling(b *testing.B) {
	sized := func(source string) func(int) string {
		return func(size int) string { return fmt.Sprintf(source, size) }
	}
	for name, source := range map[string]func(int) string{
		"compare": sized(lazyLists + "_={Up 1 %d nil}=={Up 1 %[1]d nil}"),
		"dictionary": sized(`declare D={NewDictionary}
			for I in 1..%d do D.I:=I _={Dictionary.keys D} {Dictionary.remove D I} end`),
		"aliases": sized(`declare Xs={MakeList %d} for X in Xs do thread {Wait X} end end
			{Delay 1} for X in Xs do X=Xs.1 end Xs.1=a`),
		"blocks": func(size int) string { return strings.Repeat("declare X=1 {Wait X}\n", size) },
	} {
		for _, size := range []int{5000, 50_000} {
			b.Run(fmt.Sprintf("%s/%d", name, size), func(b *testing.B) {
				for b.Loop() {
					m := New(parse(b, "a.oz", source(size)), Options{Remember: true})
					m.Checkpoint()
					if finish(m).Failure() != nil {
						b.Fatal(m.Failure())
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/item")
			})
		}
	}
}
