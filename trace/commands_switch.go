package trace

import (
	"slices"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
	"paso/trace/internal/timeline"
)

// switchThread is the command "switch". It gives a thread the next turn, in place of any turns from here on.
func switchThread(s *Session, args string) (Answer, error) {
	number, err := s.threadNumber(args)
	if err != nil {
		return Answer{}, err
	} else if number == 0 {
		return Answer{}, words.New("session.no-thread", number, words.Count(s.time.ThreadsMade()))
	}
	if refusal := s.time.CheckTurn(number); refusal != nil {
		return Answer{}, cmdline.WithHint(refusal.Words())
	}
	here, old := s.time.Steps(), s.time.Turns()
	kept := old[:turnsBefore(here, old)]
	notes, err := s.reschedule(append(slices.Clip(kept), machine.Turn{Step: here, Thread: number}), here)
	if err != nil {
		return Answer{}, err
	}
	if s.time.Thread() != number && s.program.Kernel == nil {
		s.cursor.ChooseThread(number) // so that "next" follows the thread that is about to run
	}
	answer := s.where().withNotes(s.say("schedule.switched", number))
	if later := len(old) - turnsBefore(here+1, old); later > 0 {
		answer = answer.withNotes(s.say("schedule.later-dropped", words.Count(later)))
	}
	return answer.withNotes(notes...), nil
}

// unswitch takes back the latest turn up to the current step, with all the turns after it, and goes to its step.
// If every turn lies ahead, it takes back the first.
func unswitch(s *Session, arg string) (Answer, error) {
	old := s.time.Turns()
	first := max(turnsBefore(s.time.Steps()+1, old)-1, 0)
	switch {
	case arg != "" && arg != "all":
		return Answer{}, cmdline.ErrUsage
	case len(old) == 0:
		return Answer{}, words.New("schedule.none-chosen")
	case arg == "all":
		first = 0
	}
	first = turnsBefore(old[first].Step, old)
	notes, err := s.reschedule(old[:first], min(old[first].Step, s.time.Steps()))
	if err != nil {
		return Answer{}, err
	}
	taken := s.say("schedule.taken-back", machine.TurnsOf(old[first:]...).String(), words.Count(len(old)-first))
	return s.where().withNotes(taken).withNotes(notes...), nil
}

func allWord(*Session, string) []string { return []string{"all"} }

// turnsBefore counts the turns that come before a step.
func turnsBefore(step int64, turns []machine.Turn) int {
	if i := slices.IndexFunc(turns, func(t machine.Turn) bool { return t.Step >= step }); i >= 0 {
		return i
	}
	return len(turns)
}

// reschedule goes on with a run that has other turns, at a step up to which the two runs agree.
func (s *Session) reschedule(turns []machine.Turn, step int64) (notes []string, err error) {
	saved := s.places().Save()
	saved.Position = lesson.Anchor{Step: step}
	return s.switchTo(document.WithTurns(s.doc, turns), saved)
}

// followTurns returns an edited document with the turns of the current run in their new places, and a note for any
// turns that it has had to drop.
func (s *Session) followTurns(doc *Document, entry int) (*Document, []string) {
	program, old := doc.Programs[entry], s.time.Turns()
	if len(old) == 0 || program == s.program {
		return doc, nil
	}
	locate := breakpoints.NewEdit(s.program, program).Follow
	turns := s.places().FollowTurns(locate, func(turns []machine.Turn) *timeline.Timeline {
		t := timeline.New(program, document.Options(document.WithTurns(doc, turns), s.limits))
		t.SetPulse(s.time.AskPulse)
		return t
	})
	doc = document.WithTurns(doc, turns)
	if lost := old[len(turns):]; len(lost) > 0 {
		return doc, []string{s.say("schedule.lost", machine.TurnsOf(lost...).String(), words.Count(len(lost)))}
	}
	return doc, nil
}

// turnsChosen returns a line that lists the turns, if there are any.
func (s *Session) turnsChosen() []string {
	if s.doc.Schedule.Turns.IsZero() {
		return nil
	}
	return []string{s.say("schedule.listed", s.doc.Schedule.Turns.String())}
}
