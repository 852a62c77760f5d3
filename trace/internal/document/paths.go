package document

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"paso/trace/internal/cmdline"
	"paso/trace/internal/lesson"
)

// Destination returns the file that the argument of "save" names. With no argument, that is the document's own
// lesson if it has one for this machine, and otherwise a name that is not taken.
func Destination(d *Document, arg string) string {
	path := strings.Trim(arg, `"`)
	if path == "" && d.own.path != "" && d.own.semantics == d.Semantics() {
		return d.own.path
	} else if path == "" {
		return lesson.FreePath(lesson.Stem(cmp.Or(d.Path, filepath.Base(d.Source.Name))))
	}
	base := filepath.Base(path)
	isFolder := os.IsPathSeparator(path[len(path)-1]) || base == "." || base == ".." || path == "~"
	path = cmdline.ExpandHome(path)
	switch {
	case isFolder:
		inside := filepath.Join(path, filepath.Base(cmp.Or(d.own.path, d.Source.Name)))
		if isSameFile(d.own.path, inside) {
			return inside
		}
		return lesson.FreePath(lesson.Stem(inside))
	case filepath.Ext(path) == "":
		return path + lesson.Extension
	}
	return path
}

// IsStoredAt reports whether a path leads to the document's source file or to its lesson.
func IsStoredAt(d *Document, path string) bool {
	return isSameFile(d.Path, path) || isSameFile(d.own.path, path)
}

func isSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
