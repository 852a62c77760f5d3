package syntax

import (
	"os"

	"paso/syntax/ast"
	"paso/syntax/internal/oz"
	"paso/syntax/words"
)

// A Project says where the other files of an Oz program come from: those that it inserts, and the sources of the
// functors that it links. Source.Inserts lists both kinds afterwards.
type Project struct {
	// Read is as for ParseWith.
	Read func(path string) ([]byte, error)
	// List, if set, returns the sorted names of the files and of the folders in a folder. Without it, the source of a
	// functor must be at the very path that names it.
	List func(folder string) (files, folders []string)
	// Links gives the source of some functors, by their names. A path uses slashes, and is relative to the folder of
	// the program's own file.
	Links map[string]string
}

// OnDisk returns the Project whose files are on the disk.
func OnDisk() Project { return Project{Read: readRegular, List: listFolder} }

// readRegular is ReadFile for a file that a program names. Opening a pipe or a device could wait for ever.
func readRegular(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil, words.New("project.special", path)
	}
	return ReadFile(path)
}

func listFolder(folder string) (files, folders []string) {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has no sources to offer
	for _, entry := range entries {
		if entry.IsDir() {
			folders = append(folders, entry.Name())
		} else {
			files = append(files, entry.Name())
		}
	}
	return files, folders
}

func (p Project) files() oz.Files { return oz.Files{Open: p.open, List: p.List, Links: p.Links} }

func (p Project) open(path string) (*ast.Source, error) {
	data, err := p.Read(path)
	if err != nil {
		return nil, err
	}
	return Decode(path, data)
}
