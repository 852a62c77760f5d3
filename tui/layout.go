package tui

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/tui/internal/canvas"
)

// The widths from which the panes stand in two columns and in three.
const (
	twoColumns   = 60
	threeColumns = 200
	// shortestSource is how many rows Source keeps before other panes are left out.
	shortestSource = 3
	// Below crampedHeight there is room for just one pane beside Source, and that is Bindings.
	crampedHeight = 11
	borders       = 2
	// deepContinuation is the depth from which a presentation shows the continuation.
	deepContinuation = 6
)

// A placement is where the inside of a pane was drawn.
type placement struct {
	id   paneID
	x, y int
	size
}

// A plan puts panes in columns, perhaps above one that has the whole width.
type plan struct {
	columns [][]paneID
	below   []paneID
}

// used returns those of the panes that the program has a use for.
func (d *debugger) used(ids ...paneID) []paneID {
	return slices.DeleteFunc(ids, func(id paneID) bool { return d.needs[id] == 0 })
}

func (d *debugger) paneOrder() []paneID {
	return d.used(sourceID, bindingsID, unificationID, storeID, portsID, pipelineID, outputID, continuationID, expressionID)
}

func (d *debugger) plan(room size) plan {
	state := d.used(bindingsID, unificationID, storeID, portsID, pipelineID, outputID)
	var p plan
	switch {
	case d.zoomed:
		return plan{columns: [][]paneID{{d.focus}}}
	case d.program.Result == ast.ResultUnifier:
		p = plan{[][]paneID{{sourceID}, {bindingsID}}, []paneID{unificationID}}
	case d.app.Present:
		p = d.presentation()
	case room.width >= threeColumns:
		p.columns = [][]paneID{{sourceID, expressionID}, {continuationID, bindingsID}, state[1:]}
	case len(state) <= 2:
		p.columns = [][]paneID{{sourceID, expressionID}, append(state, continuationID)}
	default:
		p.columns = [][]paneID{{sourceID, expressionID, continuationID}, state}
	}
	p.columns = slices.DeleteFunc(p.columns, func(column []paneID) bool { return len(column) == 0 })
	if last := len(p.columns) - 1; !slices.Contains(append(slices.Concat(p.columns...), p.below...), d.focus) {
		p.columns[last] = append(p.columns[last], d.focus)
	}
	if p.below != nil && room.height < crampedHeight && d.focus == sourceID && d.unificationIsNews() {
		return plan{columns: [][]paneID{p.below}}
	}
	if room.width < twoColumns || p.below != nil && room.height < crampedHeight {
		p = plan{columns: [][]paneID{append(slices.Concat(p.columns...), p.below...)}}
	}
	return p
}

// unificationIsNews reports whether a screen with room for one pane should show Unification rather than Source.
func (d *debugger) unificationIsNews() bool {
	view := d.session.Machine().Equations(1)
	justChanged := slices.ContainsFunc(view.Rows, func(row machine.EquationRow) bool { return row.Changed })
	return d.source.cursorLine == 0 && (d.program.Result == ast.ResultUnifier || len(view.Rows) > 1 && (view.Outcome == machine.Running || justChanged))
}

// presentation keeps the source, the bindings, and the panes that this program is about.
func (d *debugger) presentation() plan {
	side := d.used(bindingsID, portsID, pipelineID, outputID)
	var below []paneID
	switch {
	case len(side) == 1 && d.needs[continuationID] >= deepContinuation:
		side = append(side, continuationID)
	case len(side) == 1 && d.needs[unificationID] > 1+unificationSummary:
		below = []paneID{unificationID}
	case len(side) == 1:
		side = append(side, d.used(storeID)...)
	}
	return plan{[][]paneID{{sourceID}, side}, below}
}

// weights says how eagerly each pane takes rows. The lightest are the first to be left out.
var weights = [paneCount]int{
	sourceID: 9, unificationID: 6, bindingsID: 5, pipelineID: 5, outputID: 4, continuationID: 4, storeID: 4, portsID: 3, expressionID: 2,
}

