package machine

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"paso/machine/internal/view/quiz"
	"paso/machine/testdata/generate"
)

func TestLookingForQuestionsLeavesNoTraceOnTheRun(t *testing.T) {
	for _, name := range generate.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			rapid.Check(t, func(r *rapid.T) {
				// One case in eight is tried, since looking at every step is slow.
				if !slices.Contains(rapid.SliceOfN(rapid.Bool(), 3, 3).Draw(r, "skips"), true) {
					lookForQuestions(r, drawTrial(r, t, folder, name))
				}
			})
		})
	}
}

func lookForQuestions(t *rapid.T, tr trial) {
	plain, watched := tr.start(allShortcuts, true), tr.start(allShortcuts, true)
	for pool := quiz.NewPool(watched.observer); !watched.Done(); {
		pool.Look(true)
		watched.runTo(watched.Steps() + 1)
		plain.runTo(plain.Steps() + 1)
	}
	if got, want := watched.observed(), plain.observed(); got != want || watched.run.IDs != plain.run.IDs {
		t.Fatalf("%s\nwith questions:\n%s\nwithout:\n%s", tr.source, got, want)
	}
}
