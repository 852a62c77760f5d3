package machine

import (
	"paso/machine/internal/view/quiz"
	"paso/syntax/ast"
)

type (
	// A Question asks what a step will do.
	Question = quiz.Question
	// A QuestionText is a part of a Question: prose with pieces of code in it.
	QuestionText = quiz.Text
	// A QuestionQuota says how many questions are wanted. A run gives up to Most questions that are worth asking. If it
	// has fewer than Least of those, it makes up the number with questions that are easy or alike.
	QuestionQuota = quiz.Quota
)

// Questions looks at every step of a run up to quizCloseUp. From there on it looks at stretches of quizStretch steps,
// ever further apart, and stops at quizHorizon. A costly step counts for more than one.
const (
	quizCloseUp = 50_000
	quizStretch = 1000
	quizHorizon = 1_000_000
)

// Questions returns a quota of questions about the steps from first to last of a program, spread over the run and
// over the kinds of question. It makes a run of its own, and looks no further once goOn returns false.
func Questions(
	p *ast.Program, options Options, quota QuestionQuota, first, last int64, goOn func(step int64) bool,
) []Question {
	options.Remember = true
	m := New(p, options.silenced())
	pool := quiz.NewPool(m.observer)
	var effort, lookUntil int64 = 0, first + quizCloseUp
	runTo := func(step int64) {
		for m.Steps() < step && !m.Done() && effort < quizHorizon && goOn(m.Steps()) {
			before := m.Steps()
			m.Run(step, Stops{})
			effort += m.Steps() - max(before, min(first, m.Steps())) + m.Toil()
		}
	}
	if first > quizCloseUp {
		runTo(first - 1)
	}
	for {
		pool.Look(!m.run.IsSchedulerNext() && first <= m.Steps()+1 && m.Steps() < last)
		if m.Done() || m.Steps() >= last || effort >= quizHorizon || !goOn(m.Steps()) {
			return pool.Choose(quota)
		}
		goal := m.Steps() + 1
		if goal > lookUntil && !pool.IsOpen() {
			goal = min(goal+(goal-first)/8, last)
			lookUntil = goal + quizStretch
			pool.Skip()
		}
		runTo(goal)
	}
}
