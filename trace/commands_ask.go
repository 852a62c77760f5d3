package trace

import (
	"fmt"

	"paso/machine"
)

func (s *Session) probe(text string) (machine.Probe, error) {
	expression, err := s.doc.Language.ParseExpression(text, s.program)
	if err != nil {
		return machine.Probe{}, err
	}
	return s.time.Probe(expression), nil
}

func (s *Session) print(text string) (Answer, error) {
	probe, err := s.probe(text)
	if err != nil {
		return Answer{}, err
	}
	value, failure := s.time.Evaluate(probe, s.level)
	if failure != nil {
		return Answer{}, failure
	}
	return Answer{Lines: []string{value}}, nil
}

func (s *Session) why(text string) (Answer, error) {
	probe, err := s.probe(text)
	if err != nil {
		return Answer{}, err
	}
	subject, failure := s.time.Locate(probe, s.level)
	if failure != nil {
		return Answer{}, failure
	}
	return s.Why(subject), nil
}

// Why answers as the command does, for a row of a view, which may have no expression that names it.
func (s *Session) Why(subject machine.Subject) Answer {
	here, indent := s.time.Steps(), ""
	answer := Answer{Reasons: s.time.Why(subject, s.time.visit)}
	for _, reason := range answer.Reasons {
		line := fmt.Sprintf("%s%s since step %d at %s: %s", indent, reason.Fact, reason.Step, s.position(reason.Node), reason.Source)
		answer.Lines, indent = append(answer.Lines, line), "  "
	}
	s.time.visit(here)
	return answer
}

func (s *Session) chooseFrame(args string) (Answer, error) {
	level, err := count(args)
	if err != nil {
		return Answer{}, err
	}
	if level > int64(s.time.Depth()) {
		return Answer{}, fmt.Errorf("there is no frame %d: the frames are 0 to %d", level, s.time.Depth())
	}
	if s.level = int(level); level == 0 {
		return say("frame 0 at %s: %s", s.position(s.time.Focus()), s.time.Expression(listedWidth)), nil
	}
	frame := s.time.Frames(s.level-1, 1, listedWidth)[0]
	return say("frame %d at %s: %s", level, s.position(frame.Node), frame.Text), nil
}
