package trace

import (
	"slices"

	"paso/syntax"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/describe"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
)

func reload(s *Session, _ string) (Answer, error) {
	if s.doc.Path == "" {
		return Answer{}, words.New("session.no-file")
	}
	data, err := syntax.ReadFile(s.doc.Path)
	if err != nil {
		return Answer{}, err
	}
	return s.replaceSource(data)
}

// Replace goes on with an edited source, as "reload" does. If the source does not parse, the run stays as it is.
func (s *Session) Replace(data []byte, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) { return s.replaceSource(data) })
}

func (s *Session) replaceSource(data []byte) (Answer, error) {
	doc, err := document.Edited(s.doc, data)
	if err != nil {
		return Answer{}, err
	} else if doc == s.doc {
		return s.where(), nil
	}
	notes, err := s.switchTo(doc, s.places().Save())
	if err != nil {
		return Answer{}, err
	}
	s.hasUnsavedSource = s.hasUnsavedSource || s.doc.Path == ""
	s.warnings = slices.Concat(s.warnings, describe.SkippedWarnings(s.program))
	return s.where().withNotes(s.say("session.reloaded", doc.Source.Name)).withNotes(notes...), nil
}

// setOccursCheck solves the same equations again with the occurs check on or off.
// The two runs agree until the check fails, so the position and the marks keep their step numbers.
func setOccursCheck(s *Session, arg string) (Answer, error) {
	u, isEquations := s.doc.Language.Unification()
	switch {
	case !isEquations:
		return Answer{}, words.New("terms.check-needs-equations")
	case arg == "":
		u.OccursCheck = !u.OccursCheck
	case arg == "on" || arg == "off":
		u.OccursCheck = arg == "on"
	default:
		return Answer{}, words.New("terms.on-or-off")
	}
	lang, err := u.Language()
	if err != nil {
		return Answer{}, err
	}
	doc, err := document.InLanguage(s.doc, lang)
	if err != nil {
		return Answer{}, err
	}
	saved, marks := s.places().Save(), s.marks
	saved.Position, saved.Marks = lesson.Anchor{Step: saved.Position.Step}, nil
	notes, err := s.switchTo(doc, saved)
	if err != nil {
		return Answer{}, err
	}
	s.marks = marks
	confirmation := s.say("terms.check-off")
	if u.OccursCheck {
		confirmation = s.say("terms.check-on")
	}
	return s.where().withNotes(confirmation).withNotes(notes...), nil
}

// switchTo starts a run of a new version of the document, and restores saved places in that run. It returns a note
// for each place that is lost.
func (s *Session) switchTo(doc *Document, saved lesson.Bookmarks) (notes []string, err error) {
	old, entry := s.run, breakpoints.Successor(s.doc.Programs, s.entry, doc.Programs)
	doc, lost := s.followTurns(doc, entry)
	return s.startOver(doc, entry, func() []string {
		s.hasUnsavedMarks = old.hasUnsavedMarks
		return append(lost, s.places().Restore(saved, breakpoints.NewEdit(old.program, s.program).Follow, s.locale)...)
	})
}

// startOver replaces the run by a new run, in which restore then finds the user's places.
// If the user pauses that search, the old run stays.
func (s *Session) startOver(doc *Document, entry int, restore func() []string) (notes []string, err error) {
	old, isSwitched := s.run, false
	defer func() {
		if !isSwitched { // this also runs after a panic, so that Rescue finds the old marks
			s.run, old.time.Paused = old, false
		}
	}()
	s.load(doc, entry)
	s.breaks.LastNumber = old.breaks.LastNumber
	s.time.Pulse, s.time.Paused = old.time.Pulse, old.time.Paused
	notes = restore()
	if s.time.Paused {
		return nil, words.New("session.reload-paused")
	}
	isSwitched = true
	return notes, nil
}
