package lesson

import (
	"paso/syntax/words"
	"paso/trace/internal/export"
	"paso/trace/internal/world"
)

// largest is the most bytes that a lesson can have and still be opened, less a margin for its header.
const largest = 16<<20 - 1<<12

// Fit leaves out the largest of the files that the program has read, if the lesson would be too large to open with
// them. The user's marks matter more than those files. Fit returns a note if it has left out any.
func (l *Lesson) Fit() (notes []words.Message) {
	if l.Reads.IsZero() {
		return nil
	}
	rest := *l
	rest.Reads = world.Kept{Arguments: l.Reads.Arguments, Folder: l.Reads.Folder, Folders: l.Reads.Folders}
	text, _ := export.Marshal(rest, "  ") // Encode reports any error
	if names := l.Reads.Shrink(largest - len(text)); names != nil {
		list := words.List(len(names), func(i int) string { return names[i] })
		notes = append(notes, words.New("project.left-out", list))
	}
	return notes
}
