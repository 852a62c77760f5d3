package trace

import (
	"io"
	"path/filepath"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/handout"
	"paso/trace/internal/interruption"
	"paso/trace/internal/webpage"
)

// whileStepping is how many questions the debugger, or a page, asks of one run.
var whileStepping = machine.QuestionQuota{Least: 3, Most: 20}

// Quiz returns the questions to ask while stepping through the run, in the order of their steps.
// It does not move the user's place. If the pulse stops the search, there are none.
func (s *Session) Quiz(pulse Pulse) []machine.Question {
	if s.questions == nil {
		s.questions, _ = s.findQuestions(whileStepping, 0, machine.End, pulse)
	}
	return s.questions
}

// findQuestions asks about the steps between two positions. The result is nil only if the pulse stops the search.
func (s *Session) findQuestions(quota machine.QuestionQuota, from, to int64, pulse Pulse) ([]machine.Question, error) {
	isStopped := false
	goesOn := func(step int64) bool {
		isStopped = isStopped || pulse != nil && !pulse(step)
		return !isStopped
	}
	questions := machine.Questions(s.program, s.options(), quota, from+1, to, goesOn)
	if isStopped {
		return nil, interruption.Error{Message: words.New("quiz.interrupted")}
	}
	return append([]machine.Question{}, questions...), nil
}

// setQuiz gives the session that a page is drawn from the questions of that page, and returns any note about them.
func (s *Session) setQuiz(twin *Session, part webpage.Excerpt) (notes []string, err error) {
	if twin.questions = []machine.Question{}; !s.publisher.HasQuiz {
		return nil, nil
	}
	twin.questions, err = s.findQuestions(whileStepping, part.From, part.To, s.time.AskPulse)
	if len(twin.questions) == 0 {
		notes = []string{s.say("quiz.nothing")}
	}
	return notes, err
}

// WriteQuiz writes count questions about the run, or all that it has, with their answers, and returns how many it
// wrote. The error is context.Canceled if the pulse stopped the search.
func (s *Session) WriteQuiz(out io.Writer, format Format, count int, pulse Pulse) (int, error) {
	questions, err := s.findQuestions(machine.QuestionQuota{Least: count, Most: count}, 0, machine.End, pulse)
	switch name := filepath.Base(s.doc.Source.Name); {
	case err != nil:
	case format == JSONLines:
		err = handout.WriteQuizLines(out, questions, s.locale)
	case format == LaTeX:
		err = handout.WriteQuiz(out, handout.LaTeX{}, name, questions, s.locale)
	default:
		err = handout.WriteQuiz(out, handout.Text{}, name, questions, s.locale)
	}
	return len(questions), err
}
