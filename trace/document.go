package trace

import (
	"path/filepath"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
)

// A Document is what a file holds: programs and, if it is a lesson, the places of note in a run of one.
type Document struct {
	*syntax.File
	// Path is the file on disk that the source can be read from again, if there is one.
	Path string
	// Schedule chooses the run of a program with threads, and MaxThreads bounds it unless the limits do. A lesson keeps both.
	Schedule   machine.Schedule
	MaxThreads int64

	lesson       *lesson.Lesson
	inserted     insertions
	lessonPath   string
	lessonSource []string         // as the file at lessonPath had it when it was last read or written
	after        *machine.Machine // the run that an entry at the prompt goes on from
}

// Open reads a program or a lesson from a file. The language may be nil, as for syntax.Parse.
func Open(path string, lang *syntax.Language) (*Document, error) {
	data, err := syntax.ReadFile(path)
	if err != nil {
		return nil, err
	}
	doc, err := Read(path, data, lang)
	switch {
	case err != nil:
		return nil, err
	case doc.lesson != nil:
		doc.lessonPath, doc.lessonSource = path, doc.lesson.Source
	default:
		doc.Path = path
	}
	return doc, nil
}

// Read is like Open, for a program or a lesson that is not on disk.
func Read(name string, data []byte, lang *syntax.Language) (*Document, error) {
	if IsLesson(name) || lesson.Resembles(data) {
		l, file, err := lesson.Read(name, data)
		if err != nil {
			return nil, err
		}
		addSampleTitles(l, name, data)
		return &Document{File: file, lesson: l, inserted: insertions{lesson: l}, Schedule: machine.Schedule{Seed: l.Seed, Slice: l.Slice, IsPatient: l.Patient}, MaxThreads: l.MaxThreads}, nil
	}
	var inserted insertions
	file, err := syntax.ParseWith(name, data, lang, inserted.read)
	if err != nil {
		return nil, err
	}
	return &Document{File: file, inserted: inserted}, nil
}

// IsLesson reports whether a file's name is that of a lesson.
func IsLesson(name string) bool { return strings.EqualFold(filepath.Ext(name), lesson.Extension) }

// NeedsChoice reports whether there are several programs, and nothing to say which is meant.
func (d *Document) NeedsChoice() bool { return len(d.Programs) > 1 && d.lesson == nil }

// Entry returns the index of the program with a name or a number, counted from 1. The empty string chooses the default.
func (d *Document) Entry(choice string) (int, error) {
	if choice == "" && d.lesson != nil {
		return d.lesson.Entry - 1, nil
	}
	if number, err := strconv.Atoi(choice); choice == "" || err == nil && 1 <= number && number <= len(d.Programs) {
		return max(number-1, 0), nil
	}
	var names []string
	found := -1
	for i, p := range d.Programs {
		if p.Name == choice {
			found = i // a later declaration hides an earlier one
		} else if p.Name != "" {
			names = append(names, p.Name)
		}
	}
	if found >= 0 {
		return found, nil
	}
	choices := words.New("session.only-program")
	if len(d.Programs) > 1 {
		choices = words.New("session.choose-number", len(d.Programs))
	}
	if names != nil {
		choices = words.New("session.or-name", choices, diag.Elide(strings.Join(names, ", "), 200))
	}
	return 0, words.New("session.no-program", d.Source.Name, strconv.Quote(choice), choices)
}
