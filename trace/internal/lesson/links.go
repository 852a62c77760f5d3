package lesson

import (
	"maps"
	"path/filepath"
	"slices"

	"paso/syntax"
)

// A Link is one --link: the name of a functor, and the Path of the Inserted file that is its source.
type Link struct {
	Name string `json:"name"`
	Path string `json:"path"`
}

// LinksOf returns the links of a project, sorted by name.
func LinksOf(project syntax.Project) (links []Link) {
	for _, name := range slices.Sorted(maps.Keys(project.Links)) {
		links = append(links, Link{name, project.Links[name]})
	}
	return links
}

// Project returns the files that the lesson holds. It never looks at the disk.
func (l *Lesson) Project() syntax.Project {
	project := syntax.Project{Read: l.read, List: l.list, Links: map[string]string{}}
	for _, link := range l.Links {
		project.Links[link.Name] = link.Path
	}
	return project
}

// list returns the files that the lesson holds in a folder, and the folders there that lead to others.
func (l *Lesson) list(folder string) (files, folders []string) {
	for _, file := range l.Inserts {
		path := filepath.FromSlash(file.Path)
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(l.Name), path)
		}
		if filepath.Dir(path) == folder {
			files = append(files, filepath.Base(path))
		}
		for above := filepath.Dir(path); above != filepath.Dir(above); above = filepath.Dir(above) {
			if filepath.Dir(above) == folder {
				folders = append(folders, filepath.Base(above))
			}
		}
	}
	slices.Sort(files)
	slices.Sort(folders)
	return files, slices.Compact(folders)
}
