package trace

import (
	"os"
	"path/filepath"

	"paso/trace/internal/lesson"
)

// Rescue writes the session to a new lesson, for when paso has to end with no chance to ask. It replaces no file, and
// falls back on the folder for temporary files. It never runs the machine, which a panic may have left in any state.
// So marks are saved by their steps alone, and the lesson opens at step 0, before whatever went wrong.
func (s *Session) Rescue() (Answer, error) {
	stem := lesson.Stem(s.LessonPath()) + "-recovered"
	path := lesson.FreePath(stem)
	text, err := s.lessonWith(s.placesByStep()).Encode(path)
	if err == nil && lesson.Write(path, text) != nil {
		path = lesson.FreePath(filepath.Join(os.TempDir(), filepath.Base(stem)))
		err = lesson.Write(path, text)
	}
	if err != nil {
		return Answer{}, err
	}
	answer := s.answer("lesson.rescued", path)
	s.noteOutsiders(&answer)
	return answer, nil
}
