// Package world is what an Oz program can read: its arguments, standard input, and some files and folders.
//
// A World keeps every answer that it gives, refusals included. All the machines of one run share it, so going back and
// looking ahead never read again, and a lesson can hold the answers in place of the disk.
package world

import (
	"cmp"
	"io"
	"path/filepath"
	"reflect"
	"sync"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// Settings says what the user has given a program to read.
type Settings struct {
	Arguments []string
	// Readable holds the folders that may be read besides the program's own.
	Readable []string
	// InputFile names the file that is standard input. If it is "", a non-nil Input is read as the program asks.
	InputFile string
	Input     io.Reader
}

// A World holds the answers that a run has been given.
type World struct {
	mu       sync.Mutex
	settings Settings
	// disk is nil if the answers are those of a lesson.
	disk *disk
	// folder is "" until the program has asked for it.
	folder         string
	files, folders map[string]answer
	input          *input
}

// An answer is the content of a file, the entries of a folder, or else a problem.
type answer struct {
	content string
	entries []string
	problem problem
}

// OnDisk returns a world in which relative paths start from a folder.
func OnDisk(folder string, settings Settings) (*World, error) {
	d, err := newDisk(folder, settings.Readable)
	if err != nil {
		return nil, err
	}
	w := &World{settings: settings, disk: d, files: map[string]answer{}, folders: map[string]answer{}}
	w.input, err = newInput(settings)
	return w, err
}

// Renewed returns the world for a new run, which has read nothing yet, and reports whether anything that this world has
// read is different there. A lesson's world never changes.
func (w *World) Renewed() (renewed *World, hasChanged bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.disk == nil {
		return w, false
	}
	settings := w.settings
	if !w.input.canBeReadAgain {
		settings.InputFile = "" // opening a named pipe again would wait for ever
	}
	renewed, err := OnDisk(w.disk.folder, settings)
	if err != nil {
		return w, false // the input or a folder is gone, and what has been kept is all that is left of it
	}
	if !w.input.canBeReadAgain {
		renewed.input = w.input
	}
	hasChanged = renewed.input.whole() != w.input.whole()
	check := w.disk.forgetting()
	for path, was := range w.files {
		hasChanged = hasChanged || !reflect.DeepEqual(was, check.read(path, readFile))
	}
	for path, was := range w.folders {
		hasChanged = hasChanged || !reflect.DeepEqual(was, check.read(path, readFolder))
	}
	return renewed, hasChanged
}

// ForProgram returns the questions that a program may ask of the world.
func (w *World) ForProgram() *ast.World {
	return &ast.World{
		Arguments: w.settings.Arguments, Folder: w.Folder, File: w.File, Entries: w.Entries, Input: w.Input,
	}
}

// Folder is as in an ast.World.
func (w *World) Folder() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.disk != nil {
		w.folder = filepath.ToSlash(w.disk.folder)
	}
	return cmp.Or(w.folder, ".")
}

// File is as in an ast.World.
func (w *World) File(path string) (string, *ast.ReadFailure) {
	a := w.ask(w.files, path, readFile)
	return a.content, a.problem.refusal(path)
}

// Entries is as in an ast.World.
func (w *World) Entries(path string) ([]string, *ast.ReadFailure) {
	a := w.ask(w.folders, path, readFolder)
	return a.entries, a.problem.refusal(path)
}

func (w *World) ask(kept map[string]answer, path string, read reader) answer {
	if path == "" {
		return answer{problem: missing}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	path = keyOf(path)
	a, isKept := kept[path]
	if !isKept && w.disk == nil {
		return answer{problem: notHeld}
	} else if !isKept {
		a = w.disk.read(path, read)
		kept[path] = a
	}
	return a
}

func keyOf(path string) string { return filepath.ToSlash(filepath.Clean(path)) }

// Input is as in an ast.World.
func (w *World) Input(offset int) (string, *ast.ReadFailure) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.input.isGiven {
		return "", &ast.ReadFailure{Message: words.New("project.no-input"), Hint: words.New("project.no-input-hint")}
	}
	return w.input.from(offset)
}
