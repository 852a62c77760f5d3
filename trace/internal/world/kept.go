package world

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Kept is what a lesson holds of a World. docs/lesson-format.md describes it.
type Kept struct {
	Arguments []string     `json:"arguments,omitempty"`
	Folder    string       `json:"folder,omitempty"`
	Input     keptText     `json:"input,omitzero"`
	Files     []keptFile   `json:"files,omitempty"`
	Folders   []keptFolder `json:"folders,omitempty"`
}

// A keptText is some bytes, as the pieces between their line feeds if they are UTF-8.
type keptText struct {
	Lines []string `json:"lines,omitempty"`
	Bytes []byte   `json:"bytes,omitempty"`
}

type keptFile struct {
	Path string `json:"path"`
	keptText
	Problem problem `json:"problem,omitempty"`
}

type keptFolder struct {
	Path    string   `json:"path"`
	Entries []string `json:"entries,omitempty"`
	Problem problem  `json:"problem,omitempty"`
}

func textOf(content string) keptText {
	if utf8.ValidString(content) {
		return keptText{Lines: strings.Split(content, "\n")}
	}
	return keptText{Bytes: []byte(content)}
}

func (t keptText) content() string { return strings.Join(t.Lines, "\n") + string(t.Bytes) }

// IsZero reports whether there is nothing to keep.
func (k Kept) IsZero() bool {
	return len(k.Arguments)+len(k.Files)+len(k.Folders) == 0 && k.Folder == "" && !k.hasInput()
}

func (k Kept) hasInput() bool { return k.Input.Lines != nil || k.Input.Bytes != nil }

// Kept returns the answers that the world has given so far.
func (w *World) Kept() Kept {
	w.mu.Lock()
	defer w.mu.Unlock()
	k := Kept{Arguments: w.settings.Arguments, Folder: w.folder}
	if w.input.isGiven {
		k.Input = textOf(w.input.whole())
	}
	for _, path := range slices.Sorted(maps.Keys(w.files)) {
		file := keptFile{Path: path, Problem: w.files[path].problem}
		if file.Problem == none {
			file.keptText = textOf(w.files[path].content)
		}
		k.Files = append(k.Files, file)
	}
	for _, path := range slices.Sorted(maps.Keys(w.folders)) {
		k.Folders = append(k.Folders, keptFolder{path, w.folders[path].entries, w.folders[path].problem})
	}
	return k
}

// size returns an upper bound on the bytes that a file takes in a lesson, where each of its lines is indented.
func (f keptFile) size() int {
	const indent, frame = 12, 100
	text, _ := json.Marshal(f) // strings and bytes always encode
	return len(text) + indent*len(f.Lines) + frame
}

// Shrink leaves out the largest texts, until the others take at most some bytes in a lesson. It returns their names.
func (k *Kept) Shrink(room int) (names []string) {
	all := append(slices.Clone(k.Files), keptFile{keptText: k.Input}) // no file has the path ""
	sizes, total := map[string]int{}, 0
	for _, file := range all {
		sizes[file.Path] = file.size()
		total += sizes[file.Path]
	}
	slices.SortStableFunc(all, func(a, b keptFile) int { return cmp.Compare(sizes[b.Path], sizes[a.Path]) })
	for _, file := range all {
		if total <= room {
			break
		} else if file.Path != "" || k.hasInput() {
			names = append(names, cmp.Or(file.Path, "stdin"))
		}
		total -= sizes[file.Path]
		delete(sizes, file.Path)
	}
	if sizes[""] == 0 {
		k.Input = keptText{}
	}
	k.Files = slices.DeleteFunc(k.Files, func(file keptFile) bool { return sizes[file.Path] == 0 })
	return names
}

// World returns a world that gives the kept answers, and never looks at the disk. Arguments and a file of input that
// the user has given replace those that are kept.
func (k Kept) World(settings Settings) (w *World, err error) {
	w = &World{
		settings: Settings{Arguments: k.Arguments}, folder: k.Folder, input: &input{},
		files: map[string]answer{}, folders: map[string]answer{},
	}
	for _, file := range k.Files {
		w.files[keyOf(file.Path)] = answer{content: file.content(), problem: file.Problem}
	}
	for _, folder := range k.Folders {
		w.folders[keyOf(folder.Path)] = answer{entries: folder.Entries, problem: folder.Problem}
	}
	if len(settings.Arguments) > 0 {
		w.settings.Arguments = settings.Arguments
	}
	if settings.InputFile != "" || !k.hasInput() {
		w.input, err = newInput(settings)
	} else {
		w.input = inputOf(k.Input.content())
	}
	return w, err
}

// Outsiders returns the paths of the files and folders that have been read from outside the program's folder.
func (w *World) Outsiders() (paths []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.disk == nil || len(w.disk.roots) == 1 {
		return nil
	}
	own := &disk{folder: w.disk.folder, roots: w.disk.roots[:1]}
	for _, kept := range []map[string]answer{w.files, w.folders} {
		for path, a := range kept {
			if a.problem == none && own.read(path, readNothing).problem != none {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return paths
}
