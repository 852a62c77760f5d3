package trace

import (
	"errors"

	"paso/syntax"
)

func (s *Session) reload(string) (Answer, error) {
	if s.doc.Path == "" {
		return Answer{}, errors.New("this source has no file of its own to read again; `edit` changes it in place")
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
	file, err := syntax.Parse(s.doc.Source.Name, data, s.doc.Language)
	if err != nil {
		return Answer{}, err
	}
	if file.Source.Original() == s.doc.Source.Original() {
		return s.where(), nil
	}
	saved := s.bookmark()
	before, doc := *s, *s.doc
	doc.File, doc.lesson = file, nil
	s.load(&doc, successor(before.doc.Programs, before.entry, file.Programs))
	s.time.pulse, s.time.paused, s.unsaved = before.time.pulse, before.time.paused, s.unsaved || doc.Path == ""
	notes := s.restore(saved, newEdit(before.program, s.program).follow)
	if s.time.paused {
		*s = before
		s.time.paused = false
		return Answer{}, errors.New("reloading was paused before it had found your places again; `reload` starts over")
	}
	answer := s.where()
	for _, note := range append([]string{"reloaded " + file.Source.Name}, notes...) {
		answer.note("%s", note)
	}
	return answer, nil
}
