package machine

import (
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// checkEndless refuses another turn of a `for` that has no test and no way out, if each of its generators goes
// round a cyclic list or counts in steps of 0. A loop that is written without a bound is meant to be endless.
func (m *machine) checkEndless(f *frame, held []value, turns int64) (failure *fault) {
	if f.Code.Loop.Tests > 0 || f.Code.Loop.HasUntil {
		return nil
	}
	for i, g := range f.Code.Node.(*ast.Each).Generators {
		switch counters := held[state.LoopCounters+state.GeneratorSize*i:]; {
		case g.List == nil && g.To == nil:
		case g.List != nil && library.IsCyclic(counters[0], turns):
			failure = at(g.List, because(state.Cyclic, f.Code, counters[0]))
		case g.To != nil && counters[2] == store.Int(0):
			failure = at(g.By, because(state.ZeroStride, f.Code))
		default:
			return nil
		}
	}
	if failure == nil || (host{m}).MayEscape() {
		return nil
	}
	return failure
}

// MayEscape reports whether a loop that never runs out of items could still be left: through a handler, through an
// option of a `for` around it, or by the act of another thread.
func (h host) MayEscape() bool {
	if h.Alive > 1 {
		return true
	}
	for f := range h.All() {
		if f.Role == state.Catching {
			return true
		}
		if f.Role == state.Iterating && slices.ContainsFunc(f.Code.Node.(*ast.Each).Options, leavesLoop) {
			return true
		}
	}
	return false
}

func leavesLoop(option ast.Option) bool {
	return slices.Contains([]ast.Option{ast.Break, ast.Continue, ast.Return, ast.YieldLazily}, option)
}
