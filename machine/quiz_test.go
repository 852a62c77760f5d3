package machine

import (
	"testing"

	"pgregory.net/rapid"

	"paso/machine/internal/view/quiz"
	"paso/machine/testdata/generate"
)

func TestLookingForQuestionsLeavesNoTraceOnTheRun(t *testing.T) {
	const trials = 4 // one program in so many, to keep the test quick
	forEachGrammar(t, generate.Names(), func(t *rapid.T, tr trial) {
		if len(tr.source)%trials != 0 {
			return
		}
		plain, watched := tr.start(allShortcuts, true), tr.start(allShortcuts, true)
		for pool := quiz.NewPool(watched.observer); !watched.Done(); {
			pool.Look(true)
			watched.runTo(watched.Steps() + 1)
			plain.runTo(plain.Steps() + 1)
		}
		if got, want := watched.observed(), plain.observed(); got != want || watched.run.IDs != plain.run.IDs {
			t.Fatalf("%s\nwith questions:\n%s\nwithout:\n%s", tr.source, got, want)
		}
	})
}
