package calls

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/machine/testdata/generate"
	"paso/trace/testdata/fixture"
)

// A recordedCall is a call that was seen by single stepping.
type recordedCall struct {
	machine.Call
	level int
	end   int64
}

func recordCalls(m *machine.Machine) (all []*recordedCall) {
	for !m.Done() {
		raised := m.Step(machine.Stops{On: machine.Calls})
		stack := m.Calls(1000, 40)
		for _, c := range all {
			isOnStack := slices.ContainsFunc(stack, func(open machine.Call) bool { return open.Depth == c.Depth })
			if c.end == 0 && c.Thread == m.Thread() && m.Event().Rule.String() != "end" && !isOnStack {
				c.end = m.Steps()
			}
		}
		if raised != 0 && len(stack) > 0 && stack[0].Start == m.Steps() {
			all = append(all, &recordedCall{Call: stack[0], level: len(stack) - 1})
		}
	}
	return all
}

var everything = View{Levels: 1000, Rows: 1000, Children: 1000, Callers: 1000}

// The tree is asked for at steps in any order, and its search is stopped again and again.
func TestTheTreeOfCallsIsThatOfSingleStepping(t *testing.T) {
	const fib = "local F in fun{F N} if <{N 2} then N else {G +{{F -{N 1}} {F -{N 2}}} 1} end end {F 5} end"
	names, compared := []string{"basics.oz", "threads.oz", "basics.pares", "basics.obl"}, 0
	rapid.Check(t, func(t *rapid.T) {
		file := rapid.SampledFrom(names).Draw(t, "grammar")
		source := generate.Load(file).Expand(t, "program", 3)
		if rapid.IntRange(0, 4).Draw(t, "fixed") == 4 {
			file, source = "a.oz", "local G in fun{G X K} if =={K 0} then X else {G X -{K 1}} end end "+fib+" end"
		}
		options := machine.Options{Limits: machine.Limits{Steps: 600}, Schedule: fixture.ScheduleFor(source)}
		reference, user := fixture.Start(t, file, source, options).Machine, fixture.Start(t, file, source, options)
		finder := NewFinder(fixture.Start(t, file, source, options))
		all := recordCalls(reference)
		for _, step := range rapid.SliceOfN(rapid.Int64Range(0, reference.Steps()), 6, 6).Draw(t, "steps") {
			user.GoTo(step)
			var got, want []string
			for _, c := range all {
				if c.end > step {
					c = &recordedCall{Call: c.Call, level: c.level}
				}
				if c.Start <= step && c.Thread == user.Thread() {
					want = append(want, fmt.Sprintln(c.level, c.Start, c.end, c.Text))
				}
			}
			var rows []Row
			for complete := false; !complete; {
				left := 9
				pulse := func(int64) bool { left--; return left > 0 }
				rows, complete = finder.Tree(user.Machine, everything, pulse)
				complete = complete && finder.Describe(rows, 40, pulse)
			}
			for _, row := range rows {
				got = append(got, fmt.Sprintln(row.Level, row.Start, row.End, row.Text))
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%s\nat step %d:\n%v\nwant\n%v", source, step, got, want)
			}
			compared += len(want)
		}
	})
	if compared < fixture.Enough(200) {
		t.Errorf("only %d calls were compared", compared)
	}
}
