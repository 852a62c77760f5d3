package trace

import (
	"strings"

	"paso/syntax/words"
	"paso/trace/internal/cmdline"
)

// Marks returns the marks in order of their steps.
func (s *Session) Marks() []Mark { return s.marks.All() }

// MarkHere returns the mark at the current step, or nil. Several marks at one step are merged into one.
// The result always has a Title.
func (s *Session) MarkHere() *Mark { return s.marks.At(s.time.Steps()) }

func setMark(s *Session, args string) (Answer, error) {
	name, note := cmdline.CutWord(args)
	if inner, isQuoted := strings.CutPrefix(note, `"`); isQuoted && strings.Index(inner, `"`) == len(inner)-1 {
		note = strings.TrimSuffix(inner, `"`)
	}
	if err := s.marks.Set(name, note, s.time.Steps()); err != nil {
		return Answer{}, err
	}
	s.hasUnsavedMarks = true
	return answerOf(s.say("session.marked", name, s.time.Steps())), nil
}

func removeMark(s *Session, name string) (Answer, error) {
	if err := s.marks.Remove(name); err != nil {
		return Answer{}, err
	}
	s.hasUnsavedMarks = true
	return answerOf(s.say("session.unmarked", name)), nil
}

func listMarks(s *Session, _ string) (Answer, error) {
	if len(s.Marks()) == 0 {
		return answerOf(s.say("session.no-marks")), nil
	}
	var lines []string
	for _, mark := range s.Marks() {
		lines = append(lines, strings.TrimSpace(s.say("session.listed-mark", mark.Name, mark.Step, mark.Note)))
	}
	return answerOf(lines...), nil
}

func nextMark(s *Session, _ string) (Answer, error)     { return goToMark(s, s.marks.After) }
func previousMark(s *Session, _ string) (Answer, error) { return goToMark(s, s.marks.Before) }

// goToMark goes to the nearest mark in one direction, and stays at the current step if that direction has none.
func goToMark(s *Session, nearest func(step int64) (marked int64, found bool)) (Answer, error) {
	if len(s.Marks()) == 0 {
		return Answer{}, words.New("session.no-marks-yet")
	}
	step, found := nearest(s.time.Steps())
	if !found {
		step = s.time.Steps()
	}
	s.cursor.GoTo(step)
	return s.arrival(), nil
}
