package explain

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func try(s *step) { s.say("step.try", view.Quote(s.code.Next)) }

func raise(s *step) {
	switch {
	case s.code == nil:
		s.say("thread.terminated", s.ThisThread())
	case state.Role(s.values[1].N) == state.Iterating:
		s.say("step.raise-loop", s.Label(s.values[0].Deref().Ref().(*store.Record)))
	case state.Role(s.values[1].N) == state.Protecting:
		s.say("step.raise-finally", raised(s), raisedAt(s))
	case s.code.Node.Where().Purpose != "":
		s.say("expansion.raise", raised(s), raisedAt(s))
	default:
		s.say("step.raise", raised(s), raisedAt(s))
	}
}

func raisedAt(s *step) ast.Place {
	return s.code.Unit.File.Place(s.code.Node.Where().Span.Start)
}

// raised writes the exception, followed by the error's message if the machine itself raised the exception.
func raised(s *step) words.Message {
	if shape, _ := s.values[0].Deref().Parts(); shape != nil && shape.Origin != nil {
		message, _ := shape.Origin.Words()
		return words.New("fault.with-exception", s.shown(0), message)
	}
	return words.Verbatim(s.shown(0))
}

func finally(s *step) { s.say("step.finally") }

func uncaught(s *step) {
	message, _ := s.Errors().Err.Words()
	if s.Alive() > 1 {
		s.say("thread.uncaught", s.ThisThread(), message)
	} else {
		s.say("thread.uncaught-alone", s.ThisThread(), message)
	}
}
