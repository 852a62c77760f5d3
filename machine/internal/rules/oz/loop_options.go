package oz

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An option of a "for", such as collect:C, names a procedure that the body can call.
// Some gather the loop's result in its cells. The others leave the turn or the loop, by an exception of their own.

// startOptions gives a loop its cells, and returns the procedure of each option.
func startOptions(m *machine, options []ast.Option, loop *state.Loop) (procedures []value) {
	if len(options) == 0 {
		return nil
	}
	total, tail := store.None, store.None
	for _, option := range options {
		switch option {
		case ast.Collect, ast.Append, ast.Prepend, ast.YieldLazily:
			if tail.IsNone() {
				tail = m.NewVariable(nil)
			}
			if option != ast.YieldLazily {
				total = tail
			}
		case ast.Count:
			total = store.Int(0)
		default:
		}
	}
	loop.Total, loop.Tail = m.NewCell(total), m.NewCell(tail)
	for _, option := range options {
		procedures = append(procedures, library.Option(option, loop.Total, loop.Tail))
	}
	return procedures
}

func content(cell value) value { return cell.Ref().(*store.Cell).Value }

// loopResult returns what the options of the loop on top have gathered, or None if the loop is a statement.
func loopResult(m *machine, f *frame) (value, *fault) {
	loop, options := state.LoopOf(m.HeldBy(f)), f.Code.Node.(*ast.Each).Options
	if len(options) == 0 {
		return loop.Default, nil
	}
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Gathers(loop.Total)
	}
	total, tail := content(loop.Total), content(loop.Tail)
	if !tail.IsNone() {
		failure := rules.UnifyAtOnce(m, tail, store.Nil)
		if failure != nil {
			failure.Code = f.Code
		}
		return total, failure
	}
	has := func(some ...ast.Option) bool {
		return slices.ContainsFunc(options, func(o ast.Option) bool { return slices.Contains(some, o) })
	}
	switch {
	case !total.IsNone():
		return total, nil
	case has(ast.Sum):
		return store.Int(0), nil
	case has(ast.Product):
		return store.Int(1), nil
	case loop.Default.IsNone() && has(ast.Return, ast.Minimize, ast.Maximize):
		return store.None, core.Because(state.NoLoopResult, f.Code)
	}
	return loop.Default, nil
}

// leaveLoop acts on the exception of one of a loop's own options: continue, break or return.
func leaveLoop(m *machine, f *frame, exception value) core.Next {
	loop := state.LoopOf(m.HeldBy(f))
	option, result, _ := library.Leaving(exception, loop.Total)
	switch option {
	case ast.Continue:
		loop.SetPart(f.Code.Loop.Tests) // as if the body had just ended
		return followingPart(m, f, loop)
	case ast.Break:
		var failure *fault
		if result, failure = loopResult(m, f); failure != nil {
			m.Mode = state.Reducing
			return Divert(m, failure)
		}
	default:
	}
	return yieldFromLoop(m, f, result)
}
