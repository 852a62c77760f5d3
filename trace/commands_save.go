package trace

import (
	"paso/trace/internal/cmdline"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
)

// LessonPath returns where "save" writes by default: to the session's own lesson, or else to a name that is not taken.
func (s *Session) LessonPath() string { return document.Destination(s.doc, "") }

// Displaces returns the file in which a command would replace the lesson of another program, or "" if it would not.
// Do keeps such a lesson under a free name, whereas SaveOver discards it.
func (s *Session) Displaces(command string) (path string) {
	if name, arg := cmdline.CutWord(command); name == "save" {
		if path := document.Destination(s.doc, arg); document.WouldDisplace(s.doc, path) {
			return path
		}
	}
	return ""
}

// SaveOver writes the session as a lesson, replacing the lesson in the file even if that is of another program.
func (s *Session) SaveOver(path string, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) { return s.save(path, false) })
}

func saveLesson(s *Session, arg string) (Answer, error) {
	return s.save(document.Destination(s.doc, arg), true)
}

func (s *Session) save(path string, keepOld bool) (Answer, error) {
	snapshot, unread := document.ReadAhead(s.doc, s.snapshot(s.run, s.places().Save()), s.mayGoOn)
	notes, err := document.Save(s.doc, path, snapshot, keepOld)
	if err != nil {
		return Answer{}, err
	}
	notes = append(unread, notes...)
	s.hasUnsavedSource, s.hasUnsavedMarks = false, false
	beside, err := s.saveParked(path)
	return answerOf(s.say("lesson.saved", path)).withNotes(s.sayAll(notes)...).withNotes(beside...), err
}

// Rescue writes the session to a new lesson, for when paso has to end with no chance to ask. It replaces no file.
// A panic may have left the machine in any state, so Rescue never runs it: marks are saved by step number alone, and
// the lesson opens at step 0.
func (s *Session) Rescue() (Answer, error) {
	path, err := document.Rescue(s.doc, s.snapshot(s.run, s.places().SaveByNumber()))
	if err != nil {
		return Answer{}, err
	}
	beside, err := s.saveParked(path)
	answer := answerOf(s.say("lesson.rescued", path)).withNotes(s.sayAll(document.OutsideInserts(s.doc))...)
	return answer.withNotes(beside...), err
}

// mayGoOn asks the pulse on behalf of work that does not move the user's place.
func (s *Session) mayGoOn() bool { return s.time.AskPulse(s.time.Steps()) }

func (s *Session) snapshot(r *run, saved lesson.Bookmarks) document.Snapshot {
	return document.Snapshot{Entry: r.entry, Pace: s.pace, Limits: s.limits, Bookmarks: saved}
}
