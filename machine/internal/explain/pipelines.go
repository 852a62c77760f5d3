package explain

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/diag"
)

func flow(s *step) {
	s.CourseRule = s.code.Primitive.CourseRule
	s.say("step.flow", s.shown(1))
}

// nextCount returns the pipeline's counter after this stage, and notes the course's name for the stage's rule.
func nextCount(s *step) int64 {
	s.CourseRule = s.code.Primitive.CourseRule
	return s.Pipeline().Flow.Extra() + 1
}

func filter(s *step) {
	s.say("step.filter", s.code.Primitive.Name, s.shown(0), s.shown(1), nextCount(s))
}

func printLine(s *step) {
	line := s.values[0].Ref().(*store.Text).String()
	s.say("step.print", diag.Visible(diag.Abridge(line, 2*view.QuotedWidth)), nextCount(s))
	s.effect(printed, "", line)
}

func sleep(s *step) {
	s.say("step.sleep", s.shown(0), nextCount(s))
	s.effect(slept, "", s.exact(s.values[0]))
}
