package explain

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func record(s *step) {
	s.say("step.record", s.shown(0))
	if _, isString := s.code.Node.(*ast.Chars); isString {
		s.say("step.string", view.Quote(s.code), s.shown(0))
	} else if s.code.Enter == state.DoAhead {
		s.say("step.record-ahead", s.shown(0), words.Count(len(s.code.Parts)))
	}
	s.allocates(s.values[0])
}

func selectField(s *step) {
	if module := s.values[0].ModuleName(); module != "" {
		s.say("step.select-member", s.shown(1), module, s.shown(2))
	} else {
		s.say("step.select", s.shown(1), s.shown(0), s.shown(2))
	}
}

func update(s *step) {
	field := s.Show(s.code.Literal)
	s.say("step.update", field, s.called(0), s.shown(1), s.shown(2))
	s.effect(assigned, view.Name(s.label()+"."+field), s.exact(s.values[1]))
}

func clone(s *step) {
	s.say("step.clone", s.called(0), words.List(len(s.values)-1, func(i int) string { return s.called(i + 1) }))
	s.allocates(s.values[0])
}
