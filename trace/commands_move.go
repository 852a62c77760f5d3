package trace

import (
	"errors"
	"math"
	"strconv"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
)

// count reads a number of steps or times. One too large to hold is as good as endless.
func count(args string) (int64, error) {
	if args == "" {
		return 1, nil
	}
	n, err := strconv.ParseUint(args, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, breakpoints.ErrUsage
	}
	return int64(min(n, math.MaxInt64/2)), nil
}

// move goes somewhere, and answers with the position.
func (s *Session) move(travel func()) (Answer, error) {
	s.followed = s.time.Thread()
	s.leave()
	travel()
	s.showChosen()
	s.time.Settle()
	answer := s.where()
	if s.time.Paused {
		answer.note(s.say("session.paused"))
		if question := s.time.Repeating(); question != "" && !s.hasKnownEnd() {
			answer.note(question)
		}
	}
	return answer, nil
}

// hasKnownEnd reports whether the run has been to its end, so that there is no asking whether it ever ends.
func (s *Session) hasKnownEnd() bool {
	_, isEnd := s.time.Length()
	return isEnd
}

func stepping(direction int64) func(*Session, string) (Answer, error) {
	return func(s *Session, args string) (Answer, error) {
		n, err := count(args)
		if err != nil {
			return Answer{}, err
		}
		return s.move(func() { s.time.GoTo(max(0, s.time.Steps()+direction*n)) })
	}
}

// repeating makes a command of a move, which reports whether there is reason to stop repeating it.
func repeating(move func(*Session) (arrived bool)) func(*Session, string) (Answer, error) {
	return func(s *Session, args string) (Answer, error) {
		n, err := count(args)
		if err != nil {
			return Answer{}, err
		}
		return s.move(func() {
			for ; n > 0; n-- {
				s.leave()
				if move(s) {
					return
				}
			}
		})
	}
}

// stepNamed reads a number, "start", "end" or the name of a mark.
func (s *Session) stepNamed(name string) (int64, error) {
	step, err := count(name)
	switch {
	case name == "start":
		return 0, nil
	case name == "end":
		return machine.End, nil
	case err == nil:
		return step, nil
	}
	i, err := s.findMark(name)
	if err != nil {
		return 0, err
	}
	return s.marks[i].Step, nil
}

func (s *Session) goTo(args string) (Answer, error) {
	step, err := s.stepNamed(args)
	if err != nil {
		return Answer{}, words.New("session.bad-goto", err)
	}
	return s.move(func() { s.time.GoTo(step) })
}
