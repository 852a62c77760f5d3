package bookmarks

import (
	"strconv"

	"paso/machine"
	"paso/syntax/diag"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
)

// FollowTurns finds the turns of a run again after an edit, each just after the same occurrence as before. It stops at
// the first turn that can no longer be taken. The function start returns a timeline of the edited program.
func (p Places) FollowTurns(locate breakpoints.Locator, start func([]machine.Turn) *timeline.Timeline) []machine.Turn {
	old := p.Time.Turns()
	p.Marks = new(marks.List)
	for i, turn := range old {
		p.Marks.Add(marks.Mark{Name: strconv.Itoa(i), Step: turn.Step})
	}
	var turns []machine.Turn
	var shift int64 // how far the turn before has moved, which is the best guess for one whose own step was edited
	edited := start(nil)
	for i, saved := range p.Save().Marks {
		at := saved.At
		at.Step += shift
		Places{Time: edited}.renumber([]*lesson.Anchor{&at}, locate)
		if i > 0 && at.Step < turns[i-1].Step {
			break
		}
		more := append(turns, machine.Turn{Step: at.Step, Thread: old[i].Thread})
		if edited = start(more); !takes(edited, more[i]) {
			break
		}
		turns, shift = more, at.Step-old[i].Step
	}
	return turns
}

// takes moves a timeline past the last of its turns, and reports whether that turn could be taken.
func takes(t *timeline.Timeline, last machine.Turn) bool {
	t.Approach(last.Step + 1)
	return t.Steps() >= last.Step && (t.Failure() == nil || t.Failure().Kind != diag.Schedule)
}
