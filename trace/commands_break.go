package trace

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

func (s *Session) setBreakpoint(args string) (Answer, error) {
	t, rest, note, err := s.parseTarget(args)
	if err != nil {
		return Answer{}, err
	}
	return s.set(t, rest, note)
}

func (s *Session) setWatch(args string) (Answer, error) {
	name, rest := cutWord(args)
	if _, err := parseGuard(rest); strings.ContainsAny(name, ".@{") || err != nil && strings.Contains(rest, ".") {
		return Answer{}, errors.New("a watch takes the name of a variable; one on an object or a cell follows its fields or its content")
	}
	name, _, _ = strings.Cut(name, "#") // the screen numbers variables that share a name
	return s.set(target{watched: &watchedName{name, s.time.Steps(), s.level}}, rest, "")
}

func (s *Session) set(t target, guardText, note string) (Answer, error) {
	g, err := parseGuard(guardText)
	if err != nil {
		return Answer{}, err
	}
	b, moved, err := s.place(t, g)
	if err != nil {
		return Answer{}, err
	}
	answer := say("breakpoint %d %s", b.Number, b)
	if note += moved; slices.Contains(b.Nodes, s.time.Starting()) && s.time.Steps() == 0 {
		note = strings.TrimPrefix(note+"; the run is there now, and `continue` moves on", "; ")
	}
	if note != "" {
		answer.Lines[0] += " (" + note + ")"
	}
	return answer, nil
}

func (s *Session) listBreakpoints() []string {
	var lines []string
	for _, b := range s.breakpoints {
		lines = append(lines, fmt.Sprintf("%d  %s", b.Number, b))
	}
	return orElse(lines, "no breakpoints")
}

// change does something to each of the chosen breakpoints.
func (s *Session) change(numbers, done string, do func(*Breakpoint)) (Answer, error) {
	chosen, err := s.chosen(numbers)
	var lines []string
	for _, b := range chosen {
		do(b)
		lines = append(lines, fmt.Sprintf("breakpoint %d is %s", b.Number, done))
	}
	s.rearm()
	return Answer{Lines: lines}, err
}

func (s *Session) deleteBreakpoints(numbers string) (Answer, error) {
	return s.change(numbers, "deleted", func(b *Breakpoint) {
		s.breakpoints = slices.DeleteFunc(s.breakpoints, func(other *Breakpoint) bool { return other == b })
		if s.stopped.breakpoint == b {
			s.stopped = stop{}
		}
	})
}

func switching(off bool) func(*Session, string) (Answer, error) {
	done := "enabled"
	if off {
		done = "disabled"
	}
	return func(s *Session, numbers string) (Answer, error) {
		return s.change(numbers, done, func(b *Breakpoint) { b.Disabled = off })
	}
}
