package trace

import (
	"bytes"
	"maps"
	"path/filepath"
	"slices"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/trace/internal/lesson"
)

// insertions reads the files that a program inserts, and remembers what each held.
type insertions struct {
	// lesson holds the files, or is nil if they are on disk.
	lesson *lesson.Lesson
	found  map[string][]byte // nil for a file that could not be read
}

func (in *insertions) read(path string) ([]byte, error) {
	if in.lesson != nil {
		return in.lesson.ReadInserted(path)
	}
	data, err := syntax.ReadFile(path)
	if in.found == nil {
		in.found = map[string][]byte{}
	}
	in.found[path] = data
	return data, err
}

// InsertedPaths returns, in order, the files on disk that the source inserts or tries to.
func (d *Document) InsertedPaths() []string { return slices.Sorted(maps.Keys(d.inserted.found)) }

// InsertsHaveChanged reports whether one of those files is not as it was read.
func (d *Document) InsertsHaveChanged() bool {
	for path, was := range d.inserted.found {
		if now, _ := syntax.ReadFile(path); !bytes.Equal(now, was) || (now == nil) != (was == nil) {
			return true
		}
	}
	return false
}

// noteOutsiders names each inserted file from outside the program's folder, since a lesson or a page is made to be
// handed on, and its maker may not expect such a file in it.
func (s *Session) noteOutsiders(answer *Answer) {
	named := map[string]bool{}
	for _, insert := range s.doc.Source.Inserts() {
		if !named[insert.Path] && s.doc.isOutside(insert) {
			named[insert.Path] = true
			answer.note(s.say("lesson.outsider", insert.Path))
		}
	}
}

// isOutside judges a file on disk by where its links lead, and a lesson's file by its path alone.
func (d *Document) isOutside(insert ast.Insert) bool {
	if d.inserted.lesson == nil {
		folder, folderErr := realPath(filepath.Dir(d.Source.Name))
		file, fileErr := realPath(insert.Name)
		if folderErr == nil && fileErr == nil {
			within, err := filepath.Rel(folder, file)
			return err != nil || !filepath.IsLocal(within)
		}
	}
	return !filepath.IsLocal(filepath.FromSlash(insert.Path))
}

func realPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}
