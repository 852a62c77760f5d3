package layout

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

// A fraction is a part of a width or a height.
type fraction struct{ numerator, denominator int }

func (f fraction) of(whole int) int { return whole * f.numerator / f.denominator }

var (
	half    = fraction{1, 2}
	third   = fraction{1, 3}
	quarter = fraction{1, 4}

	// fairShare is the part of a column that any pane may expect.
	fairShare = quarter
	// Beside a large picture, Ports asks for this part of the column.
	portsBesidePicture = fraction{1, 5}
	// The first column is as wide as Source needs, between these parts of an equal share of the width.
	narrowestFirst, widestFirst = fraction{9, 10}, fraction{11, 10}
	// In a presentation, the first column may take this part of the whole width, so that lines need not wrap.
	widestPresented = fraction{3, 5}
	// A wide pane leaves this part of the height to Source, if Source can fill it.
	keptAbove = fraction{2, 5}
	// The columns above a wide pane get this part of the rows that nobody needs.
	spareAbove = quarter
	// Source keeps this part of the height above a list of values.
	keptAboveList = third
)

const (
	// A pane that fills its column and needs pictureHeight rows has pictures to draw, and gets an equal
	// share of the width.
	pictureHeight = 9
	// Source has at least glimpsedSource rows above a list of values.
	glimpsedSource = 4
	// The weight of the pane with the focus is multiplied by expandedWeight once the user has opened a value in it.
	expandedWeight = 4
	// Of the rows that no pane asks for, each pane may take slackRows, in which long values wrap.
	slackRows = 2
)

// A column is panes one above another, and the room inside their borders that they share.
type column struct {
	rules []*rule
	widget.Size
}

func (c column) has(kind *pane.Kind) bool {
	return slices.ContainsFunc(c.rules, func(r *rule) bool { return r.kind == kind })
}

// widths gives the first column what Source needs, within bounds, and the other columns equal shares.
func (s situation) widths(count int) []int {
	total := s.room.Width
	if count == 1 {
		return []int{total}
	}
	if s.Program.Kernel != nil {
		return s.bookWidths(count)
	}
	source := s.panes[pane.Source].(pane.Measurer).Width(s.Scene) + widget.Borders
	first := min(max(source, narrowestFirst.of(total)/count), widestFirst.of(total)/count)
	if slices.ContainsFunc(table, func(r rule) bool { return r.fills && s.peak(r.kind).rows >= pictureHeight }) {
		first = min(first, total/count)
	}
	if s.Presents {
		first = min(max(first, source), widestPresented.of(total))
	}
	rest := (total - first) / (count - 1)
	return append([]int{total - rest*(count-1)}, slices.Repeat([]int{rest}, count-1)...)
}

// heightAbove returns the height of the columns above a wide pane, which gets its rows first.
func (s situation) heightAbove(p plan, firstWidth int) int {
	rest := s.room.Height - s.peak(p.below.kind).rows - widget.Borders
	source := s.need(pane.Source, firstWidth-widget.Borders) + widget.Borders
	wanted := max(source, s.peak(p.columns[len(p.columns)-1][0].kind).rows+widget.Borders)
	return min(max(rest, min(source, keptAbove.of(s.room.Height))), wanted+spareAbove.of(max(0, rest-wanted)))
}

// inset returns the room under Source in which values can be listed beside the panes that show them, if there is any.
func (s situation) inset(p plan) (inset widget.Size, exists bool) {
	if len(p.columns) < 2 || p.below != nil || s.room.Height < crampedHeight {
		return widget.Size{}, false
	}
	width := s.widths(len(p.columns))[0]
	source := min(keptAboveList.of(s.room.Height)-widget.Borders, s.need(pane.Source, width-widget.Borders))
	return widget.Size{width, s.room.Height - max(source, glimpsedSource) - widget.Borders}, true
}

func (s situation) leastRows(r *rule) int {
	if r.kind.Rows == nil {
		return min(r.least, s.peak(r.kind).rows)
	}
	return min(r.least, s.demands[r.kind].rows)
}

// fitting leaves out the panes of lowest priority until each of the rest has its least rows in a height.
func (s situation) fitting(rules []*rule, main *rule, height int) []*rule {
	priority := func(r *rule) int {
		switch {
		case r.kind == s.focus:
			return math.MaxInt
		case r == main:
			return math.MaxInt - 1
		}
		return r.priority
	}
	for len(rules) > 1 && stackHeight(rules, s.leastRows) > height {
		lowest := slices.MinFunc(rules, func(a, b *rule) int { return cmp.Compare(priority(a), priority(b)) })
		rules = slices.DeleteFunc(rules, func(r *rule) bool { return r == lowest })
	}
	return rules
}

// steadiest returns the greatest demands of a column's panes if it has room for them, so that its borders move only
// when a pane is short of rows. Otherwise it returns the demands at this step.
func (s situation) steadiest(c column) map[*pane.Kind]demand {
	current, rows := s.demands, 0
	s.demands = maps.Clone(current)
	for _, r := range c.rules {
		s.demands[r.kind] = current[r.kind].atLeast(s.peak(r.kind))
		rows += s.need(r.kind, c.Width)
	}
	if rows > c.Height {
		return current
	}
	return s.demands
}

// heights shares out a column's rows. Each pane starts with its least rows. The rest are dealt by weight: first up to
// what each pane asks for, then to a busy pane that fills the column, then up to a little more than each can fill.
// What is left goes to the tallest pane.
func (s situation) heights(c column) []int {
	if len(c.rules) == 1 {
		return []int{max(c.Height, 1)}
	}
	s.demands = s.steadiest(c)
	count, spare := len(c.rules), c.Height
	heights, asked, weights := make([]int, count), make([]int, count), make([]int, count)
	needed := make([]int, count)
	for i, r := range c.rules {
		needed[i] = s.need(r.kind, c.Width)
		heights[i], asked[i], weights[i] = s.leastRows(r), needed[i], r.weight
		spare -= heights[i]
		if r.favoured.holds(s) {
			weights[i]++
		}
		if expander, ok := s.panes[r.kind].(pane.Expander); ok && r.kind == s.focus && expander.IsExpanded() {
			asked[i], weights[i] = pane.Tallest, expandedWeight*r.weight
		} else if r.asks != nil {
			asked[i] = r.asks(s, c)
		}
	}
	deal := func(takes func(i int) bool) {
		for ; spare > 0; spare-- {
			best := -1
			for i := range heights {
				if takes(i) && (best < 0 || (heights[i]+1)*weights[best] < (heights[best]+1)*weights[i]) {
					best = i
				}
			}
			if best < 0 {
				return
			}
			heights[best]++
		}
	}
	deal(func(i int) bool { return heights[i] < asked[i] })
	deal(func(i int) bool { return c.rules[i].fills && s.isBusy(c.rules[i].kind) })
	deal(func(i int) bool { return heights[i] < needed[i] })
	deal(func(i int) bool { return heights[i] < max(needed[i], asked[i])+slackRows })
	deal(func(i int) bool { return c.rules[i].fills })
	heights[slices.Index(heights, slices.Max(heights))] += max(spare, 0)
	s.trade(c, heights)
	return heights
}
