// Package marks keeps the steps of a run that the user has named.
package marks

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
)

// A Mark names a step, and may carry a note to show there.
type Mark struct {
	Name, Note string
	Step       int64
	// Title, if set, is what the screen shows in place of the Name. Scripts always read the Name.
	Title string
}

// A List holds marks with distinct names, in order of their steps. The zero List is empty.
type List struct{ marks []Mark }

// All returns the marks in order of their steps.
func (l *List) All() []Mark { return l.marks }

// Names returns the names of the marks, in the same order.
func (l *List) Names() (names []string) {
	for _, mark := range l.marks {
		names = append(names, mark.Name)
	}
	return names
}

// Add inserts a mark, replacing any mark of the same name.
func (l *List) Add(mark Mark) {
	l.marks = append(slices.DeleteFunc(l.marks, func(other Mark) bool { return other.Name == mark.Name }), mark)
	slices.SortStableFunc(l.marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
}

// Set marks a step. If the name is taken, that mark moves: it keeps its title, and its note unless a note is given.
// Set refuses a name that StepNamed would read as something other than a mark.
func (l *List) Set(name, note string, step int64) error {
	if _, err := strconv.ParseInt(name, 10, 64); err == nil || name == "start" || name == "end" {
		return words.New("session.bad-mark", strconv.Quote(name))
	}
	mark := Mark{Name: name}
	if i := slices.Index(l.Names(), name); i >= 0 {
		mark = l.marks[i]
	}
	mark.Note, mark.Step = cmp.Or(note, mark.Note), step
	l.Add(mark)
	return nil
}

// Remove deletes the mark with a name or a title.
func (l *List) Remove(name string) error {
	i, err := l.find(name)
	if err == nil {
		l.marks = slices.Delete(l.marks, i, i+1)
	}
	return err
}

// find looks a mark up by name, and then by title, because a user may type what the screen shows.
func (l *List) find(name string) (int, error) {
	i := slices.Index(l.Names(), name)
	if i < 0 && name != "" {
		i = slices.IndexFunc(l.marks, func(mark Mark) bool { return mark.Title == name })
	}
	if i < 0 {
		return 0, cmdline.WithHint(words.New("session.no-mark", strconv.Quote(name)), diag.Suggestion(name, l.Names()))
	}
	return i, nil
}

// StepNamed reads a step as a user writes it: a number, "start", "end", or the name or title of a mark.
func (l *List) StepNamed(name string) (int64, error) {
	switch step, err := cmdline.Count(name); {
	case name == "start":
		return 0, nil
	case name == "end":
		return machine.End, nil
	case err == nil:
		return step, nil
	}
	i, err := l.find(name)
	if err != nil {
		return 0, err
	}
	return l.marks[i].Step, nil
}

// At returns the mark at a step, or nil. Several marks at one step are merged. The result always has a Title.
func (l *List) At(step int64) *Mark {
	var merged *Mark
	for _, mark := range l.marks {
		if mark.Step != step {
			continue
		}
		mark.Title = cmp.Or(mark.Title, mark.Name)
		if merged == nil {
			merged = &mark
			continue
		}
		merged.Name, merged.Title = merged.Name+", "+mark.Name, merged.Title+", "+mark.Title
		merged.Note = strings.TrimSpace(merged.Note + " " + mark.Note)
	}
	return merged
}

// After returns the first marked step after a step. If there is none, it returns machine.End and false.
func (l *List) After(step int64) (marked int64, found bool) {
	for _, mark := range l.marks {
		if mark.Step > step {
			return mark.Step, true
		}
	}
	return machine.End, false
}

// Before returns the last marked step before a step. If there is none, it returns 0 and false.
func (l *List) Before(step int64) (marked int64, found bool) {
	for _, mark := range slices.Backward(l.marks) {
		if mark.Step < step {
			return mark.Step, true
		}
	}
	return 0, false
}
