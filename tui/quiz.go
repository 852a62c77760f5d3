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

// An examiner stops a debugger's moves at the questions of its run, while the app's Quiz is on.
type examiner struct {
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

// examined returns the work of a command, changed so that a move stops short of the next question.
func (d *debugger) examined(command string, move work) work {
	if !d.app.Quiz {
		return move
	}
	e := &d.examiner
	return func(pulse trace.Pulse) (trace.Answer, error) {
		if e.due = atNothing; !d.findQuestions(pulse) {
			return trace.Answer{}, nil
		}
		m, stop := d.session.Machine(), int64(machine.End)
		from, isJump := m.Steps(), slices.Contains(jumps, command) || !e.hasBegun
		if next, found := e.sheet.Next(from); found && !isJump {
			stop = e.sheet.Questions[next].Step - 1
		}
		answer, err := move(func(step int64) bool { return m.Steps() <= stop && pulse(step) })
		switch {
		case err != nil, !d.findQuestions(pulse), m != d.session.Machine():
		case m.Steps() > stop:
			e.due = atQuestion
			return d.session.Do(fmt.Sprint("goto ", stop), nil)
		case m.Steps() == stop && stop > from, !e.hasBegun, command == "":
			e.due = atQuestion
		case m.Done() && answer.Moved && !isJump && command != "where":
			e.due = atEnd
		}
		return answer, err
	}
}

// findQuestions makes a sheet for the session's run, if there is none yet. It reports false if the user stops it.
func (d *debugger) findQuestions(pulse trace.Pulse) bool {
	if e := &d.examiner; e.machine != d.session.Machine() {
		questions := d.session.Quiz(pulse)
		if questions == nil {
			return false
		}
		e.sheet, e.machine, e.isNew = quiz.NewSheet(questions), d.session.Machine(), true
	}
	return true
}

// examine opens the question or the score that the last command has arrived at.
func (d *debugger) examine() {
	e := &d.examiner
	if !d.app.Quiz || e.machine != d.session.Machine() || d.dialog != nil || d.prompt != nil {
		return
	}
	position := e.machine.Steps()
	switch next, found := e.sheet.Next(position); {
	case e.due == atQuestion && found && e.sheet.Questions[next].Step == position+1:
		d.ask(next)
	case e.due == atEnd && e.sheet.HasScore():
		d.showScore()
	case e.isNew && len(e.sheet.Questions) == 0:
		d.message = widget.Remark(words.New("quiz.nothing"))
	case e.isNew:
		d.message = widget.Remark(words.New("quiz.started", words.Count(len(e.sheet.Questions))))
	}
	e.due, e.isNew = atNothing, false
}

func (d *debugger) ask(index int) {
	sheet := d.examiner.sheet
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
	sheet := d.examiner.sheet
	d.dialog = &quiz.Score{
		Sheet: sheet,
		AskAgain: func(index int) tea.Cmd {
			return d.doThen(fmt.Sprint("goto ", sheet.Questions[index].Step-1), func(error) { d.ask(index) })
		},
		Stop: func() tea.Cmd {
			d.app.Quiz, d.examiner.machine = false, nil
			d.message = widget.Remark(words.New("quiz.stopped"))
			return nil
		},
	}
}

// quizKey starts the quiz, or else shows its score.
func (d *debugger) quizKey() tea.Cmd {
	if d.app.Quiz && d.examiner.machine == d.session.Machine() {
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
