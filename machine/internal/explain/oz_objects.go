package explain

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

func class(s *step) {
	if len(s.values) == 0 {
		s.say("step.class-parts")
		return
	}
	s.say("step.class", s.shown(0), words.Count(len(s.values[0].Ref().(*store.ObjectClass).Methods)))
	s.allocates(s.values[0])
}

func setDefault(s *step) {
	if name := view.Name(s.code.Name.Text); s.values[0].IsNone() {
		s.say("step.default-unused", name)
	} else {
		s.say("step.default", name, s.shown(0))
	}
}

func lock(s *step) {
	if s.values[1] == store.Bool(true) {
		s.say("thread.lock-again", s.ThisThread(), s.label())
	} else {
		s.say("thread.lock", s.ThisThread(), s.label())
	}
}

func unlock(s *step) { s.say("thread.unlock", s.ThisThread(), s.label()) }
