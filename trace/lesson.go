package trace

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"paso/syntax"
	"paso/syntax/ast"
)

const (
	lessonExtension = ".paso"
	lessonFormat    = "paso-lesson"
	lessonVersion   = 1
)

// A lessonHeader is what every version of the format starts with.
type lessonHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// A lesson is a program with places of note in its run. docs/formats.md describes the file.
type lesson struct {
	lessonHeader
	Name     string   `json:"name"`
	Language string   `json:"language"`
	Entry    int      `json:"entry"`
	Source   []string `json:"source"`
	bookmarks
}

var lessonStart = regexp.MustCompile(`^\s*\{\s*"format"\s*:\s*"` + lessonFormat + `"`)

func looksLikeLesson(data []byte) bool { return lessonStart.Match(data) }

func readLesson(name string, data []byte) (*Document, error) {
	l, err := decodeLesson(name, data)
	if err != nil {
		return nil, err
	}
	lang := syntax.LanguageNamed(l.Language)
	if lang == nil {
		return nil, damaged(name, fmt.Sprintf("its language %q is unknown", l.Language))
	}
	file, err := syntax.Parse(l.Name, []byte(strings.Join(l.Source, "\n")+"\n"), lang)
	if err != nil {
		return nil, damaged(name, "its source does not parse: "+err.Error())
	}
	if l.Entry < 1 || l.Entry > len(file.Programs) {
		return nil, damaged(name, fmt.Sprintf("its source has no program %d", l.Entry))
	}
	for _, a := range l.anchors() {
		if a.Step < 0 {
			return nil, damaged(name, fmt.Sprintf("there is no step %d", a.Step))
		}
	}
	return &Document{File: file, lesson: l}, nil
}

func damaged(name, why string) error { return fmt.Errorf("%s: this lesson is damaged: %s", name, why) }

func decodeLesson(name string, data []byte) (*lesson, error) {
	// A lesson may have been through an editor, like any other file.
	src, err := syntax.Decode(name, data)
	if err != nil {
		return nil, err
	}
	text := []byte(src.Original())
	var l lesson
	// The header is read alone first, as a newer version may have changed the rest.
	err = json.Unmarshal(text, &l.lessonHeader)
	switch {
	case err == nil && l.Format != lessonFormat:
		return nil, fmt.Errorf("%s: this is not a paso lesson: it has no \"format\": %q", name, lessonFormat)
	case err == nil && l.Version > lessonVersion:
		return nil, fmt.Errorf("%s: this lesson is of version %d, which is newer than this paso reads (%d): upgrade paso", name, l.Version, lessonVersion)
	case err == nil && l.Version < 1:
		return nil, damaged(name, "it has no version")
	case err == nil:
		err = json.Unmarshal(text, &l)
	}
	var broken *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &broken):
		at := ast.NewSource(name, string(text)).Position(int(max(broken.Offset-1, 0)))
		return nil, damaged(fmt.Sprintf("%s:%s", name, at), "it is not valid JSON: "+broken.Error())
	case errors.As(err, &mistyped):
		return nil, damaged(name, fmt.Sprintf("%q cannot be a JSON %s", mistyped.Field, mistyped.Value))
	case err != nil:
		return nil, damaged(name, err.Error())
	}
	return &l, nil
}

// LessonPath returns where "save" writes by default: over the session's own lesson, or else to a name that is not taken.
func (s *Session) LessonPath() string {
	if s.doc.lessonPath != "" {
		return s.doc.lessonPath
	}
	name := s.doc.Path
	if name == "" {
		name = filepath.Base(s.doc.Source.Name)
	}
	name = strings.TrimSuffix(name, filepath.Ext(name))
	path := name + lessonExtension
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = fmt.Sprintf("%s-%d%s", name, n, lessonExtension)
	}
}

func (s *Session) save(path string) (Answer, error) {
	if path = strings.Trim(path, `"`); path == "" {
		path = s.LessonPath()
	} else if filepath.Ext(path) == "" {
		path += lessonExtension
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[len("~/"):])
	}
	src := s.doc.Source
	l := lesson{
		lessonHeader: lessonHeader{lessonFormat, lessonVersion},
		Name:         filepath.Base(src.Name), Language: s.doc.Language.Name, Entry: s.entry + 1,
		Source:    strings.Split(strings.TrimSuffix(src.Original(), "\n"), "\n"),
		bookmarks: s.bookmark(),
	}
	text, err := marshal(l, "  ")
	if err != nil {
		return Answer{}, err
	}
	if err := checkOpens(path, text); err != nil {
		return Answer{}, fmt.Errorf("not saved, as it would not open again: %w", err)
	}
	if err := replaceLesson(path, text); err != nil {
		return Answer{}, fmt.Errorf("not saved: %w", err)
	}
	s.unsaved, s.doc.lessonPath = false, path
	return say("saved %s", path), nil
}

func checkOpens(path string, data []byte) error {
	data, err := syntax.Read(path, bytes.NewReader(data))
	if err == nil {
		_, err = readLesson(path, data)
	}
	return err
}

// replaceLesson writes a file whole or not at all, and only over a lesson that this release can read.
func replaceLesson(path string, data []byte) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o644)
	if info, err := os.Lstat(path); err == nil {
		if mode = info.Mode(); !mode.IsRegular() || !holdsLesson(path) {
			return fmt.Errorf("%s exists and is not a lesson that this paso can read; choose another name", path)
		}
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".paso-*")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer func() {
		if err != nil {
			_ = os.Remove(temporary.Name()) // the first error is the one to report
		}
	}()
	_, err = temporary.Write(data)
	if err = errors.Join(err, temporary.Chmod(mode), temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	return os.Rename(temporary.Name(), path)
}

func holdsLesson(path string) bool {
	data, err := syntax.ReadFile(path)
	if err == nil {
		_, err = decodeLesson(path, data)
	}
	return err == nil
}
