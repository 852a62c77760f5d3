package layout

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/tui/internal/canvas"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A Layout holds one pane of each kind in the table, and knows which has the focus.
type Layout struct {
	// Focus is the pane that the keys act on. While Zoomed is set, that pane has the whole room.
	Focus  *pane.Kind
	Zoomed bool

	panes map[*pane.Kind]pane.Pane
	// program is the program that the profile was measured for.
	program *ast.Program
	turns   machine.Turns
	profile profile
}

// New returns a layout with the focus on Source. It must be fitted to a program before it draws.
func New() *Layout {
	l := &Layout{Focus: pane.Source, panes: map[*pane.Kind]pane.Pane{}}
	for _, r := range slices.Concat(table, bookTable) {
		l.panes[r.kind] = r.kind.New()
	}
	return l
}

// Fit rehearses a program to size the panes for it, and reports whether the program or its turns are new.
func (l *Layout) Fit(program *ast.Program, limits machine.Limits, schedule machine.Schedule) (isNew bool) {
	if l.program == program && l.turns == schedule.Turns {
		return false
	}
	for kind, p := range l.panes {
		if _, knowsThePast := p.(pane.Historian); knowsThePast && l.turns != schedule.Turns {
			l.panes[kind] = kind.New()
		}
	}
	l.turns = schedule.Turns
	l.program, l.profile = program, rehearse(program, limits, schedule)
	l.Source().Reset()
	if !l.Uses(l.Focus) {
		l.Focus = pane.Source
	}
	return true
}

// Fresh returns a layout that is fitted to the same program, with panes that have not been scrolled.
func (l *Layout) Fresh() *Layout {
	fresh := New()
	fresh.program, fresh.turns, fresh.profile = l.program, l.turns, l.profile
	return fresh
}

// Uses reports whether the program has any use for a pane.
func (l *Layout) Uses(kind *pane.Kind) bool { return l.profile.uses(kind) }

// Expects reports whether the rehearsal suggests that a pane will have something to show.
func (l *Layout) Expects(kind *pane.Kind) bool {
	return l.profile.peak(kind).activity > idle
}

// Source returns the Source pane.
func (l *Layout) Source() *pane.SourcePane { return l.panes[pane.Source].(*pane.SourcePane) }

// Store returns the Store pane.
func (l *Layout) Store() *pane.StorePane { return l.panes[pane.Store].(*pane.StorePane) }

// Calls returns the Calls pane.
func (l *Layout) Calls() *pane.CallsPane { return l.panes[pane.Calls].(*pane.CallsPane) }

// SceneOf completes a scene for one pane.
func (l *Layout) SceneOf(kind *pane.Kind, s scene.Scene) scene.Scene {
	s.HasFocus, s.IsZoomed, s.MostRows = kind == l.Focus, l.Zoomed, l.profile.peak(kind).rows
	s.ThreadsAreListed = l.Expects(pane.Threads)
	return s
}

func (l *Layout) situation(view scene.Scene, room widget.Size) situation {
	s := situation{Scene: view, profile: l.profile, panes: l.panes, room: room, focus: l.Focus}
	s.hasCursor, s.demands = l.Source().HasCursor(), map[*pane.Kind]demand{}
	var rightSide []*rule
	for i, r := range s.table {
		if !s.uses(r.kind) {
			continue
		}
		s.demands[r.kind] = s.demandOf(&s.table[i], view)
		if r.side == right && !r.onlyWithFocus {
			rightSide = append(rightSide, &s.table[i])
		}
	}
	s.fullRightSide = stackHeight(rightSide, func(r *rule) int { return s.peak(r.kind).rows })
	return s
}

// Settle makes each pane in view remember the position that Draw is about to show.
func (l *Layout) Settle(s scene.Scene, places []Place) {
	for _, at := range places {
		if scroller, ok := l.panes[at.Kind].(pane.Scroller); ok {
			scroller.Settle(l.SceneOf(at.Kind, s), at.Size)
		}
	}
}

// CatchUp lets the panes in view search the past for a moment, and reports whether all are now up to date.
func (l *Layout) CatchUp(s scene.Scene, places []Place, past pane.Past) (done bool) {
	done = true
	for _, at := range places {
		if historian, ok := l.panes[at.Kind].(pane.Historian); ok {
			done = historian.CatchUp(l.SceneOf(at.Kind, s), at.Size, past) && done
		}
	}
	return done
}

// Draw returns the panes in their boxes. The lines of an inset, if there are any, go under Source.
func (l *Layout) Draw(s scene.Scene, room widget.Size, inset ...canvas.Line) []canvas.Line {
	lines := append(make([]canvas.Line, max(room.Height-len(inset), 0)), inset...)
	for _, stack := range l.Arrange(s, room) {
		for i, line := range l.DrawStack(s, stack) {
			lines[stack.Top+i] = lines[stack.Top+i].Join(line)
		}
	}
	return lines
}

// DrawStack returns the panes of one stack, in their box.
func (l *Layout) DrawStack(s scene.Scene, stack Stack) []canvas.Line {
	var panels []canvas.Panel
	for _, at := range stack.Places {
		title := at.Kind.TitleIn(s).In(s.Locale)
		panel := canvas.Panel{Title: canvas.Text(canvas.Strong, " "+title+" "), Height: at.Height}
		if at.Kind == l.Focus {
			panel.Title = canvas.Text(canvas.Accent, "["+title+"]")
		}
		panel.Lines, panel.Detail = l.panes[at.Kind].Draw(l.SceneOf(at.Kind, s), at.Size)
		panels = append(panels, panel)
	}
	return canvas.Block(canvas.Stack(panels, stack.Width), stack.Width, stack.Height)
}
