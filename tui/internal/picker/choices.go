package picker

import (
	"os"
	"path/filepath"

	"paso/samples"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
)

// A Choice is a program or a lesson that the picker offers.
type Choice struct {
	// group is the heading above the choice. about says what to watch for in a sample.
	group, title, about string
	// Name is the name of the file or the sample, and Open reads it.
	Name string
	Open func() (*trace.Document, error)
}

// choices returns the programs and lessons in a folder, and then the samples.
func choices(folder string, l words.Locale) (all []Choice) {
	entries, _ := os.ReadDir(folder) // where the folder cannot be read, the samples remain
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if syntax.LanguageOfFile(path) == nil && !trace.IsLesson(path) {
			continue
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			all = append(all, Choice{
				group: l.Say("dialog.this-folder"), Name: entry.Name(),
				Open: func() (*trace.Document, error) { return trace.Open(path, nil) },
			})
		}
	}
	for _, sample := range samples.All() {
		sample = sample.In(l)
		group := l.Say("dialog.samples", sample.Group())
		if trace.IsLesson(sample.File()) {
			group = l.Say("dialog.lessons")
		}
		all = append(all, Choice{group, sample.Title, sample.Watch, sample.Name(), func() (*trace.Document, error) {
			return trace.Read(sample.File(), sample.Source(), nil)
		}})
	}
	return all
}
