package timeline

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"paso/machine"
	"paso/syntax"
)

func startStream(t *testing.T, items int, limits machine.Limits) *Timeline {
	// The producer takes more steps for an item than the consumer, so little of the stream is ever unread.
	source := fmt.Sprintf(`declare Seen = {NewCell 0}
		fun {From N} if N > %d then nil else (N*N + N*N + N*N + N*N) mod 7|{From N+1} end end
		proc {Read Ns} case Ns of N|Nr then Seen := @Seen + N {Read Nr} [] nil then skip end end
		{Read thread {From 1} end} {Show @Seen}`, items)
	file, err := syntax.Parse("a.oz", []byte(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	return New(file.Programs[0], machine.Options{Limits: limits})
}

func TestGivingUpCheckpointsChangesNoState(t *testing.T) {
	whole, sparing := startStream(t, 300, machine.Limits{}), startStream(t, 300, machine.Limits{})
	whole.Interval, whole.liveBytes = 40, func() int64 { return 0 }
	// The heap seems to fill and to empty in turn, so the old checkpoints are forgotten at every other look.
	looks := int64(0)
	sparing.Interval, sparing.liveBytes = 40, func() int64 { looks++; return looks % 2 * 2 * mostForStreams }
	whole.GoTo(machine.End)
	sparing.GoTo(machine.End)
	if len(whole.past) < 200 || len(sparing.past) > 2+keptIntervals+2*measureEvery {
		t.Fatalf("%d and %d checkpoints are kept", len(whole.past), len(sparing.past))
	}
	shown := func(line *Timeline) (text string) {
		for _, row := range line.Bindings(machine.View{Rows: 20, Width: 60}) {
			text += row.Name + "=" + row.Value + " "
		}
		return fmt.Sprint(text, line.Steps(), line.Thread(), line.Expression(60))
	}
	random, steps := rand.New(rand.NewPCG(1, 2)), whole.Steps()
	for range 60 {
		step := random.Int64N(steps + steps/8)
		whole.GoTo(step)
		if sparing.GoTo(step); shown(sparing) != shown(whole) {
			t.Fatalf("got %s, want %s", shown(sparing), shown(whole))
		}
	}
}

func TestHistoryLetsGoOfAStreamAtTheMemoryLimit(t *testing.T) {
	const limit = 24 << 20
	line := startStream(t, 250_000, machine.Limits{Memory: limit})
	if line.GoTo(machine.End); line.Failure() != nil {
		t.Fatal(line.Failure())
	}
	line.forgetOld()
	line.liveBytes = func() int64 { return limit + 1 }
	line.GoTo(line.Steps() * 9 / 10)
	if runtime.GC(); liveBytes() > limit {
		t.Errorf("after a replay, %d MiB is live", liveBytes()>>20)
	}
	runtime.KeepAlive(line)
}

// "why" goes to and fro like this, between a stream's consumer and its producer.
func TestALongReplayIsMadeOnlyOnce(t *testing.T) {
	line, looks := startStream(t, 300, machine.Limits{}), int64(0)
	line.Interval, line.liveBytes = 40, func() int64 { looks++; return looks % 2 * 2 * mostForStreams }
	line.GoTo(machine.End)
	end := line.Steps()
	line.liveBytes = func() int64 { return 0 }
	line.GoTo(end / 2)
	for step := end / 2; step > end/2-100; step -= 10 {
		line.GoTo(end)
		if line.restoreNear(step); step-line.Steps() > 2*line.Interval {
			t.Fatalf("step %d is replayed from step %d", step, line.Steps())
		}
		line.GoTo(step)
	}
}

func TestAReplayIsHeldToTheMemoryLimit(t *testing.T) {
	line, live := startStream(t, 300, machine.Limits{Memory: mostForStreams / 2}), int64(0)
	line.Interval, line.liveBytes = 40, func() int64 { return live }
	line.GoTo(machine.End)
	line.forgetOld()
	live = line.limit + 1
	if line.GoTo(line.Steps() / 2); len(line.past) > leanCapacity/2+measureEvery {
		t.Errorf("the replay keeps %d checkpoints", len(line.past))
	}
}
