package machine

import (
	"fmt"
	"testing"
)

// A place that is saved though it is newer than the checkpoint stays in the history for ever, with all that it holds.
func TestThreadsThatComeAndGoLeaveNothingOnTheTrail(t *testing.T) {
	for _, makeOne := range []string{
		"thread 1 end", "{fun lazy {$} 1 end}", "{ByNeed fun {$} 1 end}", "for lazy N in [1] yield:Y do {Y N} end",
	} {
		saved := func(turns int) (places int) {
			source := fmt.Sprintf("for _ in 1..%d do X = %s Y = %[2]s in {Wait X} {Wait Y} end", turns, makeOne)
			m := New(parse(t, "a.oz", source), Options{})
			for m.Checkpoint(); !m.Done(); {
				m.Run(End, Stops{})
			}
			if m.Failure() != nil || m.ThreadsMade() <= int64(2*turns) {
				t.Fatalf("%s: %d threads, and the failure %v", source, m.ThreadsMade(), m.Failure())
			}
			for range m.run.Written() {
				places++
			}
			return places
		}
		if few, many := saved(2), saved(20); few != many {
			t.Errorf("%s: %d places are saved after 2 turns, and %d after 20", makeOne, few, many)
		}
	}
}
