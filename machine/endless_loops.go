package machine

import (
	"slices"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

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
