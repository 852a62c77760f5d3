package webpage

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"

	"paso/syntax/words"
	"paso/trace/internal/disk"
)

// WithExtension adds ".html" to a path that has no extension and does not name a folder.
func WithExtension(path string) string {
	info, err := os.Stat(path)
	isFolder := os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir()
	if filepath.Ext(path) == "" && !isFolder {
		return path + ".html"
	}
	return path
}

// checkPath refuses a file that cannot be written or that a page must not replace, before any time is spent drawing.
func checkPath(path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		// With the final ".", Stat also fails if the folder is really a file.
		if _, err := os.Stat(filepath.Dir(path) + string(filepath.Separator) + "."); err != nil {
			return words.New("page.cannot-write", path, disk.Cause(err))
		}
	case !info.Mode().IsRegular(), info.Size() > 0 && !isWebPage(path):
		return words.New("page.occupied", path)
	case !disk.MayReplace(path, info.Mode()):
		return words.New("page.read-only", path)
	}
	return nil
}

// isWebPage reports whether a file has the extension of a web page, or starts with a doctype.
func isWebPage(path string) bool {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension == ".html" || extension == ".htm" {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // the file is only read
	const doctype = "<!doctype html"
	start := make([]byte, len(doctype))
	_, err = io.ReadFull(file, start)
	return err == nil && bytes.EqualFold(start, []byte(doctype))
}
