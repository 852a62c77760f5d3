// Package lesson reads and writes the file that holds a program with places of note in its run.
package lesson

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/export"
	"paso/trace/internal/timeline"
	"paso/trace/internal/world"
)

const (
	// Extension ends the name of a lesson.
	Extension = ".paso"
	format    = "paso-lesson"
	// version is the newest that can be read.
	version = 3
)

// A header is what every version of the format starts with.
type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// A Lesson is a program with places of note in its run. docs/lesson-format.md describes the file.
type Lesson struct {
	header
	Name     string     `json:"name"`
	Language string     `json:"language"`
	Entry    int        `json:"entry"`
	Source   []string   `json:"source"`
	Inserts  []Inserted `json:"inserts,omitempty"`
	// Links, Reads, Feeds, Machine and Translation came with version 3.
	Links       []Link      `json:"links,omitempty"`
	Reads       world.Kept  `json:"reads,omitzero"`
	Feeds       []Fed       `json:"feeds,omitempty"`
	Machine     Semantics   `json:"machine,omitempty"`
	Translation Translation `json:"translation,omitzero"`
	// Pace came with version 2. A lesson without it stops at every step.
	Pace timeline.Pace `json:"pace"`
	// These choose among the runs of a program with threads, and bound them.
	Seed       int64 `json:"seed,omitempty"`
	Slice      int64 `json:"slice,omitempty"`
	MaxThreads int64 `json:"max_threads,omitempty"`
	Patient    bool  `json:"patient,omitempty"`
	// Turns came with version 3.
	Turns machine.Turns `json:"turns,omitzero"`
	// These say how equations are read and solved.
	Notation    syntax.TermNotation `json:"notation,omitempty"`
	Variables   []string            `json:"variables,omitempty"`
	OccursCheck bool                `json:"occurs_check,omitempty"`
	Bookmarks

	// HasFunctors means that some of the Inserts are imported, which only version 3 can do.
	HasFunctors bool `json:"-"`
	// Warnings names the mistakes in the file. HasIgnoredParts says that saving the lesson would lose part of the file.
	Warnings        []words.Message `json:"-"`
	HasIgnoredParts bool            `json:"-"`
}

var start = regexp.MustCompile(`^\s*\{\s*"format"\s*:\s*"` + format + `"`)

// Resembles reports whether data starts as a lesson does.
func Resembles(data []byte) bool { return start.Match(data) }

// Read decodes a lesson and parses its source.
func Read(name string, data []byte) (*Lesson, *syntax.File, error) {
	l, err := decode(name, data)
	if err != nil {
		return nil, nil, err
	}
	lang := syntax.LanguageNamed(l.Language)
	if lang == nil {
		return nil, nil, damaged(name, words.New("lesson.unknown-language", strconv.Quote(l.Language)))
	}
	if lang == syntax.Equations {
		u := syntax.Unification{Notation: l.Notation, Variables: l.Variables, OccursCheck: l.OccursCheck}
		lang, err = u.Language()
		if err != nil {
			return nil, nil, damaged(name, err)
		}
	}
	if len(l.Feeds) > 0 && !lang.HasBlocks() {
		return nil, nil, damaged(name, words.New("feed.only-oz", l.Name, lang.Title))
	}
	file, err := l.parse(lang)
	if err != nil {
		return nil, nil, damaged(name, words.New("lesson.bad-source", quotation{err}))
	}
	if l.Entry < 1 || l.Entry > len(file.Programs) {
		return nil, nil, damaged(name, words.New("lesson.no-program", l.Entry))
	}
	if l.Machine != Usual {
		if lang.Name != "oz" {
			return nil, nil, damaged(name, words.New("translation.only-oz", l.Name, lang.Title))
		}
		if file.Programs[l.Entry-1], err = l.translate(name, file.Programs[l.Entry-1]); err != nil {
			return nil, nil, damaged(name, words.New("lesson.bad-translation", quotation{err}))
		}
	}
	if l.Slice < 0 || l.MaxThreads < 0 {
		return nil, nil, damaged(name, words.New("lesson.negative"))
	}
	for _, a := range l.Anchors() {
		if a.Step < 0 {
			return nil, nil, damaged(name, words.New("lesson.no-step", a.Step))
		}
	}
	return l, file, nil
}

// WithoutPlaces returns the lesson as it opens on another machine, where its places mean nothing.
func (l Lesson) WithoutPlaces() *Lesson {
	if len(l.Marks)+len(l.Breakpoints)+len(l.Watches) > 0 {
		l.Warnings = append(slices.Clip(l.Warnings), words.New("lesson.other-machine"))
	}
	l.Bookmarks = Bookmarks{}
	return &l
}

// A quotation hides an error from errors.As. Otherwise a syntax error in the source would be reported alone, without
// the message that the lesson is damaged.
type quotation struct{ error }

func (q quotation) In(l words.Locale) string { return l.Explain(q.error) }

func damaged(name string, why error) error { return words.New("lesson.damaged", name, why) }

func decode(name string, data []byte) (*Lesson, error) {
	// An editor may have added a byte order mark or changed the encoding, as with any source file.
	src, err := syntax.Decode(name, data)
	if err != nil {
		return nil, err
	}
	text := []byte(src.Original())
	var l Lesson
	// The header is read alone first, as a newer version may have changed the rest.
	err = json.Unmarshal(text, &l.header)
	switch {
	case err == nil && l.Format != format:
		return nil, words.New("lesson.not-lesson", name, strconv.Quote(format))
	case err == nil && l.Version > version:
		return nil, words.New("lesson.too-new", name, l.Version, version)
	case err == nil && l.Version < 1:
		return nil, damaged(name, words.New("lesson.no-version"))
	case err == nil:
		err = json.Unmarshal(text, &l)
	}
	var broken *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &broken):
		at := ast.NewSource(name, string(text)).Position(int(max(broken.Offset-1, 0)))
		return nil, damaged(fmt.Sprintf("%s:%s", name, at), words.New("lesson.bad-json", broken))
	case errors.As(err, &mistyped):
		return nil, damaged(name, words.New("lesson.mistyped", strconv.Quote(mistyped.Field), mistyped.Value))
	case err != nil:
		return nil, damaged(name, err)
	}
	l.review(name, text)
	return &l, nil
}

// neededVersion is 2 unless the lesson uses something of version 3, so that an older paso opens all that it can run.
func (l Lesson) neededVersion() int {
	isProject := l.HasFunctors || len(l.Links) > 0 || !l.Reads.IsZero()
	if isProject || len(l.Feeds) > 0 || l.Machine != Usual || !l.Turns.IsZero() {
		return 3
	}
	return 2
}

// Encode returns the text of a lesson, or an error if that text would not open again.
func (l Lesson) Encode(path string) ([]byte, error) {
	l.header = header{format, l.neededVersion()}
	text, err := export.Marshal(l, "  ")
	if err != nil {
		return nil, err
	}
	if err := checkOpens(path, text); err != nil {
		return nil, words.New("lesson.would-not-open", err)
	}
	return text, nil
}
