package machine

import (
	"testing"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func TestGoingOverAGuardEndsWithItsCase(t *testing.T) {
	const source = `declare fun {F X} case X of f(N) andthen N < 1 then a [] f(N) then g({F f(N-1)}) end end
		{Show {F f(1)}}`
	for _, shortcuts := range []core.Shortcuts{noShortcuts, allShortcuts} {
		m := newWith(shortcuts, parse(t, "a.oz", source), Options{})
		for m.Rule() != state.RuleCompare && !m.Done() {
			m.Step(Stops{})
		}
		m.Run(End, m.Over())
		if m.Done() || m.run.Result.Deref() != store.Atom("a") {
			t.Errorf("%+v: the move ends at step %d, at %s", shortcuts, m.Steps(), m.Expression(40))
		}
	}
}
