package trace

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
)

// LessonPath returns where "save" writes by default: over the session's own lesson, or else to a name that is not taken.
func (s *Session) LessonPath() string {
	if s.doc.lessonPath != "" {
		return s.doc.lessonPath
	}
	return lesson.FreePath(lesson.Stem(cmp.Or(s.doc.Path, filepath.Base(s.doc.Source.Name))))
}

// destination returns the file that the argument of "save" names.
func (s *Session) destination(arg string) string {
	path := strings.Trim(arg, `"`)
	if path == "" {
		return s.LessonPath()
	}
	base := filepath.Base(path)
	isFolder := os.IsPathSeparator(path[len(path)-1]) || base == "." || base == ".." || path == "~"
	path = expandHome(path)
	switch {
	case isFolder:
		inside := filepath.Join(path, filepath.Base(cmp.Or(s.doc.lessonPath, s.doc.Source.Name)))
		if s.isOpenLesson(inside) {
			return inside
		}
		return lesson.FreePath(lesson.Stem(inside))
	case filepath.Ext(path) == "":
		return path + lesson.Extension
	}
	return path
}

// expandHome does for a command's argument what a shell does with "~".
func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/")) {
		return filepath.Join(home, path[len("~"):])
	}
	return path
}

func (s *Session) isOpenLesson(path string) bool {
	own, ownErr := os.Stat(s.doc.lessonPath)
	other, otherErr := os.Stat(path)
	return ownErr == nil && otherErr == nil && os.SameFile(own, other)
}

func (s *Session) sourceLines() []string {
	return strings.Split(strings.TrimSuffix(s.doc.Source.Original(), "\n"), "\n")
}

// owns reports whether a lesson on disk is of this source, or is the open lesson with the source that it had when last read or written.
func (s *Session) owns(path string, old *lesson.Occupant) bool {
	hasSameInserts := slices.EqualFunc(old.Inserts, lesson.InsertedIn(s.doc.Source), func(a, b lesson.Inserted) bool {
		return a.Path == b.Path && slices.Equal(a.Source, b.Source)
	})
	return hasSameInserts && slices.Equal(old.Source, s.sourceLines()) || s.isOpenLesson(path) && slices.Equal(old.Source, s.doc.lessonSource)
}

// Displaces returns the file in which a command would replace the lesson of another program, or "".
// Do then keeps that lesson under a free name, and SaveOver does not.
func (s *Session) Displaces(command string) (path string) {
	name, arg := breakpoints.CutWord(command)
	if name != "save" {
		return ""
	}
	path = s.destination(arg)
	if old, _ := lesson.OccupantOf(path); old == nil || s.owns(path, old) {
		return "" // the command itself reports a file that it refuses
	}
	return path
}

// SaveOver writes the lesson in place of the one in a file, whatever program that is of.
func (s *Session) SaveOver(path string, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) { return s.saveAs(path, false) })
}

func (s *Session) save(arg string) (Answer, error) { return s.saveAs(s.destination(arg), true) }

// lessonWith returns the session as a lesson.
func (s *Session) lessonWith(places lesson.Bookmarks) lesson.Lesson {
	l := lesson.Lesson{
		Name: filepath.Base(s.doc.Source.Name), Language: s.doc.Language.Name, Entry: s.entry + 1,
		Source: s.sourceLines(), Inserts: lesson.InsertedIn(s.doc.Source), Pace: s.pace, Bookmarks: places,
	}
	if u, isEquations := s.doc.Language.Unification(); isEquations {
		l.Notation, l.Variables, l.OccursCheck = u.Notation, u.Variables, u.OccursCheck
	}
	if s.program.IsDataflow() {
		l.Seed, l.Slice, l.MaxThreads = s.doc.Schedule.Seed, s.doc.Schedule.Slice, s.options().Limits.Threads
		l.Patient = s.doc.Schedule.IsPatient
	}
	return l
}

func (s *Session) saveAs(path string, keepOld bool) (Answer, error) {
	l := s.lessonWith(s.bookmark())
	text, err := l.Encode(path)
	if err != nil {
		return Answer{}, err
	}
	old, err := lesson.OccupantOf(path)
	if err != nil {
		return Answer{}, words.New("lesson.not-saved", err)
	}
	answer := s.answer("lesson.saved", path)
	if old != nil && keepOld && (!s.owns(path, old) || old.Unread) {
		kept, err := old.Keep(path)
		if err != nil {
			return Answer{}, err
		}
		if s.owns(path, old) {
			answer.note(s.say("lesson.kept-unread", kept))
		} else {
			answer.note(s.say("lesson.kept-other", kept))
		}
	}
	if err := lesson.Write(path, text); err != nil {
		return Answer{}, err
	}
	s.unsaved, s.doc.lessonPath, s.doc.lessonSource = false, path, l.Source
	s.noteOutsiders(&answer)
	return answer, nil
}
