package lanes

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/machine/testdata/generate"
	"paso/trace/testdata/fixture"
)

func TestLanesAreThoseOfSingleStepping(t *testing.T) {
	g, wakings := generate.Load("threads.oz"), 0
	rapid.Check(t, func(t *rapid.T) {
		source := g.Expand(t, "program", 3)
		options := machine.Options{Limits: machine.Limits{Steps: 300}, Schedule: fixture.ScheduleFor(source)}
		from, to := rapid.Int64Range(0, 15).Draw(t, "from"), rapid.Int64Range(15, 300).Draw(t, "to")
		var want, got []string
		m := fixture.Start(t, "a.oz", source, options).Machine
		for ; !m.Done(); m.Step(machine.Stops{}) {
			if m.Steps() < from || m.Steps() > to {
				continue
			}
			want = append(want, fmt.Sprint(m.Steps(), " ran ", m.Thread()))
			for _, effect := range m.Event().Effects {
				if kind := effect.Kind.String(); m.Steps() > from && kind == "woken" {
					want = append(want, fmt.Sprint(m.Steps(), " woke ", effect.Target, " by ", m.Thread()))
				}
			}
		}
		found := Find(fixture.Start(t, "a.oz", source, options), from, to)
		for _, turn := range found.Turns {
			for step := turn.From; step <= min(turn.To, m.Steps()-1); step++ {
				got = append(got, fmt.Sprint(step, " ran ", turn.Thread))
			}
		}
		for _, w := range found.Wakings {
			if w.Step < m.Steps() {
				got, wakings = append(got, fmt.Sprint(w.Step, " woke ", w.Thread, " by ", w.By)), wakings+1
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("%s\ngot  %q\nwant %q", source, got, want)
		}
	})
	if wakings < fixture.Enough(20) {
		t.Errorf("only %d wakings in all", wakings)
	}
}

func TestAThreadIsBornToTheThreadThatMakesIt(t *testing.T) {
	run := fixture.Start(t, "a.oz", "declare thread thread skip end end", machine.Options{})
	var parents []int64
	for _, birth := range Find(run, 0, machine.End).Births {
		parents = append(parents, birth.Parent)
	}
	if !slices.Equal(parents, []int64{0, 1, 2}) {
		t.Error(parents)
	}
}

func TestTheLanesOfAnEndlessRunAreBounded(t *testing.T) {
	run := fixture.Start(t, "a.oz", "declare proc {P} thread {P} end end {P}", machine.Options{})
	if found := Find(run, 0, machine.End); found.room() > 0 || found.room() < -3 || found.To != run.Steps() {
		t.Errorf("%d turns and %d births up to step %d", len(found.Turns), len(found.Births), found.To)
	}
}
