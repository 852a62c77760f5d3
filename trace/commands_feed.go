package trace

import (
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
)

// feed adds a text to the program as one more block, and goes to that block's first step.
func feed(s *Session, text string) (Answer, error) {
	doc, err := document.AddFeed(s.doc, text)
	if err != nil {
		return Answer{}, err
	}
	saved := s.places().Save()
	saved.Position = lesson.Anchor{}
	notes, err := s.switchTo(doc, saved)
	if err != nil {
		return Answer{}, err
	}
	fed := document.LastFeed(doc.Source)
	switch {
	case s.breaks.ReachText(fed.Span.Start):
		notes = append(notes, s.say("feed.ready", fed.Label()))
	case s.time.Paused:
		notes = append(notes, s.say("feed.not-yet", fed.Label()))
	default:
		notes = append(notes, s.say("feed.never", fed.Label()))
	}
	return s.arrival().withNotes(notes...), nil
}

// unfeed takes back the text that was fed last. Without it, an endless text would keep every later one from starting.
func unfeed(s *Session, _ string) (Answer, error) {
	doc, err := document.RemoveLastFeed(s.doc)
	if err != nil {
		return Answer{}, err
	}
	label := document.LastFeed(s.doc.Source).Label()
	notes, err := s.switchTo(doc, s.places().Save())
	if err != nil {
		return Answer{}, err
	}
	return s.where().withNotes(s.say("feed.taken-back", label)).withNotes(notes...), nil
}
