package explain

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

func ifTrue(s *step) {
	if branch := s.code.Parts[0]; ast.IsInvented(branch.Node) {
		s.say("step.settled", s.Show(branch.Literal))
	} else {
		s.say("step.if-true", view.Quote(branch))
	}
}

func ifFalse(s *step) {
	c := s.code
	switch hasTest, hasElse := len(c.Operands) > 0, len(c.Parts) > 1; {
	case c.Next != nil:
		s.say("step.if-next", view.Quote(c.Next.Operands[0]))
	case hasElse && ast.IsInvented(c.Parts[1].Node):
		s.say("step.settled", s.Show(c.Parts[1].Literal))
	case hasTest && hasElse:
		s.say("step.if-false", view.Quote(c.Parts[1]))
	case hasElse:
		s.say("step.if-untested", view.Quote(c.Parts[1]))
	case hasTest:
		s.say("step.if-nothing")
	default:
		s.say("step.if-empty")
	}
}

func guard(s *step) {
	if s.values[0] == store.Bool(true) {
		s.say("step.guard-true")
	} else {
		s.say("step.guard-false")
	}
}

func caseArm(s *step) {
	f, _ := s.Peek(0)
	s.Node = s.code.Arms[f.Arm()].Node
	if f.Role == state.Testing {
		s.say("step.test-arm", f.Arm()+1, len(s.code.Arms), s.shown(0), view.Excerpt(s.code, s.Node, view.QuotedWidth))
		return
	}
	s.say("step.case-arm", f.Arm()+1, len(s.code.Arms), s.shown(0), s.shown(1))
}

func caseElse(s *step) {
	branch := s.code.Parts[len(s.code.Arms)]
	s.Node = branch.Node
	if _, unifies := s.code.Node.(*ast.Case); !unifies {
		s.say("step.test-else", view.Quote(branch))
	} else {
		s.say("step.case-else", view.Quote(branch))
	}
}
