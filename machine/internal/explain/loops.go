package explain

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

func loopTurn(s *step) {
	switch s.code.Node.(type) {
	case *ast.Each:
		eachTurn(s)
	case *ast.For:
		s.say("step.for-turn", s.shown(0), newBindings(s))
	case *ast.Iterate:
		s.say("step.iterate-turn")
	default:
		if len(s.values) == 0 {
			s.say("step.repeat", view.Quote(s.code.Operands[0]))
		} else if s.values[0] == store.Bool(true) {
			s.say("step.loop-turn-true")
		} else {
			s.say("step.loop-turn-false")
		}
	}
}

func loopExit(s *step) {
	switch n := s.code.Node.(type) {
	case *ast.Each:
		eachExit(s)
	case *ast.For:
		if !n.Collect {
			s.say("step.for-exit", s.shown(0), s.shown(1))
			return
		}
		s.say("step.for-result", s.shown(0), s.shown(1), s.shown(2))
		s.allocates(s.values[2])
	case *ast.Iterate:
		s.say("step.iterate-exit", view.Quote(s.code.Parts[0]))
	case *ast.Loop:
		if n.Until {
			s.say("step.loop-exit-true")
		} else {
			s.say("step.loop-exit-false")
		}
	}
}

func loopRebind(s *step) { s.say("step.rebind", newBindings(s)) }
