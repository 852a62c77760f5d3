package trace

import (
	"fmt"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// Breakpoints returns the breakpoints and watches, in order of their numbers.
func (s *Session) Breakpoints() []*Breakpoint { return s.breaks.All() }

// Outline returns the outline of the program.
func (s *Session) Outline() *Outline { return s.breaks.Outline() }

// Target returns the argument of "break" that names exactly one expression.
func (s *Session) Target(n ast.Node) string { return s.breaks.Target(n) }

func setBreakpoint(s *Session, args string) (Answer, error) { return oneLine(s.breaks.Break(args)) }

func setWatch(s *Session, args string) (Answer, error) {
	return oneLine(s.breaks.Watch(args, s.Level(), s.cursor.ChosenThread()))
}

func oneLine(line string, err error) (Answer, error) {
	if err != nil {
		return Answer{}, err
	}
	return answerOf(line), nil
}

func listBreakpoints(s *Session, _ string) (Answer, error) {
	if len(s.breaks.All()) == 0 {
		return answerOf(s.say("session.no-breakpoints")), nil
	}
	var lines []string
	for _, b := range s.breaks.All() {
		lines = append(lines, fmt.Sprintf("%d  %s", b.Number, b))
	}
	return answerOf(lines...), nil
}

func deleteBreakpoints(s *Session, numbers string) (Answer, error) {
	return changeBreakpoints(s, numbers, "session.is-deleted", func(b *Breakpoint) {
		s.breaks.Delete(b)
		s.cursor.Forget(b)
	})
}

func disableBreakpoints(s *Session, numbers string) (Answer, error) {
	return changeBreakpoints(s, numbers, "session.is-disabled", func(b *Breakpoint) { s.breaks.SetDisabled(b, true) })
}

func enableBreakpoints(s *Session, numbers string) (Answer, error) {
	return changeBreakpoints(s, numbers, "session.is-enabled", func(b *Breakpoint) { s.breaks.SetDisabled(b, false) })
}

// changeBreakpoints applies a change to the breakpoints with the given numbers, and confirms each with a message.
func changeBreakpoints(s *Session, numbers string, confirmation words.ID, change func(*Breakpoint)) (Answer, error) {
	chosen, err := s.breaks.Numbered(numbers)
	var lines []string
	for _, b := range chosen {
		lines = append(lines, s.say(confirmation, b.Number))
	}
	// Deleting from the end avoids shifting the remaining breakpoints each time.
	for _, b := range slices.Backward(chosen) {
		change(b)
	}
	return answerOf(lines...), err
}
