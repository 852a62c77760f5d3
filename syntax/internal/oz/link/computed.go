package link

import (
	"maps"
	"path"
	"strings"
)

// The search for functors that a computed path may name goes this deep, through this many folders, and opens at most
// this many files. It stops once the program's other files come to mostBytes.
const (
	deepestFolder = 3
	mostFolders   = 64
	mostFiles     = 1024
	mostBytes     = 8 << 20
)

// addEveryFunctor gathers what a computed path may name: the files of Links, those that a text in the program names,
// and each functor in and below the program's folder. The units that only this last search leads to are spare.
func (p *project) addEveryFunctor(wanted *needs) {
	for _, name := range p.linkNames() {
		wanted.links = append(wanted.links, reference{site: *wanted.computed, path: name})
	}
	p.followMentions(wanted)
	named := maps.Clone(p.units)
	p.unsearched = map[string]bool{}
	for i, name := range p.sourcesBelow() {
		if i >= mostFiles || p.bytesRead >= mostBytes {
			p.unsearched[name] = true
		} else if p.units[name] == nil {
			p.read(name, *wanted.computed, wanted, false)
		}
	}
	p.followMentions(wanted)
	for name, u := range p.units {
		u.isSpare.Store(named[name] == nil)
	}
}

// sourcesBelow returns the Oz files in and below the program's folder, nearest first. It skips hidden folders.
func (p *project) sourcesBelow() (names []string) {
	for folders, i := []string{"."}, 0; i < min(len(folders), mostFolders) && p.List != nil; i++ {
		files, inner := p.List(p.onDisk(folders[i]))
		p.listed[folders[i]] = files
		for _, file := range files {
			if strings.EqualFold(path.Ext(file), ".oz") {
				names = append(names, path.Join(folders[i], file))
			}
		}
		for _, folder := range inner {
			if name := path.Join(folders[i], folder); folder[0] != '.' && strings.Count(name, "/") < deepestFolder {
				folders = append(folders, name)
			}
		}
	}
	return names
}

func (p *project) followMentions(wanted *needs) {
	for p.followAll(wanted); wanted.mentions != nil; p.followAll(wanted) {
		wanted.links, wanted.mentions = wanted.mentions, nil
	}
}

// spare implements Blocks.UnusedInserts. A file that several others insert is spare only if they all are.
func (p *project) spare() (paths []string) {
	uses := map[string]int{}
	for _, insert := range p.src.Inserts() {
		uses[insert.Path]++
	}
	for _, u := range p.units {
		if !u.isSpare.Load() {
			continue
		}
		for _, insert := range u.inserts {
			if uses[insert.Path]--; uses[insert.Path] == 0 {
				paths = append(paths, insert.Path)
			}
		}
	}
	return paths
}
