package layout

import (
	"slices"

	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

const (
	// The panes stand in two columns from a width of twoColumns, and in three from threeColumns.
	twoColumns   = 60
	threeColumns = 200
	// Below crampedHeight, a wide pane leaves no room for columns above it.
	crampedHeight = 11
	// From roomyHeight, a column has room for every pane.
	roomyHeight = 32
	// With three columns, the middle column has the first middlePanes panes of the right side.
	middlePanes = 2
)

// A situation is all that the table's conditions may ask about.
type situation struct {
	scene.Scene
	profile
	panes map[*pane.Kind]pane.Pane
	room  widget.Size
	focus *pane.Kind
	// demands holds what each pane demands at this step.
	demands map[*pane.Kind]demand
	// hasCursor is set while the user has a cursor in Source.
	hasCursor bool
	// fullRightSide is the height that the right side would take if each of its panes had every row that it can fill.
	fullRightSide int

	// These two describe the right side as it has been planned so far. Only a rule's crosses may read them.
	rightPanes      int
	rightIsOverfull bool
}

// A condition is a question that the table asks about a situation.
type condition func(situation) bool

// holds reports whether a condition is set and true.
func (c condition) holds(s situation) bool { return c != nil && c(s) }

// isActive reports whether a pane had something to show during the rehearsal, or has now.
func (s situation) isActive(kind *pane.Kind) bool {
	return max(s.peak(kind).activity, s.demands[kind].activity) > idle
}

// isBusy reports whether a pane matters in this part of the run.
func (s situation) isBusy(kind *pane.Kind) bool { return s.demands[kind].activity >= busy }

// rests reports whether a pane gives up its place in this part of the run.
func (s situation) rests(r *rule) bool {
	if r.kind == s.focus || r.kind == subject(s) {
		return false
	}
	return s.demands[r.kind].activity == idle || s.Presents && !s.isBusy(r.kind)
}

// need returns how many rows a pane can fill at a width, in this part of the run.
func (s situation) need(kind *pane.Kind, width int) int {
	if measurer, ok := s.panes[kind].(pane.Measurer); ok {
		return measurer.Height(s.Scene, width)
	}
	return s.demands[kind].rows
}

// A plan says which panes go in which column, from left to right. It has no sizes yet.
type plan struct {
	columns [][]*rule
	// below is the pane that has the whole width under the columns, or nil.
	below *rule
	// main is the pane that a column leaves out last, apart from the pane with the focus. It may be nil.
	main *rule
}

func (p profile) ruleOf(kind *pane.Kind) *rule {
	return &p.table[slices.IndexFunc(p.table, func(r rule) bool { return r.kind == kind })]
}

// plan chooses the panes and their columns. The pane with the focus gets a place unless it can borrow one.
func (s situation) plan(focusMayBorrow bool) plan {
	var wanted []*rule
	var wide *rule
	for i := range s.table {
		r := &s.table[i]
		hasFocus := r.kind == s.focus && (r.borrows == nil || !focusMayBorrow)
		if s.uses(r.kind) && (hasFocus || !r.onlyWithFocus && (r.wanted == nil || r.wanted(s))) {
			wanted = append(wanted, r)
			if r.wide.holds(s) && (wide == nil || hasFocus) {
				wide = r
			}
		}
	}
	if wide != nil {
		wanted = slices.DeleteFunc(wanted, func(r *rule) bool {
			return r == wide || !r.essential.holds(s) && r.kind != s.focus
		})
	}

	p := plan{columns: s.columns(wanted), below: wide, main: wide}
	isCramped := wide != nil && s.room.Height < crampedHeight
	switch {
	case isCramped && wide.urgent.holds(s):
		return plan{columns: [][]*rule{{wide}}}
	case isCramped || s.room.Width < twoColumns:
		p.columns, p.below = [][]*rule{slices.Concat(p.columns...)}, nil
		if wide != nil {
			p.columns[0] = append(p.columns[0], wide)
		}
	}
	return p
}

// columns puts each pane on its side, and then relieves or fills up the right side. The panes that rest are left out
// last, so that a pane does not change sides when another comes or goes.
func (s situation) columns(wanted []*rule) [][]*rule {
	sides := map[*rule]side{}
	for _, r := range wanted {
		sides[r] = r.side
	}
	on := func(which side) []*rule {
		return slices.DeleteFunc(slices.Clone(wanted), func(r *rule) bool { return sides[r] != which })
	}
	for _, r := range on(right) {
		if r.kind != s.focus && r.yields.holds(s) && s.isOverfull(on(right)) {
			wanted = slices.DeleteFunc(wanted, func(other *rule) bool { return other == r })
		}
	}
	s.rightPanes, s.rightIsOverfull = len(on(right)), s.isOverfull(on(right))
	for _, r := range wanted {
		if r.crosses.holds(s) {
			sides[r] = left + right - r.side
		}
	}

	hasMiddle := s.room.Width >= threeColumns && !s.Presents && len(on(right)) > middlePanes
	wanted = slices.DeleteFunc(wanted, s.rests)

	first, rest := on(left), on(right)
	slices.Reverse(first[1:]) // the table goes up the left side
	if outer := on(margin); len(outer) > 0 {
		return [][]*rule{outer, first, rest}
	}
	if hasMiddle && len(rest) > 1 {
		// The last column is never left empty.
		middle := min(middlePanes, len(rest)-1)
		return [][]*rule{first, rest[:middle:middle], rest[middle:]}
	}
	return [][]*rule{first, rest}
}

// isOverfull reports whether a column is too low to give each pane a fair share, or all it can fill if that is less.
func (s situation) isOverfull(rules []*rule) bool {
	share := func(r *rule) int { return min(s.peak(r.kind).rows, fairShare.of(s.room.Height)) }
	return stackHeight(rules, share) > s.room.Height
}

// stackHeight returns the height of panes that are stacked in one box: their rows, their titles and the bottom border.
func stackHeight(rules []*rule, rows func(*rule) int) int {
	height := 1
	for _, r := range rules {
		height += 1 + rows(r)
	}
	return height
}
