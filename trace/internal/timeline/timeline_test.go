package timeline

import (
	"testing"

	"paso/machine"
	"paso/syntax"
)

func start(t *testing.T, source string, limits machine.Limits) *Timeline {
	file, err := syntax.Parse("a.lis", []byte(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	return New(file.Programs[0], machine.Options{Limits: limits})
}

func TestHistoryStaysBounded(t *testing.T) {
	line := start(t, "i := 0; while true do i := i + 1 end", machine.Limits{})
	line.Interval = 64
	line.GoTo(6_000_001)
	if len(line.past) > defaultCapacity {
		t.Errorf("%d checkpoints", len(line.past))
	}
	line.GoTo(3_000_001)
	if got := line.Bindings(machine.View{Rows: 1, Width: 60})[0].Value; got != "500000" {
		t.Errorf("halfway, i is %s", got)
	}
}

func TestHistoryGivesWayBeforeTheMemoryLimit(t *testing.T) {
	// Each turn makes a new 256 KiB string, which only the checkpoints keep alive.
	const source = `s := "a"; while len(s) < 200000 do s := s ++ s end; i := 0; while i++ < 600 do ` +
		`s := s |> reverse end; s := ""`
	line := start(t, source, machine.Limits{Memory: 24 << 20})
	line.GoTo(machine.End)
	if !line.Done() || line.Failure() != nil || line.Capacity != leanCapacity {
		t.Errorf("%v at step %d, with room for %d checkpoints", line.Failure(), line.Steps(), line.Capacity)
	}
}
