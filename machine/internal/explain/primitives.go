package explain

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

func compute(s *step) {
	if s.code.Primitive == nil {
		s.say(
			"step.primitive",
			view.Quote(s.code.Operands[0]),
			s.values[2].Ref().(store.Builtin).Name,
			s.shown(0),
			s.shown(1),
		)
		return
	}
	s.CourseRule = s.code.Primitive.CourseRule
	s.say("step.compute", s.Filled(s.code, s.values[1:], 2*view.QuotedWidth), s.shown(0))
}
