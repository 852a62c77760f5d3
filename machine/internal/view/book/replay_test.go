package book_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/book"
	"paso/syntax"
)

// busy has threads that race for a cell and a port, sleep, wait, start lazily, call back and are interrupted.
const busy = `local S P C T L V Done in
   P={NewPort S} C={NewCell 0} V=!!Done
   L={ByNeed fun {$} {Map [1 2] fun {$ X} {NewCell X} end} end}
   thread {Thread.this T} try {ForAll S proc {$ M} C:=M|@C end} catch E then {Show E} end end
   for I in 1..3 do thread {Delay I mod 2} {Send P I} {Send P @(L.1)} end end
   thread case V of done(A) then {Show A} end end
   {Delay 5} {Thread.injectException T stop} Done=done(@C)
end`

// reading writes all that the book says of a state that a single step has led to.
func reading(m *machine.Machine) string {
	b := m.Book()
	texts := []string{fmt.Sprint(b.LastStep().Explain()), whole(b)}
	stacks, _ := b.Stacks(all)
	for _, stack := range stacks {
		for _, pair := range b.Pairs(stack.Thread, 0, all) {
			texts = append(texts, fmt.Sprint(stack.Thread, pair.IsNew, pair.Env.Name, book.Extension(pair.Env)))
		}
	}
	return strings.Join(texts, "\n")
}

func TestAStateReadsTheSameHoweverItIsReached(t *testing.T) {
	const seeds, jumps, stride = 6, 40, 16
	program, err := syntax.ToKernel(parse(t, busy), false)
	if err != nil {
		t.Fatal(err)
	}
	for seed := range int64(seeds) {
		m := machine.New(program, machine.Options{Remember: true, Schedule: machine.Schedule{Seed: seed}})
		var checkpoints []*machine.Checkpoint
		var readings []string
		for !m.Done() {
			if m.Steps()%stride == 0 {
				checkpoints = append(checkpoints, m.Checkpoint())
			}
			m.Step(machine.Stops{})
			readings = append(readings, reading(m))
		}
		if m.Failure() != nil || !strings.Contains(strings.Join(readings, ""), "catch E") {
			t.Fatalf("with seed %d the run ends at step %d with %v", seed, m.Steps(), m.Failure())
		}
		random, latest := rand.New(rand.NewPCG(uint64(seed), 0)), len(checkpoints)-1
		for range jumps {
			steps := random.IntN(len(readings))
			target := steps / stride
			between := checkpoints[min(latest, target)+1 : max(latest, target)+1]
			if target < latest {
				between = slices.Clone(between)
				slices.Reverse(between)
			}
			m.Restore(checkpoints[target], between...)
			latest = target
			runTo(m, int64(steps)).Step(machine.Stops{})
			if got := reading(m); got != readings[steps] {
				t.Fatalf("with seed %d, step %d read\n%s\nand on a replay reads\n%s",
					seed, steps+1, readings[steps], got)
			}
		}
	}
}
