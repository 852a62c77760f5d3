package explain

import (
	"cmp"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/output"
	"paso/syntax/diag"
)

func libraryStep(s *step) {
	_, held := s.Peek(0)
	call, name := calls.OfRoutineBefore(s.Observer, held, 2*view.QuotedWidth), s.values[0].Ref().(*store.Routine).Name
	switch action := library.Action(s.values[2].N); {
	case action == library.Continue:
		s.say("step.library-goes-on", name)
	case action != library.Finish:
		s.say("step.library-calls", name, s.CalleeName(s.values[3]))
	case s.values[1].IsNone():
		s.say(cmp.Or(s.values[0].Ref().(*store.Routine).Sentence, "step.library-done"), call)
	default:
		s.Value = s.shown(1)
		if !s.code.IsCallback { // a callback has no text of its own
			call = view.Quote(s.code)
		}
		s.say("step.library", call, s.Value)
	}
}

func browse(s *step) {
	s.say("step.browse", s.shown(0))
	s.effect(printed, "", output.Line(s.Observer, &state.OutputLine{Live: s.values[0]}, 2*view.QuotedWidth))
}

func put(s *step) {
	if object := s.values[0].Deref(); object.Kind() == store.KindInstance {
		s.say("step.put-attribute", s.shown(3), cmp.Or(view.Name(s.EntityName(object)), s.shown(0)), s.shown(1))
	} else {
		s.say("step.put", s.shown(3), s.shown(0), s.shown(1))
	}
	s.effect(assigned, view.Name(s.label()+"."+s.shown(3)), s.exact(s.values[1]))
}

func show(s *step) {
	line := strings.TrimSuffix(s.values[0].Ref().(*store.Text).String(), "\n")
	s.say("step.show", diag.Visible(diag.Abridge(line, 2*view.QuotedWidth)))
	s.effect(printed, "", line)
}

func delay(s *step) {
	s.say("thread.sleep", s.ThisThread(), s.shown(0))
	s.effect(slept, "", s.exact(s.values[0]))
}
