// Package trace turns steps into a run to move through. A Session goes to any step of a run, forward or back, stops at
// breakpoints, and answers the debugger's commands, which are the same from a key, the prompt or the command line.
// The package also runs programs plainly, exports their steps, and reads and writes lessons.
package trace

import (
	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/bookmarks"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/calls"
	"paso/trace/internal/describe"
	"paso/trace/internal/document"
	"paso/trace/internal/lesson"
	"paso/trace/internal/marks"
	"paso/trace/internal/moves"
	"paso/trace/internal/timeline"
)

// A Session is one run of a program, with the user's place in it.
type Session struct {
	*run
	limits    machine.Limits
	locale    words.Locale
	pace      Pace
	publisher Publisher
	// hasUnsavedSource means that a source which has no file has been edited.
	hasUnsavedSource bool
	// parked holds the runs on the other machines, and lastStyle is the style in which the book's machine last ran.
	parked    [StrictKernelSemantics + 1]*parkedRun
	lastStyle Semantics
	// pending holds a lesson's bookmarks until the first command, because finding them may take long and needs a pulse.
	pending *lesson.Bookmarks
	// warnings wait here until the next successful answer carries them.
	warnings []words.Message
}

// A run is the part of a session that is replaced when the source or the machine changes.
type run struct {
	doc     *Document
	entry   int
	program *ast.Program
	time    *timeline.Timeline
	breaks  *breakpoints.Set
	marks   marks.List
	cursor  *moves.Cursor

	hasUnsavedMarks bool
	// questions is nil until Quiz has found them.
	questions []machine.Question
	// hasScouted is set once Length has run ahead to look for the end.
	hasScouted bool
	// spare and finder replay the run without moving the user's timeline. They are made when first needed.
	spare  *timeline.Timeline
	finder *calls.Finder
}

// NewSession starts at step 0 of one of a document's programs.
func NewSession(doc *Document, entry int, limits machine.Limits) *Session {
	s := &Session{limits: limits, pace: timeline.Reductions}
	s.load(doc, entry)
	if l := document.LessonOf(doc); l != nil {
		s.warnings, s.pace = l.Warnings, l.Pace
		if l.Entry-1 == entry {
			s.pending = &l.Bookmarks
		}
	}
	return s
}

// load starts a new run, with no marks and no breakpoints.
func (s *Session) load(doc *Document, entry int) {
	s.run = &run{doc: doc, entry: entry, program: doc.Programs[entry]}
	s.time = timeline.New(s.program, s.options())
	s.breaks = breakpoints.NewSet(doc.File, entry, s.time)
	s.cursor = moves.NewCursor(s.time, s.breaks, &s.marks)
	s.SetLocale(s.locale)
}

func (s *Session) options() machine.Options { return document.Options(s.doc, s.limits) }

func (r *run) places() bookmarks.Places {
	return bookmarks.Places{Time: r.time, Breaks: r.breaks, Marks: &r.marks}
}

func (s *Session) scene() describe.Scene {
	return describe.Scene{
		Machine: s.time.Machine, Program: s.program, Locale: s.locale,
		Level: s.cursor.Level(), Thread: s.cursor.ChosenThread(),
	}
}

// SetLocale chooses the language of the answers and of the machine's explanations. The choice survives a reload.
func (s *Session) SetLocale(l words.Locale) {
	s.locale = l
	s.time.SetLocale(l)
	s.breaks.SetLocale(l)
}

// Document returns the document that is being run, and the index of the program within it.
func (s *Session) Document() (doc *Document, entry int) { return s.doc, s.entry }

// Program returns the program that is being run.
func (s *Session) Program() *ast.Program { return s.program }

// Machine returns the current state, for reading. Only the session may move the machine.
func (s *Session) Machine() *machine.Machine { return s.time.Machine }

// Level returns the chosen frame: 0 for the current expression, or n for the nth frame of the continuation.
func (s *Session) Level() int { return s.cursor.Level() }

// Unsaved reports whether quitting would lose marks, or an edit of a source that has no file.
func (s *Session) Unsaved() bool {
	return s.hasUnsavedSource || s.hasUnsavedMarks || s.unsavedParked() != nil
}

// Length returns the furthest step known to exist, and whether that step is the last.
func (s *Session) Length() (steps int64, isEnd bool) {
	if !s.time.HasKnownEnd() && !s.hasScouted {
		s.time.Scout(machine.New(s.program, s.options()))
	}
	s.hasScouted = true
	return s.time.Length()
}

// perform carries out an action that the pulse can pause. It first restores a lesson's pending bookmarks.
// It adds any waiting warnings to the answer, and escapes the characters that a terminal would obey.
func (s *Session) perform(pulse Pulse, action func() (Answer, error)) (Answer, error) {
	s.time.SetPulse(pulse)
	defer func() { s.time.SetPulse(nil) }() // a reload replaces s.time, so s.time must be read afterwards
	var notes []string
	if pending := s.pending; pending != nil {
		s.pending = nil
		inSource := func(e lesson.Extent) (ast.Span, bool) { return e.In(s.program.File) }
		notes = s.places().Restore(*pending, inSource, s.locale)
	}
	answer, err := action()
	s.cursor.ShowChosen()
	if err == nil {
		notes, s.warnings = append(s.sayAll(s.warnings), notes...), nil
	}
	answer.Lines, answer.Notes = append(answer.Lines, notes...), append(answer.Notes, notes...)
	for _, lines := range [][]string{answer.Lines, answer.Notes} {
		for i, line := range lines {
			lines[i] = diag.Visible(line)
		}
	}
	return answer, err
}
