package layout

import (
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// smallestRoom is the room for one cell of a pane with its borders, and one more across for a title.
var smallestRoom = widget.Size{4, 3}

// A Place is where the inside of a pane is, measured from the corner of the layout's room.
type Place struct {
	Kind *pane.Kind
	X, Y int
	widget.Size
}

// A Stack is panes one above another, in one box.
type Stack struct {
	Places []Place
	Top    int
	widget.Size
}

// arrange gives each pane of a plan its place. Stacks that are side by side come from left to right.
func (s situation) arrange(p plan) (stacks []Stack) {
	widths, top := s.widths(len(p.columns)), s.room.Height
	if p.below != nil {
		top = s.heightAbove(p, widths[0])
	}
	x := 0
	for i, width := range widths {
		rules, height := p.columns[i], top
		if i == 0 && s.ListsValues {
			if inset, exists := s.inset(p); exists {
				rules, height = rules[:1], top-inset.Height
			}
		}
		stacks = append(stacks, s.stack(s.fitting(rules, p.main, height), x, 0, widget.Size{width, height}))
		x += width
	}
	if p.below != nil {
		stacks = append(stacks, s.stack([]*rule{p.below}, 0, top, widget.Size{s.room.Width, s.room.Height - top}))
	}
	return stacks
}

func (s situation) stack(rules []*rule, x, y int, room widget.Size) Stack {
	stack, width := Stack{Top: y, Size: room}, room.Width-widget.Borders
	borderRows := stackHeight(rules, func(*rule) int { return 0 })
	for i, height := range s.heights(column{rules, widget.Size{width, room.Height - borderRows}}) {
		stack.Places = append(stack.Places, Place{rules[i].kind, x + 1, y + 1, widget.Size{width, height}})
		y += height + 1
	}
	return stack
}

// lend lets each pane that has no place take the place of another, which leaves every border where it is.
// The pane with the focus never lends its place.
func (s situation) lend(stacks []Stack) {
	for _, r := range s.table {
		if r.borrows == nil || !s.uses(r.kind) || placeOf(r.kind, stacks) != nil {
			continue
		}
		for _, lender := range r.borrows(s) {
			if at := placeOf(lender, stacks); at != nil && lender != s.focus {
				at.Kind = r.kind
				break
			}
		}
	}
}

// placeOf returns the place of a pane, or nil if it has none.
func placeOf(kind *pane.Kind, stacks []Stack) *Place {
	for _, stack := range stacks {
		for i, at := range stack.Places {
			if at.Kind == kind {
				return &stack.Places[i]
			}
		}
	}
	return nil
}

// Arrange returns where the panes go in a room.
func (l *Layout) Arrange(view scene.Scene, room widget.Size) []Stack {
	if room.Width < smallestRoom.Width || room.Height < smallestRoom.Height {
		return nil
	}
	s := l.situation(view, room)
	if l.Zoomed {
		return s.arrange(plan{columns: [][]*rule{{l.profile.ruleOf(l.Focus)}}})
	}
	stacks := s.arrange(s.plan(true))
	if !s.ListsValues { // the values are listed beside the panes that show them, so those panes must stay
		s.lend(stacks)
	}
	if l.profile.ruleOf(l.Focus).borrows != nil && placeOf(l.Focus, stacks) == nil {
		return s.arrange(s.plan(false))
	}
	return stacks
}

// Places returns the place of each pane that is in view.
func (l *Layout) Places(s scene.Scene, room widget.Size) (all []Place) {
	for _, stack := range l.Arrange(s, room) {
		all = append(all, stack.Places...)
	}
	return all
}

// Inset returns the room under Source in which values can be listed beside the panes that show them, if there is any.
func (l *Layout) Inset(view scene.Scene, room widget.Size) (inset widget.Size, exists bool) {
	if l.Zoomed {
		return widget.Size{}, false
	}
	s := l.situation(view, room)
	return s.inset(s.plan(true))
}
