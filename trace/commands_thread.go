package trace

import (
	"strings"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/describe"
	"paso/trace/internal/lanes"
	"paso/trace/internal/timeline"
)

// threadNumber reads a thread's name or number. A number may be that of no thread.
func (s *Session) threadNumber(text string) (int64, error) {
	if !s.program.IsDataflow() {
		return 0, words.New("session.no-threads")
	} else if named := s.time.ThreadNamed(text); named != 0 {
		return named, nil
	}
	number, err := cmdline.Count(text)
	if err != nil && !strings.ContainsAny(text[:1], "-0123456789") {
		err = words.New("names.no-thread", diag.Elide(text, 40))
	}
	return number, err
}

func chooseThread(s *Session, args string) (Answer, error) {
	number, err := s.threadNumber(args)
	if err != nil {
		return Answer{}, err
	} else if !s.cursor.ChooseThread(number) {
		return Answer{}, words.New("session.no-thread", number, words.Count(s.time.ThreadsMade()))
	}
	return answerOf(s.scene().Threads(number, 1)...), nil
}

func listThreads(s *Session, args string) (Answer, error) {
	first, err := cmdline.Count(args)
	made, inView := s.time.ThreadsMade(), s.time.Thread()
	switch {
	case err != nil:
		return Answer{}, err
	case !s.program.IsDataflow():
		return answerOf(s.say("session.no-threads")), nil
	case first == 0 || first > made:
		return Answer{}, words.New("session.no-thread", first, words.Count(made))
	}
	lines, next := s.scene().Threads(first, describe.MaxThreads), first+describe.MaxThreads
	if h := s.time.Hang(); h != nil && args == "" {
		lines = s.scene().ThreadsOfHang(h)
	} else if args == "" && inView >= next {
		lines = append(lines, s.scene().Threads(inView, 1)...)
	}
	if next <= made {
		lines = append(lines, s.say("session.more-threads", made, next))
	}
	return answerOf(append(lines, s.turnsChosen()...)...), nil
}

// Lanes finds what the threads do from one step to another, which may lie ahead. It does not move the user's place.
// The result's To is an earlier step if the run ends first, if there is too much to list, or if the pulse pauses it.
func (s *Session) Lanes(from, to int64, pulse Pulse) (found Lanes, complete bool) {
	t := s.spareTimeline()
	t.SetPulse(pulse)
	found = lanes.Find(t, from, to)
	return found, !t.Paused
}

func (s *Session) spareTimeline() *timeline.Timeline {
	if s.spare == nil {
		s.spare = timeline.New(s.program, s.options())
	}
	return s.spare
}
