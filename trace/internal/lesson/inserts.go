package lesson

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// An Inserted is a file that a lesson's source inserts. Its Path is relative to the source's folder.
type Inserted struct {
	Path   string   `json:"path"`
	Source []string `json:"source"`
}

// InsertedIn returns each file that a source inserts, once.
func InsertedIn(src *ast.Source) (files []Inserted) {
	for _, insert := range src.Inserts() {
		if !insert.IsFed && !slices.ContainsFunc(files, func(f Inserted) bool { return f.Path == insert.Path }) {
			files = append(files, Inserted{insert.Path, Lines(src.Written(insert.Span))})
		}
	}
	return files
}

// Lines splits a text into lines, as a lesson holds it.
func Lines(text string) []string { return strings.Split(strings.TrimSuffix(text, "\n"), "\n") }

// read returns a file that the lesson holds. It never looks at the disk, so a lesson means the same everywhere.
func (l *Lesson) read(path string) ([]byte, error) {
	for _, file := range l.Inserts {
		if own := filepath.FromSlash(file.Path); path == own || path == filepath.Join(filepath.Dir(l.Name), own) {
			return []byte(strings.Join(file.Source, "\n") + "\n"), nil
		}
	}
	return nil, notHeld{words.New("lesson.not-held", path)}
}

// notHeld is fs.ErrNotExist for a file that is not in the lesson.
type notHeld struct{ words.Message }

func (notHeld) Is(target error) bool { return target == fs.ErrNotExist }
