// Package breakpoints finds the expressions that a user names, keeps breakpoints and watches on
// them, says which fire at a step, and follows them through an edit of the source.
package breakpoints

import (
	"slices"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/timeline"
)

// A Set holds the breakpoints and watches of one run.
type Set struct {
	// LastNumber is the number of the newest breakpoint.
	LastNumber int

	all        []*Breakpoint
	enabled    triggers
	conditions map[string]machine.Probe
	locale     words.Locale

	time    *timeline.Timeline
	doc     *syntax.File
	entry   int
	program *ast.Program
	outline *Outline
	places  *index
}

// NewSet returns an empty set for the run of one of a file's programs.
func NewSet(file *syntax.File, entry int, run *timeline.Timeline) *Set {
	return &Set{
		time:       run,
		doc:        file,
		entry:      entry,
		program:    file.Programs[entry],
		conditions: map[string]machine.Probe{},
	}
}

// SetLocale chooses the language of notes and descriptions.
func (s *Set) SetLocale(l words.Locale) {
	s.locale = l
	for _, b := range s.all {
		b.locale = l
	}
}

func (s *Set) say(id words.ID, args ...any) string { return s.locale.Say(id, args...) }

func (s *Set) position(n ast.Node) ast.Place { return s.program.File.Place(InFile(n).Start) }

// Probe prepares an expression to be evaluated within the run.
func (s *Set) Probe(text string) (machine.Probe, error) {
	expression, err := s.doc.Language.ParseExpression(text, s.program)
	if err != nil {
		return machine.Probe{}, err
	}
	return s.time.Probe(expression), nil
}

// Break adds the breakpoint that the arguments of "break" ask for, and describes it.
func (s *Set) Break(args string) (string, error) {
	t, rest, note, err := s.parseTarget(args)
	if err != nil {
		return "", err
	}
	return s.set(t, rest, note)
}

// Watch is like Break, for "watch". The name is looked up in a frame of a thread; thread 0 is the running thread.
func (s *Set) Watch(args string, level int, thread int64) (string, error) {
	name, rest := cmdline.CutWord(args)
	if _, err := s.parseGuard(rest); strings.ContainsAny(name, ".@{") || err != nil && strings.Contains(rest, ".") {
		return "", words.New("session.watch-name")
	}
	if i := strings.IndexAny(name, "#^"); i >= 0 {
		name = name[:i] // the screen numbers variables that share a name
	}
	return s.set(target{watched: &watchedName{name, s.time.Steps(), level, thread}}, rest, "")
}

func (s *Set) set(t target, guardText, note string) (string, error) {
	g, err := s.parseGuard(guardText)
	if err != nil {
		return "", err
	}
	b, moved, err := s.place(t, g)
	if err != nil {
		return "", err
	}
	answer := s.say("session.set", b.Number, b)
	notes := []string{note, moved, s.loopWarning(b)}
	if slices.Contains(b.Nodes, s.time.Starting()) && s.time.Steps() == 0 {
		notes = append(notes, s.say("session.there-now"))
	}
	notes = slices.DeleteFunc(notes, func(note string) bool { return note == "" })
	if len(notes) > 0 {
		answer += " (" + strings.Join(notes, "; ") + ")"
	}
	return answer, nil
}

// Delete removes a breakpoint.
func (s *Set) Delete(b *Breakpoint) {
	if i, found := s.findBreakpoint(b.Number); found {
		s.all = slices.Delete(s.all, i, i+1)
	}
	s.disarm(b)
	s.time.Unfollow(b.watch)
}

// Explain says why a run has stopped.
func (s *Set) Explain(at Stop) string {
	switch b := at.Breakpoint; {
	case at.failure != nil:
		return s.say("session.condition-failed", b.Number, summary(at.failure, s.locale))
	case b.watch != nil:
		return s.say("session.stopped-watch", b.Number, b.watched.name, s.time.Watched(b.watch))
	default:
		return s.say("session.stopped", b.Number, b)
	}
}

// summary returns a failure and its hint on one line.
func summary(failure *diag.Error, l words.Locale) words.Message {
	_, hint := failure.Words()
	return cmdline.WithHint(words.Verbatim(failure.Translated(l).Summary()), hint)
}

func last[T any](items []T) T { return items[len(items)-1] }
