package document

import (
	"bytes"
	"maps"
	"path/filepath"
	"slices"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
)

// insertions reads the files that a program inserts or links, and remembers what each file held.
type insertions struct {
	// lesson holds the files, or is nil if they are on disk.
	lesson *lesson.Lesson
	links  map[string]string
	found  map[string][]byte // the content is nil if the file could not be read
}

// anew returns insertions from the same place, which have read nothing.
func (in *insertions) anew() insertions { return insertions{lesson: in.lesson, links: in.links} }

func (in *insertions) project() syntax.Project {
	if in.lesson != nil {
		return in.lesson.Project()
	}
	return syntax.Project{Read: in.read, List: syntax.OnDisk().List, Links: in.links}
}

func (in *insertions) read(path string) ([]byte, error) {
	data, err := syntax.OnDisk().Read(path)
	if in.found == nil {
		in.found = map[string][]byte{}
	}
	in.found[path] = data
	return data, err
}

// InsertedPaths returns the sorted paths of the files on disk that the source inserts or links, or has failed to.
func (d *Document) InsertedPaths() []string { return slices.Sorted(maps.Keys(d.inserted.found)) }

// InsertsHaveChanged reports whether any file in InsertedPaths has changed since it was read.
func (d *Document) InsertsHaveChanged() bool {
	for path, was := range d.inserted.found {
		if now, _ := syntax.OnDisk().Read(path); !bytes.Equal(now, was) || (now == nil) != (was == nil) {
			return true
		}
	}
	return false
}

// OutsideInserts returns a warning for each inserted file from outside the program's folder, except some.
// Lessons and web pages are made to be handed on, and their author may not expect them to contain such a file.
func OutsideInserts(d *Document, except ...string) (warnings []words.Message) {
	named := map[string]bool{}
	for _, path := range except {
		named[path] = true
	}
	for _, insert := range d.Source.Inserts() {
		if !insert.IsFed && !named[insert.Path] && d.isOutside(insert) {
			named[insert.Path] = true
			warnings = append(warnings, words.New("lesson.outsider", insert.Path))
		}
	}
	return warnings
}

// isOutside follows symbolic links for a file on disk. A file that a lesson holds is judged by its path alone.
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
