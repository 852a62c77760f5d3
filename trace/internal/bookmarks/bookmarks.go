// Package bookmarks saves the user's marks, breakpoints, watches and position, and finds them again in another run.
//
// An edit, or a release that counts steps differently, changes the numbers of steps. So a step is also saved as an
// occurrence, such as "the third time that the rule assign was applied to 2:1-2:7".
package bookmarks

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
)

// Places holds the parts of a run that bookmarks are saved from and restored to.
type Places struct {
	Time   *timeline.Timeline
	Breaks *breakpoints.Set
	Marks  *marks.List
}

// A transition is a rule applied to a span.
type transition struct {
	span ast.Span
	rule string
}

// lastAnchoredStep is the furthest step that is saved as an occurrence. Counting occurrences takes a slow replay, so
// later steps are saved by number alone.
const lastAnchoredStep = 5_000_000

// SaveByNumber saves the marks, breakpoints and watches by step number alone, and no position. It runs nothing.
func (p Places) SaveByNumber() lesson.Bookmarks {
	saved := lesson.Bookmarks{Breakpoints: []lesson.Breakpoint{}, Watches: []lesson.Watch{}, Marks: []lesson.Mark{}}
	for _, mark := range p.Marks.All() {
		at := lesson.Anchor{Step: mark.Step}
		saved.Marks = append(saved.Marks, lesson.Mark{Name: mark.Name, Title: mark.Title, Note: mark.Note, At: at})
	}
	p.Breaks.Save(&saved)
	return saved
}

// Save saves every place by number and by occurrence. It replays the run, and comes back to the current step.
func (p Places) Save() lesson.Bookmarks {
	here, saved := p.Time.Steps(), p.SaveByNumber()
	saved.Position.Step = here
	wanted := slices.DeleteFunc(saved.Anchors(), func(a *lesson.Anchor) bool {
		return a.Step == 0 || a.Step > lastAnchoredStep
	})
	if len(wanted) == 0 {
		return saved
	}
	occurrences := map[transition]int64{}
	p.replay(func(made transition) bool {
		occurrences[made]++
		wanted = slices.DeleteFunc(wanted, func(a *lesson.Anchor) bool {
			if a.Step != p.Time.Steps() {
				return false
			}
			a.Span = lesson.ExtentOf(p.Time.Program.File, made.span)
			a.Rule, a.Occurrence = made.rule, occurrences[made]
			return true
		})
		return len(wanted) > 0
	})
	p.Time.Visit(here)
	return saved
}

// Restore sets up saved places in a new run, and goes to the saved position. It returns a note for each place that
// it cannot find.
func (p Places) Restore(saved lesson.Bookmarks, locate breakpoints.Locator, l words.Locale) (notes []string) {
	saved.Marks, saved.Watches = slices.Clone(saved.Marks), slices.Clone(saved.Watches)
	lost := p.renumber(saved.Anchors(), locate)
	for i, mark := range saved.Marks {
		p.Marks.Add(marks.Mark{Name: mark.Name, Title: mark.Title, Note: mark.Note, Step: mark.At.Step})
		if lost[&saved.Marks[i].At] {
			notes = append(notes, l.Say("session.mark-lost", mark.Name, mark.At.Step))
		}
	}
	notes = append(notes, p.Breaks.Restore(saved, locate)...)
	p.Time.GoTo(saved.Position.Step)
	return notes
}

// renumber gives each anchor the number that its occurrence has in this run.
// An anchor whose occurrence is not found keeps its old number, and is reported as lost.
func (p Places) renumber(anchors []*lesson.Anchor, locate breakpoints.Locator) (lost map[*lesson.Anchor]bool) {
	lost = map[*lesson.Anchor]bool{}
	wanted := map[transition][]*lesson.Anchor{}
	var giveUpAt int64 // the run may be endless, so the search ends well past the last old number
	for _, a := range anchors {
		lost[a] = a.Rule != ""
		if span, ok := locate(a.Span); ok && a.Rule != "" {
			key := transition{span, a.Rule}
			wanted[key] = append(wanted[key], a)
			giveUpAt = max(giveUpAt, 4*min(a.Step, lastAnchoredStep)+timeline.DefaultInterval)
		}
	}
	if len(wanted) == 0 {
		return lost
	}
	occurrences := map[transition]int64{}
	p.replay(func(made transition) bool {
		if _, ok := wanted[made]; ok {
			occurrences[made]++
			wanted[made] = slices.DeleteFunc(wanted[made], func(a *lesson.Anchor) bool {
				if a.Occurrence == occurrences[made] {
					a.Step, lost[a] = p.Time.Steps(), false
				}
				return !lost[a]
			})
			if len(wanted[made]) == 0 {
				delete(wanted, made)
			}
		}
		return len(wanted) > 0 && p.Time.Steps() < giveUpAt
	})
	return lost
}

// replay makes the steps of the run one by one from the start, until visit returns false.
func (p Places) replay(visit func(transition) bool) {
	t := p.Time
	t.Approach(0)
	t.ChooseThread(0)
	for t.Going(machine.End) {
		focus := t.Focus()
		// The book's machine splits rows of statements that are no nodes of the program, and so cannot be followed
		// through an edit. The first statement of a row stands for it.
		if row, ok := focus.(*ast.Seq); ok && t.Program.Kernel != nil {
			focus = row.Items[0]
		}
		span := focus.Where().Span
		t.Advance(t.Steps()+1, machine.Stops{})
		if !visit(transition{span, t.Rule().String()}) {
			return
		}
	}
}
