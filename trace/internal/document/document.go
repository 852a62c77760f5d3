// Package document opens a program or a lesson, reads it again after an edit, and saves it as a lesson.
//
// Package trace publishes Document under an alias, so an exported method here would be a promise to users.
// What only a session needs is therefore a function.
package document

import (
	"cmp"
	"path/filepath"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
	"paso/trace/internal/world"
)

// A Document is the content of a file: its programs and, if the file is a lesson, the places of note in a run.
type Document struct {
	*syntax.File
	// Path is the file on disk from which the source can be read again, or "" if there is none.
	Path string
	// Schedule chooses among the runs of a program with threads. A lesson keeps it.
	Schedule machine.Schedule
	// MaxThreads bounds the number of threads, unless the session's limits do. A lesson keeps it.
	MaxThreads int64

	lesson   *lesson.Lesson
	inserted insertions
	// world is what an Oz program reads. It lasts until the next reload, so every machine finds the same there.
	world *world.World
	own   ownLesson
	// after is the final state of the previous entry, if the document is an entry of the REPL.
	after *machine.Machine
}

// An ownLesson is the lesson file that was last opened or saved, with the source and the machine that it had then.
type ownLesson struct {
	path      string
	source    []string
	semantics lesson.Semantics
}

// Open reads a program or a lesson from a file. The language may be nil, as for syntax.Parse.
func (s Setup) Open(path string, lang *syntax.Language) (*Document, error) {
	data, err := syntax.ReadFile(path)
	if err != nil {
		return nil, err
	}
	doc, err := s.Read(path, data, lang)
	switch {
	case err != nil:
		return nil, err
	case doc.lesson != nil:
		doc.own = ownLesson{path, doc.lesson.Source, doc.Semantics()}
	default:
		doc.Path = path
	}
	return doc, nil
}

// Read is like Open, for a program or a lesson that is not on disk.
func (s Setup) Read(name string, data []byte, lang *syntax.Language) (*Document, error) {
	if lesson.HasExtension(name) || lesson.Resembles(data) {
		return s.readLesson(name, data)
	}
	links, err := s.linksFrom(filepath.Dir(name))
	if err != nil {
		return nil, err
	}
	d := &Document{inserted: insertions{links: links}}
	if d.world, err = world.OnDisk(filepath.Dir(name), s.settings()); err != nil {
		return nil, err
	}
	if d.File, err = d.inserted.project().Parse(name, data, lang); err != nil {
		return nil, err
	}
	inWorld(d.File, d.world)
	return d, nil
}

// Reread reads another text of the same program or lesson, such as a sample in another locale. The result keeps what
// the document was given: its language, machine, schedule, links, arguments and input, and whatever it has read.
func (d *Document) Reread(name string, data []byte) (*Document, error) {
	next, err := Setup{}.Read(name, data, d.Language)
	if err != nil {
		return nil, err
	}
	next.world, next.inserted.links = d.world, d.inserted.links
	inWorld(next.File, next.world)
	if next, err = next.WithSemantics(d.Semantics()); err != nil {
		return nil, err
	}
	next.Schedule, next.MaxThreads = d.Schedule, d.MaxThreads
	return next, nil
}

func (s Setup) readLesson(name string, data []byte) (*Document, error) {
	l, file, err := lesson.Read(name, data)
	if err != nil {
		return nil, err
	}
	w, err := l.Reads.World(s.settings())
	if err != nil {
		return nil, err
	}
	inWorld(file, w)
	addSampleTitles(l, filepath.Base(name), data)
	return &Document{
		File:       file,
		Schedule:   machine.Schedule{Seed: l.Seed, Slice: l.Slice, IsPatient: l.Patient, Turns: l.Turns},
		MaxThreads: l.MaxThreads,
		lesson:     l,
		inserted:   insertions{lesson: l},
		world:      w,
	}, nil
}

// Continuing returns a document whose programs start from the final state of another run, which may be nil.
func Continuing(file *syntax.File, after *machine.Machine) *Document {
	return &Document{File: file, after: after}
}

// LessonOf returns the lesson that a document was read from, or nil if it is a plain program or has been edited.
func LessonOf(d *Document) *lesson.Lesson { return d.lesson }

// Options returns the options of a machine that runs one of a document's programs.
func Options(d *Document, limits machine.Limits) machine.Options {
	limits.Threads = cmp.Or(limits.Threads, d.MaxThreads)
	return machine.Options{Limits: limits, After: d.after, Schedule: d.Schedule}
}

// NeedsChoice reports whether the user must choose a program: there are several, and no lesson names one of them.
func (d *Document) NeedsChoice() bool { return len(d.Programs) > 1 && d.lesson == nil }

// Entry returns the index of the program with a name, or with a number counted from 1.
// The empty string chooses the lesson's program, or else the first.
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
			found = i // a later declaration hides an earlier declaration of the same name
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
