package trace

import (
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/moves"
	"paso/trace/internal/timeline"
)

// counted makes the handler of a command that moves by an optional count.
func counted(move func(s *Session, count int64)) handler {
	return func(s *Session, args string) (Answer, error) {
		count, err := cmdline.Count(args)
		if err != nil {
			return Answer{}, err
		}
		move(s, count)
		return s.arrival(), nil
	}
}

// repeated makes the handler of a command that repeats a move an optional number of times.
func repeated(move moves.Move) handler {
	return counted(func(s *Session, count int64) { s.cursor.Repeat(move, count) })
}

func stepOn(s *Session, steps int64)   { s.cursor.Forward(timeline.Every, steps) }
func stepBack(s *Session, steps int64) { s.cursor.Backward(timeline.Every, steps) }
func forward(s *Session, stops int64)  { s.cursor.Forward(s.pace, stops) }
func backward(s *Session, stops int64) { s.cursor.Backward(s.pace, stops) }

func goTo(s *Session, name string) (Answer, error) {
	step, err := s.marks.StepNamed(name)
	if err != nil {
		return Answer{}, words.New("session.bad-goto", err)
	}
	s.cursor.GoTo(step)
	return s.arrival(), nil
}

func restart(s *Session, _ string) (Answer, error) { return goTo(s, "start") }

// Pace returns the pace of "forward", "backward" and playing.
func (s *Session) Pace() Pace { return s.pace }

var paceMeanings = [...]words.ID{
	timeline.Every:      "session.pace-every",
	timeline.Reductions: "session.pace-reductions",
	timeline.Lines:      "session.pace-lines",
	timeline.Calls:      "session.pace-calls",
}

func choosePace(s *Session, name string) (Answer, error) {
	if name != "" {
		if err := s.pace.UnmarshalText([]byte(name)); err != nil {
			return Answer{}, err
		}
	}
	meaning := paceMeanings[s.pace]
	if s.pace == timeline.Calls && s.program.IsDataflow() {
		meaning = "session.pace-calls-threads"
	}
	return answerOf(s.say("session.pace", s.pace.String(), s.say(meaning))), nil
}

// PacedBeat goes on to the next stop of the pace, as one beat of playing. It reports whether to play on, which is
// false at a breakpoint, a mark or the end. The next stop may be far away, so a pulse can pause the beat.
func (s *Session) PacedBeat(pulse Pulse) bool {
	s.time.SetPulse(pulse)
	defer s.time.SetPulse(nil)
	return s.cursor.Beat(s.pace)
}
