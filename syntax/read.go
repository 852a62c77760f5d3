package syntax

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// maxSource is the size of the largest file that is read.
const maxSource = 16 << 20

// fileError returns an error about a whole file, with no position in it.
func fileError(name string, kind diag.Kind, message, hint words.Message) *diag.Error {
	return diag.New(kind, ast.NewSource(name, ""), ast.Span{}, message, hint)
}

// A missingFile is fs.ErrNotExist with a helpful message.
type missingFile struct{ path, similar string }

func (m missingFile) Error() string { return m.In(words.English) }
func (missingFile) Unwrap() error   { return fs.ErrNotExist }

// Similar returns the path of the file that the error offers instead, or "".
func (m missingFile) Similar() string { return m.similar }

// In is Error in a locale.
func (m missingFile) In(l words.Locale) string {
	if m.similar != "" {
		return l.Say("source.missing-but-similar", m.path, m.similar)
	}
	return l.Say("source.missing", m.path)
}

// ReadFile returns the bytes of a file, or says why the file cannot be a program. If the file does not exist, the error
// has a method Similar, which returns the path of a file with a similar name, or "".
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, missingFile{path, similarFile(path)}
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, words.New("source.folder", path)
	} else if err == nil && info.Size() > maxSource {
		return nil, tooLarge(path)
	}
	return Read(path, file)
}

// Read returns all that r holds, or an error if that is too large to be a program.
func Read(name string, r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxSource+1))
	if len(data) > maxSource {
		return nil, tooLarge(name)
	}
	return data, err
}

func tooLarge(name string) error {
	return fileError(name, diag.Limit, words.New("source.too-large", maxSource>>20), words.Message{})
}

func similarFile(path string) string {
	folder, base := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // if the folder cannot be read, there is no suggestion
	var names []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), base+".") {
			return folder + entry.Name()
		}
		names = append(names, entry.Name())
	}
	if near := diag.Nearest(base, names); near != "" {
		return folder + near
	}
	return ""
}

// SetMemoryLimit makes later parses refuse any source that is too large to read and run in that many bytes. The default
// is the Go runtime's memory limit.
func SetMemoryLimit(bytes int64) { scan.Memory.Store(bytes) }
