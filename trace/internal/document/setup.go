package document

import (
	"io"
	"os"
	"path/filepath"

	"paso/syntax"
	"paso/syntax/words"
	"paso/trace/internal/world"
)

// A Setup says where an Oz program finds its functors, and what it may read. With the zero Setup, a program has no
// arguments and no standard input, and may read under its own folder. A lesson holds its own files, and so ignores
// Links and Readable.
type Setup struct {
	// Links gives the file that is the source of some functors, by their names.
	Links     map[string]string
	Arguments []string
	// Readable holds the folders that may be read besides the program's own.
	Readable []string
	// InputFile names the file that is standard input. If it is "", a non-nil Input is read as the program asks.
	InputFile string
	Input     io.Reader
}

func (s Setup) settings() world.Settings {
	return world.Settings{Arguments: s.Arguments, Readable: s.Readable, InputFile: s.InputFile, Input: s.Input}
}

// linksFrom returns the Links with paths that start from a program's folder. A file that the shell's folder lacks is
// looked for in the program's.
func (s Setup) linksFrom(folder string) (map[string]string, error) {
	folder, err := filepath.Abs(folder)
	links := map[string]string{}
	for name, written := range s.Links {
		path, _ := filepath.Abs(written)
		if _, err := os.Stat(path); err != nil && !filepath.IsAbs(written) {
			path = filepath.Join(folder, written)
		}
		if _, err := os.Stat(path); err != nil {
			return nil, words.New("project.bad-link-file", name, written)
		}
		if within, err := filepath.Rel(folder, path); err == nil {
			path = within
		}
		links[name] = filepath.ToSlash(path)
	}
	return links, err
}

// inWorld gives the programs of a file a world to read.
func inWorld(file *syntax.File, w *world.World) {
	for _, p := range file.Programs {
		if p.IsDataflow() && w != nil {
			p.World = w.ForProgram()
		}
		if p.Kernel != nil {
			p.Kernel.Original.World = p.World
		}
	}
}

// LetRead lets the programs of a file that is no document, such as an entry of the REPL, read under the shell's folder.
func LetRead(file *syntax.File) {
	if w, err := world.OnDisk(".", world.Settings{}); err == nil {
		inWorld(file, w)
	}
}
