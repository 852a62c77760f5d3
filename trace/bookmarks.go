package trace

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
	"paso/trace/internal/timeline"
)

// A transition is a rule applied to a span.
type transition struct {
	span ast.Span
	rule string
}

// replay makes the steps of the run one by one, for as long as visit asks for more.
func (s *Session) replay(visit func(transition) bool) {
	t := s.time
	t.Approach(0)
	t.ChooseThread(0)
	for t.Going(machine.End) {
		span := InFile(t.Focus())
		t.Advance(t.Steps()+1, machine.Stops{})
		if !visit(transition{span, t.Rule().String()}) {
			return
		}
	}
}

// anchorReach is the furthest step that is anchored by more than its number, since that takes a slow replay.
const anchorReach = 5_000_000

// placesByStep records the marks, breakpoints and watches by their steps alone, without running the machine.
func (s *Session) placesByStep() lesson.Bookmarks {
	saved := lesson.Bookmarks{Breakpoints: []lesson.Breakpoint{}, Watches: []lesson.Watch{}, Marks: []lesson.Mark{}}
	for _, mark := range s.marks {
		at := lesson.Anchor{Step: mark.Step}
		saved.Marks = append(saved.Marks, lesson.Mark{Name: mark.Name, Title: mark.Title, Note: mark.Note, At: at})
	}
	s.breaks.Save(&saved)
	return saved
}

// bookmark records the user's places.
func (s *Session) bookmark() lesson.Bookmarks {
	here, saved := s.time.Steps(), s.placesByStep()
	saved.Position.Step = here
	wanted := slices.DeleteFunc(saved.Anchors(), func(a *lesson.Anchor) bool { return a.Step == 0 || a.Step > anchorReach })
	if len(wanted) == 0 {
		return saved
	}
	occurrences := map[transition]int64{}
	s.replay(func(made transition) bool {
		occurrences[made]++
		wanted = slices.DeleteFunc(wanted, func(a *lesson.Anchor) bool {
			if a.Step == s.time.Steps() {
				a.Span, a.Rule, a.Occurrence = lesson.ExtentOf(s.program.File, made.span), made.rule, occurrences[made]
			}
			return a.Step == s.time.Steps()
		})
		return len(wanted) > 0
	})
	s.time.Visit(here)
	return saved
}

func (s *Session) asSaved(e lesson.Extent) (ast.Span, bool) { return e.In(s.program.File) }

// relocate gives each anchor the step that it has in this run. One that is not found keeps its number, and is returned.
func (s *Session) relocate(anchors []*lesson.Anchor, locate breakpoints.Locator) (lost map[*lesson.Anchor]bool) {
	lost = map[*lesson.Anchor]bool{}
	wanted, occurrences, reach := map[transition][]*lesson.Anchor{}, map[transition]int64{}, int64(0)
	for _, a := range anchors {
		lost[a] = a.Rule != ""
		if span, ok := locate(a.Span); ok && a.Rule != "" {
			key := transition{span, a.Rule}
			wanted[key], reach = append(wanted[key], a), max(reach, 4*min(a.Step, anchorReach)+timeline.DefaultInterval)
		}
	}
	if len(wanted) == 0 {
		return lost
	}
	s.replay(func(made transition) bool {
		if _, ok := wanted[made]; ok {
			occurrences[made]++
			wanted[made] = slices.DeleteFunc(wanted[made], func(a *lesson.Anchor) bool {
				if a.Occurrence == occurrences[made] {
					a.Step, lost[a] = s.time.Steps(), false
				}
				return !lost[a]
			})
			if len(wanted[made]) == 0 {
				delete(wanted, made)
			}
		}
		return len(wanted) > 0 && s.time.Steps() < reach
	})
	return lost
}

// restore sets up saved places in a new run. It returns a note for each that could not be found.
func (s *Session) restore(saved lesson.Bookmarks, locate breakpoints.Locator) (notes []string) {
	saved.Marks, saved.Watches = slices.Clone(saved.Marks), slices.Clone(saved.Watches)
	lost := s.relocate(saved.Anchors(), locate)
	for i, mark := range saved.Marks {
		s.addMark(Mark{Name: mark.Name, Title: mark.Title, Note: mark.Note, Step: mark.At.Step})
		if lost[&saved.Marks[i].At] {
			notes = append(notes, s.say("session.mark-lost", mark.Name, mark.At.Step))
		}
	}
	notes = append(notes, s.breaks.Restore(saved, locate)...)
	s.time.GoTo(saved.Position.Step)
	return notes
}
