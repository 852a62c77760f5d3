// Package quiz keeps a student's answers, and draws a question or the score. Both are dialogs that take all the room
// of the panes, so that no pane can give an answer away.
package quiz

import "paso/machine"

// A Sheet holds the questions of a run, and the first answer that was given to each.
type Sheet struct {
	Questions []machine.Question
	// answers maps the index of each question that has been dealt with to the option chosen, or to unanswered.
	answers map[int]int
}

// unanswered stands for no option: the question was skipped, or only revealed.
const unanswered = -1

// NewSheet returns a sheet with no answers.
func NewSheet(questions []machine.Question) *Sheet { return &Sheet{questions, map[int]int{}} }

// Next returns the index of the first question that is still to be asked at or after a position.
func (s *Sheet) Next(position int64) (index int, found bool) {
	for i, q := range s.Questions {
		if _, isDone := s.answers[i]; !isDone && q.Step > position {
			return i, true
		}
	}
	return 0, false
}

// HasScore reports whether any question has been answered.
func (s *Sheet) HasScore() bool {
	for _, option := range s.answers {
		if option != unanswered {
			return true
		}
	}
	return false
}

// Until returns the step at which the answer to a question can be seen, short of the next question.
func (s *Sheet) Until(index int) int64 {
	q := s.Questions[index]
	if next, found := s.Next(q.Step); found {
		return min(q.Until, s.Questions[next].Step-1)
	}
	return q.Until
}

func (s *Sheet) mark(index, option int) {
	if _, isDone := s.answers[index]; !isDone {
		s.answers[index] = option
	}
}
