package explain

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

func eval(s *step) {
	c := s.code
	i := slices.IndexFunc(c.Operands, func(operand *state.Code) bool { return operand.Class != state.Literal })
	var first *state.Code
	switch {
	case i >= 0 && ast.IsInvented(c.Operands[i].Node):
		s.say("step.eval-start", view.Quote(c))
		return
	case i >= 0:
		first = c.Operands[i]
	case len(c.Operands) == 0:
		first = c.Parts[0]
	default:
		s.say("step.eval-ready", view.Quote(c))
		return
	}
	s.say("step.eval", view.Quote(first), s.WithHole(c, nil, first, view.QuotedWidth))
}

func skip(s *step) { s.say("step.skip") }

func lookup(s *step) {
	name, v := view.Name(s.code.Name.Text), s.values[0]
	switch shown := s.Show(v); {
	case v.ModuleName() != "":
		s.say("step.lookup-module", name)
	case !v.IsFree():
		s.say("step.lookup", name, shown)
	case shown == name, s.Dialect.DescribesNameless && shown == "_":
		s.say("step.lookup-free", name)
	default:
		s.say("step.lookup-alias", name, shown)
	}
	if _, ok := v.AsText(); ok {
		s.CourseRule = s.Program().Notation.StringLookupRule
	}
}

func fresh(s *step) {
	s.say("step.fresh")
	s.allocates(s.values[0])
}

func assign(s *step) {
	name := view.Name(s.code.Name.Text)
	s.effect(assigned, name, s.exact(s.values[0]))
	n, isAssignment := s.code.Node.(*ast.Assign)
	switch {
	case !isAssignment:
		s.say("step.increment", name, s.shown(0), s.shown(1), view.Quote(s.code))
		return
	case s.values[1].IsNone():
		s.say("step.assign-first", name, s.shown(0))
	default:
		s.say("step.assign", name, s.shown(0), s.shown(1))
	}
	s.CourseRule = n.CourseRule
}

func swap(s *step) {
	n := s.code.Node.(*ast.Swap)
	left, right := view.Name(n.Left.Text), view.Name(n.Right.Text)
	s.say("step.swap", left, s.shown(1), right, s.shown(0))
	s.effect(assigned, left, s.exact(s.values[1]))
	s.effect(assigned, right, s.exact(s.values[0]))
}
