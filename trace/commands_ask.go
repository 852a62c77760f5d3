package trace

import (
	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/describe"
)

// describing makes the handler of a command that lists a part of the state.
func describing(list func(describe.Scene) []string) handler {
	return func(s *Session, _ string) (Answer, error) { return answerOf(list(s.scene())...), nil }
}

func showPosition(s *Session, _ string) (Answer, error) { return s.where(), nil }

func chooseFrame(s *Session, args string) (Answer, error) {
	level, err := cmdline.Count(args)
	if err != nil {
		return Answer{}, err
	}
	if level > int64(s.time.Depth()) {
		return Answer{}, words.New("session.no-frame", level, s.time.Depth())
	}
	s.cursor.ChooseFrame(int(level))
	return answerOf(s.scene().Frame()), nil
}

func printValue(s *Session, expression string) (Answer, error) {
	probe, err := s.breaks.Probe(expression)
	if err != nil {
		return Answer{}, err
	}
	value, failure := s.time.Evaluate(probe, s.Level())
	if failure != nil {
		return Answer{}, s.withFrameHint(failure)
	}
	return answerOf(value), nil
}

// askingOf makes the handler of a question about the variable, field or cell that an expression reads.
func askingOf(ask func(*Session, machine.Subject) Answer) handler {
	return func(s *Session, expression string) (Answer, error) {
		probe, err := s.breaks.Probe(expression)
		if err != nil {
			return Answer{}, err
		}
		subject, failure := s.time.Locate(probe, s.Level())
		if failure != nil {
			return Answer{}, s.withFrameHint(failure)
		}
		return ask(s, subject), nil
	}
}

// searchedFrames is how many frames are searched for a name that the chosen frame lacks.
const searchedFrames = 50

// withFrameHint improves the error for a name that the user typed: if another frame defines the name, the hint says so.
func (s *Session) withFrameHint(failure *diag.Error) error {
	if failure.Kind != diag.Undefined || failure.Source == s.program.File {
		return failure
	}
	name, err := s.breaks.Probe(failure.Source.Slice(failure.Span))
	for level := 0; err == nil && level <= min(s.time.Depth(), searchedFrames); level++ {
		if _, missing := s.time.Evaluate(name, level); missing == nil && level != s.Level() {
			message, _ := failure.Words()
			failure.Reword(message, words.New("session.in-frame", level))
			break
		}
	}
	return failure
}

// maxChanges is the most values that a history lists, since finding each takes a replay.
const maxChanges = 50

// History answers the command "history" for a row of a view.
func (s *Session) History(subject machine.Subject) Answer {
	here := s.time.Steps()
	changes, hasEarlier := s.time.History(subject, maxChanges, describe.MaxWidth, s.time.Visit)
	s.comeBackTo(here)
	answer := Answer{Lines: s.scene().Changes(changes), Changes: changes}
	if hasEarlier {
		return answer.withNotes(s.say("session.latest-values", maxChanges))
	}
	return answer
}

// comeBackTo restores the user's step and thread after a question has visited other steps.
func (s *Session) comeBackTo(step int64) {
	s.time.Visit(step)
	s.cursor.ShowChosen()
}
