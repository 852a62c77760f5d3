package lesson

import (
	"slices"
	"strings"

	"paso/syntax"
)

// A Fed is a text that was fed to a lesson's Oz program. Shown means that it ends in an expression.
type Fed struct {
	Source []string `json:"source"`
	Shown  bool     `json:"shown,omitempty"`
}

// FedTo returns the texts that were fed to a file.
func FedTo(file *syntax.File) (texts []Fed) {
	for _, feed := range file.Feeds {
		texts = append(texts, Fed{Lines(feed.Text), feed.IsShown})
	}
	return texts
}

// AsFeeds returns the texts that were fed to the lesson's program.
func (l *Lesson) AsFeeds() (feeds []syntax.Feed) {
	for _, fed := range l.Feeds {
		feeds = append(feeds, syntax.Feed{Text: strings.Join(fed.Source, "\n"), IsShown: fed.Shown})
	}
	return feeds
}

// parse parses the lesson's source, and what was fed to it.
func (l *Lesson) parse(lang *syntax.Language) (*syntax.File, error) {
	text := []byte(strings.Join(l.Source, "\n") + "\n")
	if len(l.Feeds) > 0 {
		return l.Project().ParseFed(l.Name, text, l.AsFeeds())
	}
	return l.Project().Parse(l.Name, text, lang)
}

// Moved returns the lesson of an Oz program that has been fed more text, given where each span is afterwards.
func (l Lesson) Moved(follow func(Extent) Extent) *Lesson {
	l.Entry = 1
	l.Marks, l.Watches, l.Breakpoints = slices.Clone(l.Marks), slices.Clone(l.Watches), slices.Clone(l.Breakpoints)
	for _, anchor := range l.Anchors() {
		anchor.Span = follow(anchor.Span)
	}
	for i, b := range l.Breakpoints {
		l.Breakpoints[i].Span = follow(b.Span)
	}
	return &l
}
