package explain

func loopStart(s *step) { s.say("step.loop-start") }

func eachTurn(s *step) {
	if len(s.values) == 0 {
		s.say("step.each-turn", newBindings(s))
	} else {
		s.say("step.each-goes-on", s.shown(0))
	}
}

func eachExit(s *step) {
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
