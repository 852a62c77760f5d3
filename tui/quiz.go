package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/quiz"
	"paso/tui/internal/widget"
)

// A quizState is how far a debugger has come with the questions of its run, while the app's Quiz is on.
type quizState struct {
	// sheet holds the questions about the run of a machine. Another machine means another run, and a new sheet.
	sheet   *quiz.Sheet
	machine *machine.Machine
	// isNew means that the user has yet to be told of the sheet.
	isNew bool
	// hasBegun is set by the first key. Until then the commands come from the command line, and pass all questions.
	hasBegun bool
	// due is what the last move has arrived at.
	due arrival
}

// An arrival is what a move has come to.
type arrival uint8

const (
	atNothing arrival = iota
	atQuestion
	atEnd
)

// jumps are the commands that go to a place of the user's choosing, and so pass over questions.
var jumps = []string{"goto", "reload", "kernel"}

type work = func(trace.Pulse) (trace.Answer, error)

// stoppingAtQuestions changes the work of a command, so that a move stops short of the next question.
func (d *debugger) stoppingAtQuestions(command string, move work) work {
	if !d.app.Quiz {
		return move
	}
	q := &d.quiz
	return func(pulse trace.Pulse) (trace.Answer, error) {
		if q.due = atNothing; !d.findQuestions(pulse) {
			return trace.Answer{}, nil
		}
		m, stop := d.session.Machine(), int64(machine.End)
		from, isJump := m.Steps(), slices.Contains(jumps, command) || !q.hasBegun
		if next, found := q.sheet.Next(from); found && !isJump {
			stop = q.sheet.Questions[next].Step - 1
		}
		answer, err := move(func(step int64) bool { return m.Steps() <= stop && pulse(step) })
		switch {
		case err != nil, !d.findQuestions(pulse), m != d.session.Machine():
		case m.Steps() > stop:
			q.due = atQuestion
			return d.session.Do(fmt.Sprint("goto ", stop), nil)
		case m.Steps() == stop && stop > from, !q.hasBegun, command == "":
			q.due = atQuestion
		case m.Done() && answer.Moved && !isJump && command != "where":
			q.due = atEnd
		}
		return answer, err
	}
}

// findQuestions makes a sheet for the session's run, if there is none yet. It reports false if the user stops it.
func (d *debugger) findQuestions(pulse trace.Pulse) bool {
	if q := &d.quiz; q.machine != d.session.Machine() {
		questions := d.session.Quiz(pulse)
		if questions == nil {
			return false
		}
		q.sheet, q.machine, q.isNew = quiz.NewSheet(questions), d.session.Machine(), true
	}
	return true
}

// showWhatIsDue opens the question or the score that the last command has arrived at.
func (d *debugger) showWhatIsDue() {
	q := &d.quiz
	if !d.app.Quiz || q.machine != d.session.Machine() || d.dialog != nil || d.prompt != nil {
		return
	}
	position := q.machine.Steps()
	switch next, found := q.sheet.Next(position); {
	case q.due == atQuestion && found && q.sheet.Questions[next].Step == position+1:
		d.ask(next)
	case q.due == atEnd && q.sheet.HasScore():
		d.showScore()
	case q.isNew && len(q.sheet.Questions) == 0:
		d.message = widget.Remark(words.New("quiz.nothing"))
	case q.isNew:
		d.message = widget.Remark(words.New("quiz.started", words.Count(len(q.sheet.Questions))))
	}
	q.due, q.isNew = atNothing, false
}

func (d *debugger) ask(index int) {
	sheet := d.quiz.sheet
	d.message, d.player.playing = nil, false
	d.dialog = &quiz.Asking{Sheet: sheet, Index: index, IsLecture: d.app.Present, MakeStep: func() tea.Cmd {
		return d.doThen(fmt.Sprint("goto ", sheet.Until(index)), func(error) {
			if _, found := sheet.Next(d.session.Machine().Steps()); !found {
				d.message = widget.Remark(words.New("quiz.was-last"))
			} else if !d.app.Present {
				d.message = widget.Remark(words.New("quiz.goes-to-next"))
			}
		})
	}}
}

func (d *debugger) showScore() {
	sheet := d.quiz.sheet
	d.dialog = &quiz.Score{
		Sheet: sheet,
		AskAgain: func(index int) tea.Cmd {
			return d.doThen(fmt.Sprint("goto ", sheet.Questions[index].Step-1), func(error) { d.ask(index) })
		},
		Stop: func() tea.Cmd {
			d.app.Quiz, d.quiz.machine = false, nil
			d.message = widget.Remark(words.New("quiz.stopped"))
			return nil
		},
	}
}

// quizKey starts the quiz, or else shows its score.
func (d *debugger) quizKey() tea.Cmd {
	if d.app.Quiz && d.quiz.machine == d.session.Machine() {
		d.showScore()
		return nil
	}
	d.app.Quiz = true
	return d.do("")
}

// isAsking reports whether a question is on the screen.
func (d *debugger) isAsking() bool {
	_, is := d.dialog.(*quiz.Asking)
	return is
}
