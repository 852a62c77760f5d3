package explain

import (
	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func (s *step) result() {
	switch isOutcome, place := len(s.code.Operands) == 0, s.Spoken(s.values[0]); {
	case isOutcome && place == "_":
		s.say("step.outcome-new")
	case isOutcome:
		s.say("step.outcome", s.shown(0))
	case place == "_":
		s.say("step.result-unnamed", view.Quote(s.code.Parts[0]))
	default:
		s.say("step.result", view.Quote(s.code.Parts[0]), place)
	}
}

func (s *step) guard() {
	if s.values[0] == store.Bool(true) {
		s.say("step.guard-true")
	} else {
		s.say("step.guard-false")
	}
}

func (s *step) try() { s.say("step.try", view.Quote(s.code.Next)) }

func (s *step) raise() {
	switch {
	case s.code == nil:
		s.say("thread.terminated", s.Current.Number)
	case state.Role(s.values[1].N) == state.Iterating:
		s.say("step.raise-loop", s.Label(s.values[0].Deref().Ref.(*store.Record)))
	case state.Role(s.values[1].N) == state.Protecting:
		s.say("step.raise-finally", s.exception(), s.position())
	default:
		s.say("step.raise", s.exception(), s.position())
	}
}

func (s *step) position() ast.Place {
	return s.code.Unit.File.Place(s.code.Node.Where().Span.Start)
}

// exception writes the value raised, and for one of the machine's own what went wrong.
func (s *step) exception() words.Message {
	if shape, _ := s.values[0].Deref().Parts(); shape != nil && shape.Origin != nil {
		message, _ := shape.Origin.Words()
		return words.New("fault.with-exception", s.shown(0), message)
	}
	return words.Verbatim(s.shown(0))
}

func (s *step) finally() { s.say("step.finally") }

func (s *step) uncaught() {
	message, _ := s.Errors.Err.Words()
	if s.Alive > 1 {
		s.say("thread.uncaught", s.Current.Number, message)
	} else {
		s.say("thread.uncaught-alone", s.Current.Number, message)
	}
}

func (s *step) library() {
	_, held := s.Peek(0)
	call, name := s.RoutineCallBefore(held, 2*view.QuotedWidth), s.values[0].Ref.(*store.Routine).Name
	switch sequel := library.Sequel(s.values[2].N); {
	case sequel == library.Continue:
		s.say("step.library-goes-on", name)
	case sequel != library.Finish:
		s.say("step.library-calls", name, s.CalleeName(s.values[3]))
	case s.values[1].IsNone():
		s.say("step.library-done", call)
	default:
		s.Value = s.shown(1)
		if !s.code.IsCallback { // whose text is that of the library call that made it
			call = view.Quote(s.code)
		}
		s.say("step.library", call, s.Value)
	}
}

func (s *step) browse() {
	s.say("step.browse", s.shown(0))
	s.effect(printed, "", s.Line(&state.OutputLine{Live: s.values[0]}, 2*view.QuotedWidth))
}

func (s *step) loopStart() { s.say("step.loop-start") }

func (s *step) eachTurn() {
	if len(s.values) == 0 {
		s.say("step.each-turn", s.bindings())
	} else {
		s.say("step.each-goes-on", s.shown(0))
	}
}

func (s *step) eachExit() {
	switch {
	case !s.values[1].IsNone():
		s.Value = s.shown(1)
		s.say("step.each-result", s.Value)
	case s.values[0].IsNone():
		s.say("step.each-exit")
	default:
		s.say("step.each-stops", s.shown(0))
	}
}

func (s *step) class() {
	if len(s.values) == 0 {
		s.say("step.class-parts")
		return
	}
	s.say("step.class", s.shown(0), words.Count(len(s.values[0].Ref.(*store.ObjectClass).Methods)))
	s.allocates(s.values[0])
}

func (s *step) setDefault() {
	if name := view.Name(s.code.Name.Text); s.values[0].IsNone() {
		s.say("step.default-unused", name)
	} else {
		s.say("step.default", name, s.shown(0))
	}
}
