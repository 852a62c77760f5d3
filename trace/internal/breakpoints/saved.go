package breakpoints

import (
	"slices"

	"paso/syntax/ast"
	"paso/trace/internal/lesson"
)

// A Locator finds a saved extent in the current source.
type Locator func(lesson.Extent) (ast.Span, bool)

// Save adds the breakpoints and watches to the bookmarks of a lesson.
func (s *Set) Save(saved *lesson.Bookmarks) {
	for _, b := range s.all {
		g := lesson.Guard{Number: b.Number, If: b.condition, After: b.after, Thread: b.thread, Disabled: b.Disabled}
		switch {
		case b.watched != nil:
			saved.Watches = append(
				saved.Watches,
				lesson.Watch{
					Guard:       g,
					Name:        b.watched.name,
					Frame:       b.watched.level,
					FrameThread: b.watched.thread,
					At:          lesson.Anchor{Step: b.watched.step},
				},
			)
		case b.span != nil:
			saved.Breakpoints = append(
				saved.Breakpoints,
				lesson.Breakpoint{Guard: g, Span: lesson.ExtentOf(s.program.File, *b.span), Use: b.use},
			)
		default:
			saved.Breakpoints = append(
				saved.Breakpoints,
				lesson.Breakpoint{Guard: g, Text: b.text, Event: b.event, Function: b.function},
			)
		}
	}
}

// Restore sets up saved breakpoints and watches, which moves the timeline to the step of each watch.
// It returns a note for each breakpoint or watch that it has to drop.
func (s *Set) Restore(saved lesson.Bookmarks, locate Locator) (notes []string) {
	highest, taken := s.LastNumber, map[int]bool{}
	again := func(t target, g lesson.Guard) {
		if g.Number < 1 || taken[g.Number] {
			g.Number = highest + 1
		}
		s.LastNumber, highest = g.Number-1, max(highest, g.Number)
		if b, _, err := s.place(t, guard{g.If, g.After, max(g.Thread, 0)}); err != nil {
			notes = append(notes, s.say("session.dropped", g.Number, err))
		} else {
			taken[b.Number] = true
			s.SetDisabled(b, g.Disabled)
		}
	}
	for _, b := range saved.Breakpoints {
		if b.Text != "" || b.Event != "" || b.Function != "" {
			again(target{text: b.Text, event: b.Event, function: b.Function}, b.Guard)
		} else if span, ok := locate(b.Span); ok {
			again(target{span: &span, use: b.Use}, b.Guard)
		} else {
			notes = append(notes, s.say("session.expression-gone", b.Number))
		}
	}
	for _, w := range saved.Watches {
		s.time.GoTo(w.At.Step)
		if s.time.Paused {
			notes = append(notes, s.say("session.watch-left-out", w.Number))
			continue
		}
		s.time.ChooseThread(w.FrameThread)
		again(target{watched: &watchedName{w.Name, s.time.Steps(), w.Frame, w.FrameThread}}, w.Guard)
		s.time.ChooseThread(0)
	}
	s.LastNumber = highest
	slices.SortFunc(s.all, func(a, b *Breakpoint) int { return a.Number - b.Number })
	return notes
}
