package trace

import (
	"slices"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
)

func (s *Session) reload(string) (Answer, error) {
	if s.doc.Path == "" {
		return Answer{}, words.New("session.no-file")
	}
	data, err := syntax.ReadFile(s.doc.Path)
	if err != nil {
		return Answer{}, err
	}
	return s.replace(data)
}

// Replace goes on with an edited source, as "reload" does. If that does not parse, the run stays as it is.
func (s *Session) Replace(data []byte, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) { return s.replace(data) })
}

func (s *Session) replace(data []byte) (Answer, error) {
	inserted := insertions{lesson: s.doc.inserted.lesson}
	file, err := syntax.ParseWith(s.doc.Source.Name, data, s.doc.Language, inserted.read)
	if err != nil {
		return Answer{}, err
	}
	if asWritten(file.Source) == asWritten(s.doc.Source) && file.Source.Own() == s.doc.Source.Own() {
		s.doc.inserted = inserted
		return s.where(), nil
	}
	notes, err := s.carryOver(file, inserted, s.bookmark())
	if err != nil {
		return Answer{}, err
	}
	s.unsaved = s.unsaved || s.doc.Path == ""
	s.warnings = slices.Concat(s.warnings, leftOut(s.program))
	return s.whereAfter(s.say("session.reloaded", file.Source.Name), notes), nil
}

// carryOver starts a run of another file, with the places saved from this one. It returns a note for each that is lost.
func (s *Session) carryOver(file *syntax.File, inserted insertions, saved lesson.Bookmarks) (notes []string, err error) {
	before, doc := *s, *s.doc
	isCarried := false
	defer func() {
		if !isCarried { // after a panic too, or the marks could not be rescued
			*s = before
			s.time.Paused = false
		}
	}()
	doc.File, doc.lesson, doc.inserted = file, nil, inserted
	s.load(&doc, breakpoints.Successor(before.doc.Programs, before.entry, file.Programs))
	s.breaks.LastNumber = before.breaks.LastNumber
	s.time.Pulse, s.time.Paused = before.time.Pulse, before.time.Paused
	notes = s.restore(saved, breakpoints.NewEdit(before.program, s.program).Follow)
	if s.time.Paused {
		return nil, words.New("session.reload-paused")
	}
	isCarried = true
	return notes, nil
}

// whereAfter is where, with what has been done and any notes on it.
func (s *Session) whereAfter(done string, notes []string) Answer {
	answer := s.where()
	for _, note := range append([]string{done}, notes...) {
		answer.note(note)
	}
	return answer
}

// asWritten returns a source and the files that it inserts, as they were written.
func asWritten(src *ast.Source) string { return src.Written(ast.Span{End: len(src.Text)}) }
