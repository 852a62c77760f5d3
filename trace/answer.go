package trace

import (
	"fmt"

	"paso/machine"
	"paso/syntax/words"
)

// An Answer is the result of a command.
type Answer struct {
	// Lines is what to print. It holds no character that a terminal would obey.
	Lines []string
	// Moved is set if the first line is the position, and the other lines describe that position.
	Moved bool
	// Notes repeats the Lines that a screen cannot read from the state, such as why a move stopped.
	Notes []string
	// Reasons holds, for an answer of "why", what each line is about.
	Reasons []machine.Reason
	// Tree holds, for an answer of "why" about a value, the branches that a screen can open.
	Tree *machine.WhyTree
	// Changes holds, for an answer of "history", what each of the first lines is about.
	Changes []machine.Change
	// Request is what the command asks its caller to do.
	Request Request
}

// A Request is something that a session cannot do by itself.
type Request uint8

// The requests.
const (
	Nothing Request = iota
	Edit
	Play
	Quit
)

// withNotes adds each note to the Notes and, indented, to the Lines.
func (a Answer) withNotes(notes ...string) Answer {
	for _, note := range notes {
		a.Lines, a.Notes = append(a.Lines, "  "+note), append(a.Notes, note)
	}
	return a
}

func answerOf(lines ...string) Answer { return Answer{Lines: lines} }

func (s *Session) say(id words.ID, args ...any) string { return s.locale.Say(id, args...) }

func (s *Session) sayAll(messages []words.Message) (lines []string) {
	for _, message := range messages {
		lines = append(lines, message.In(s.locale))
	}
	return lines
}

// where answers with the position, the last step, and the breakpoint or the mark that is here.
func (s *Session) where() Answer {
	scene := s.scene()
	answer := Answer{Lines: scene.Position(), Moved: true}
	if scene.Thread != 0 {
		answer.Lines = append(answer.Lines, "  "+scene.ChosenThread())
	}
	if stop := s.cursor.Stop(); stop.Breakpoint != nil {
		if !s.time.Done() && s.time.Uncaught() == nil {
			answer.Lines[0] += fmt.Sprintf(" (breakpoint %d)", stop.Breakpoint.Number)
		}
		answer = answer.withNotes(s.breaks.Explain(stop))
	}
	if mark := s.MarkHere(); mark != nil {
		answer.Lines = append(answer.Lines, "  "+s.say("session.at-mark", mark.Name, mark.Note))
	}
	return answer
}

// arrival is the answer of a move. If the user paused a run that may be endless, it names what keeps repeating.
func (s *Session) arrival() Answer {
	answer := s.where()
	if !s.time.Paused {
		return answer
	}
	answer = answer.withNotes(s.say("session.paused"))
	if repeating := s.time.Repeating(); repeating != "" && !s.time.HasKnownEnd() {
		answer = answer.withNotes(repeating)
	}
	return answer
}
