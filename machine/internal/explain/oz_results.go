package explain

import "paso/machine/internal/view"

func resultPlace(s *step) {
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
