package moves

import (
	"slices"
	"testing"

	"paso/machine"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
	"paso/trace/testdata/fixture"
)

const (
	loop      = "i := 0;\nwhile i < 4 do\n  i := i + 1\nend"
	factorial = "local F in\nfun{F N} if =={N 0} then 1 else\n*{N {F -{N 1}}} end end\n+{{F 3} 1} end"
)

func start(t *testing.T, name, source string, targets ...string) *Cursor {
	file := fixture.Parse(t, name, source)
	run := timeline.New(file.Programs[0], machine.Options{})
	c := NewCursor(run, breakpoints.NewSet(file, 0, run), new(marks.List))
	for _, target := range targets {
		if _, err := c.breaks.Break(target); err != nil {
			t.Fatal(err)
		}
	}
	return c
}

// hits repeats a move for as long as it ends at a breakpoint.
func hits(c *Cursor, move Move) (steps []int64) {
	for c.Repeat(move, 1); c.Stop().Breakpoint != nil; c.Repeat(move, 1) {
		steps = append(steps, c.time.Steps())
	}
	return steps
}

func TestRewindFindsTheStopsOfContinue(t *testing.T) {
	for target, want := range map[string]int{"3": 4, "3 after 1": 3, "3 if i > 1": 2} {
		c := start(t, "a.lis", loop, target)
		c.time.Interval = 5
		forward, backward := hits(c, Continue), hits(c, Rewind)
		slices.Reverse(backward)
		if len(forward) != want || !slices.Equal(forward, backward) || c.time.Steps() != 0 {
			t.Errorf("break %s stops at %v, and back at %v", target, forward, backward)
		}
	}
}

func TestNextGoesOverACallAndPrevUndoesIt(t *testing.T) {
	c := start(t, "a.oz", factorial, `"{F 3}"`)
	c.Repeat(Continue, 1)
	from := c.time.Steps()
	c.Repeat(Next, 1)
	if line := c.time.Program.File.LineOf(c.time.Focus().Where().Span.Start); line != 4 || c.time.Steps() < from+20 {
		t.Errorf("from step %d, next came to step %d on line %d", from, c.time.Steps(), line)
	}
	if c.Repeat(Prev, 1); c.time.Steps() != from {
		t.Errorf("prev came to step %d, not %d", c.time.Steps(), from)
	}
}

func TestLineStopsAtEachChangeOfLine(t *testing.T) {
	c := start(t, "a.lis", loop)
	var lines []int
	for range 4 {
		c.Repeat(Line, 1)
		lines = append(lines, c.time.Program.File.LineOf(c.time.Focus().Where().Span.Start))
	}
	if !slices.Equal(lines, []int{2, 3, 2, 3}) {
		t.Error(lines)
	}
}

func TestAMarkIsAStopOfEveryPaceAndEndsPlaying(t *testing.T) {
	c := start(t, "a.lis", loop) // it makes no calls
	c.marks.Add(marks.Mark{Name: "m", Step: 7})
	if c.Forward(timeline.Calls, 1); c.time.Steps() != 7 {
		t.Errorf("forward came to step %d", c.time.Steps())
	}
	c.GoTo(machine.End)
	if c.Backward(timeline.Calls, 1); c.time.Steps() != 7 {
		t.Errorf("backward came to step %d", c.time.Steps())
	}
	c.GoTo(5)
	if first, second := c.Beat(timeline.Every), c.Beat(timeline.Every); !first || second {
		t.Errorf("playing goes on at step 6: %v, and at step 7: %v", first, second)
	}
}

func TestAMoveForgetsTheChosenThreadAndFrame(t *testing.T) {
	c := start(t, "a.oz", "declare X in thread {Wait X} end {Delay 1} {Show a} X = 1", "on print")
	c.Repeat(Continue, 1)
	if c.ChooseThread(0) || c.ChooseThread(3) || !c.ChooseThread(2) || c.time.Thread() != 2 {
		t.Fatalf("thread %d is in view", c.time.Thread())
	}
	c.ChooseFrame(1)
	c.Backward(timeline.Every, 1)
	if c.ChosenThread() != 0 || c.Level() != 0 || c.Stop().Breakpoint != nil || c.time.Thread() != 1 {
		t.Errorf("thread %d and frame %d are in view", c.time.Thread(), c.Level())
	}
}
