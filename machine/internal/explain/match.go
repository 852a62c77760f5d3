package explain

import (
	"paso/machine/internal/explain/advice"
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/machine/internal/view/equations"
	"paso/syntax/ast"
)

func nextRule(s *step) {
	f, held := s.Peek(0)
	rules := state.AttemptOf(held).Closure().Func.Rules
	s.Node = rules[f.Arm()].Pattern
	s.say("step.next-rule", f.Arm(), f.Arm()+1, len(rules))
}

// patternInHand writes the part of the pattern that is in hand.
func patternInHand(s *step) string {
	return equations.PatternText(s.code, &s.Matcher().Arm.Pattern.Tests[s.Matcher().InHand()], view.QuotedWidth)
}

func matchBind(s *step) {
	name := view.Name(s.Matcher().Arm.Pattern.Tests[s.Matcher().InHand()].Node.(*ast.Name).Text)
	s.say("step.match-bind", name, s.shown(0))
	if s.Dialect.DescribesNameless && s.values[0].IsFree() && s.shown(0) == "_" {
		s.say("step.match-bind-free", name)
	}
	s.effect(bound, name, s.exact(s.values[0]))
}

func matchSame(s *step) { s.say("step.match-same", s.shown(0)) }

func matchAny(s *step) { s.say("step.match-any", s.shown(0)) }

func matchDecompose(s *step) {
	if _, isCell := s.values[0].Deref().ListCell(); isCell {
		s.say("step.match-cell", s.shown(0))
	} else {
		s.say("step.match-decompose", s.shown(0), s.Noun(s.values[0]))
	}
}

func matchClash(s *step) {
	s.say("step.match-clash", s.shown(0), patternInHand(s))
	if advice := advice.OnBar(s.code, s.Matcher().Arm.Node); !advice.IsZero() {
		s.say("step.and-also", s.Text, advice)
	}
}
