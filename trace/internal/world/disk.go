package world

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"paso/syntax/words"
)

// Each character of a file takes a list cell, so these limits are well short of the limit on memory.
const (
	largestFile = 16 << 20
	mostBytes   = 256 << 20 // of all the files together
	mostEntries = 100_000   // in one folder
)

// A disk reads within some folders.
type disk struct {
	// folder is where relative paths start, and roots holds the folders that may be read, with their links resolved.
	folder string
	roots  []string
	// contents holds each file by its real path, so that a file which has two names is read once.
	contents map[string]string
	bytes    int
}

func newDisk(folder string, readable []string) (*disk, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	d := &disk{folder: folder, roots: []string{resolved(folder)}, contents: map[string]string{}}
	for _, path := range readable {
		root, err := filepath.Abs(path)
		if info, statErr := os.Stat(path); err != nil || statErr != nil || !info.IsDir() {
			return nil, words.New("project.bad-allow-read", path)
		}
		d.roots = append(d.roots, resolved(root))
	}
	return d, nil
}

// forgetting returns a disk with the same folders, which has read nothing.
func (d *disk) forgetting() *disk {
	return &disk{folder: d.folder, roots: d.roots, contents: map[string]string{}}
}

// resolved returns an absolute path with the links resolved in as much of it as exists.
func resolved(path string) string {
	for existing, rest := path, ""; ; {
		if target, err := filepath.EvalSymlinks(existing); err == nil {
			return filepath.Join(target, rest)
		} else if filepath.Dir(existing) == existing {
			return path
		}
		existing, rest = filepath.Dir(existing), filepath.Join(filepath.Base(existing), rest)
	}
}

// A reader reads an open file or folder, whose real path is given.
type reader func(d *disk, file *os.File, info fs.FileInfo, realPath string) answer

// longestPath bounds the work of resolving a path. No system has longer ones.
const longestPath = 1 << 12

// read looks for a relative path from the program's folder, and then from the shell's, since that is where an argument
// is typed.
func (d *disk) read(path string, read reader) answer {
	if path = filepath.FromSlash(path); len(path) > longestPath {
		return answer{problem: missing}
	} else if filepath.IsAbs(path) {
		return d.readAbsolute(path, read)
	}
	own := d.readAbsolute(filepath.Join(d.folder, path), read)
	if fromShell, err := filepath.Abs(path); err == nil && (own.problem == missing || own.problem == outside) {
		if other := d.readAbsolute(fromShell, read); other.problem == none {
			return other
		}
	}
	return own
}

func (d *disk) readAbsolute(path string, read reader) answer {
	path = resolved(path)
	for _, folder := range d.roots {
		if within, err := filepath.Rel(folder, path); err == nil && filepath.IsLocal(within) {
			return d.readWithin(folder, within, read)
		}
	}
	return answer{problem: outside}
}

// readWithin goes through an os.Root, which refuses to leave the folder even if a link has appeared since the path was
// resolved. It opens nothing but regular files and folders, since opening a pipe or a device could wait for ever.
func (d *disk) readWithin(folder, path string, read reader) answer {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return answer{problem: problemOf(err)}
	}
	defer func() { _ = root.Close() }()
	if info, err := root.Stat(path); err == nil && isSpecial(info) {
		return answer{problem: special}
	}
	file, err := root.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return answer{problem: problemOf(err)}
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return answer{problem: problemOf(err)}
	} else if isSpecial(info) {
		return answer{problem: special}
	}
	return read(d, file, info, filepath.Join(folder, path))
}

func isSpecial(info fs.FileInfo) bool { return !info.Mode().IsRegular() && !info.IsDir() }

func problemOf(err error) problem {
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return missing
	case errors.Is(err, fs.ErrPermission):
		return denied
	case errors.As(err, new(syscall.Errno)):
		return unreadable
	}
	return outside // the one error that an os.Root makes itself
}

func readFile(d *disk, file *os.File, info fs.FileInfo, realPath string) answer {
	if content, isKept := d.contents[realPath]; isKept {
		return answer{content: content}
	} else if info.IsDir() {
		return answer{problem: isFolder}
	} else if info.Size() > largestFile {
		return answer{problem: huge}
	}
	data, err := io.ReadAll(io.LimitReader(file, largestFile+1))
	switch {
	case err != nil:
		return answer{problem: unreadable}
	case len(data) > largestFile:
		return answer{problem: huge}
	case d.bytes+len(data) > mostBytes:
		return answer{problem: tooMuch}
	}
	d.contents[realPath], d.bytes = string(data), d.bytes+len(data)
	return answer{content: d.contents[realPath]}
}

func readFolder(_ *disk, file *os.File, info fs.FileInfo, _ string) answer {
	if !info.IsDir() {
		return answer{problem: notFolder}
	}
	names, err := file.Readdirnames(mostEntries + 1)
	if err != nil && !errors.Is(err, io.EOF) {
		return answer{problem: unreadable}
	} else if len(names) > mostEntries {
		return answer{problem: crowded}
	}
	slices.Sort(names)
	return answer{entries: names}
}

func readNothing(*disk, *os.File, fs.FileInfo, string) answer { return answer{} }