// body draws the panes, and records where.
func (d *debugger) body(room size) []canvas.Line {
	d.placed = d.placed[:0]
	if room.height < 3 || room.width < 4 {
		return make([]canvas.Line, max(room.height, 0))
	}
	p, top := d.plan(room), room.height
	widths := d.columnWidths(len(p.columns), room.width)
	if p.below != nil {
		// A unification comes first, but leaves the source a few rows; both then share what is left.
		wanted, source := d.needs[unificationID]+borders, d.source.naturalHeight(d, widths[0]-borders)+borders
		upper := max(source, d.needs[bindingsID]+borders)
		top = min(max(room.height-wanted, min(source, room.height*2/5)), upper+max(0, room.height-wanted-upper)/4)
	}
	var blocks [][]canvas.Line
	x := 0
	for i, width := range widths {
		blocks = append(blocks, d.column(p.columns[i], x, 1, size{width, top}))
		x += width
	}
	lines := canvas.Beside(blocks...)
	if p.below != nil {
		lines = append(lines, d.column(p.below, 0, 1+top, size{room.width, room.height - top})...)
	}
	return lines
}

// columnWidths gives the source what its lines need, within reason, and the rest equal shares.
func (d *debugger) columnWidths(count, total int) []int {
	if count == 1 {
		return []int{total}
	}
	first := min(max(d.source.naturalWidth(d)+borders, total*9/(10*count)), total*11/(10*count))
	if d.app.Present {
		first = min(max(first, d.source.naturalWidth(d)+borders), total*3/5)
	}
	rest := (total - first) / (count - 1)
	return append([]int{total - rest*(count-1)}, slices.Repeat([]int{rest}, count-1)...)
}

func (d *debugger) column(ids []paneID, x, y int, room size) []canvas.Line {
	ids = d.fitting(ids, room.height)
	var panels []canvas.Panel
	for i, height := range d.heights(ids, size{room.width - borders, room.height - len(ids) - 1}) {
		at := placement{ids[i], x + 1, y + 1, size{room.width - borders, height}}
		panel := canvas.Panel{Title: canvas.Text(canvas.Strong, " "+at.id.String()+" "), Height: height}
		if at.id == d.focus {
			panel.Title = canvas.Text(canvas.Accent, "["+at.id.String()+"]")
		}
		panel.Lines, panel.Detail = d.panes[at.id].draw(d, at.size)
		d.placed, panels, y = append(d.placed, at), append(panels, panel), y+height+1
	}
	return canvas.Block(canvas.Stack(panels, room.width), room.width, room.height)
}

// fitting leaves out the least needed panes until each of the rest has a title and a row or so.
func (d *debugger) fitting(ids []paneID, height int) []paneID {
	importance := func(id paneID) int {
		switch {
		case id == d.focus || id == unificationID && d.program.Result == ast.ResultUnifier:
			return 2 * weights[sourceID]
		case id == unificationID && d.needs[id] <= 1+unificationSummary:
			return 0
		case id == bindingsID && height < crampedHeight:
			return weights[sourceID] - 1
		}
		return weights[id]
	}
	for len(ids) > 1 {
		needed := 1
		for _, id := range ids {
			needed += 1 + d.leastHeight(id)
		}
		if needed <= height {
			break
		}
		least := slices.MinFunc(ids, func(a, b paneID) int { return importance(a) - importance(b) })
		ids = slices.DeleteFunc(ids, func(id paneID) bool { return id == least })
	}
	return ids
}

func (d *debugger) leastHeight(id paneID) int {
	switch id {
	case sourceID:
		return min(shortestSource, d.needs[id])
	case expressionID, portsID, bindingsID:
		return 1
	default:
		return min(2, d.needs[id])
	}
}

// heights deals rows out by weight: first up to what each pane needs, and then what is left.
func (d *debugger) heights(ids []paneID, room size) []int {
	if len(ids) == 1 {
		return []int{max(room.height, 1)}
	}
	heights, needs := make([]int, len(ids)), make([]int, len(ids))
	for i, id := range ids {
		heights[i], needs[i] = d.leastHeight(id), d.needs[id]
		if room.height -= heights[i]; id == sourceID {
			needs[i] = d.source.naturalHeight(d, room.width)
		}
	}
	for range room.height {
		hungry := func(i int) bool { return heights[i] < needs[i] }
		best := 0
		for i, id := range ids {
			lighter := (heights[i]+1)*weights[ids[best]] < (heights[best]+1)*weights[id]
			if hungry(i) && !hungry(best) || hungry(i) == hungry(best) && lighter {
				best = i
			}
		}
		heights[best]++
	}
	return heights
}
