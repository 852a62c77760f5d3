package layout

import "paso/tui/internal/pane"

// shortestTrade is the fewest steps for which a traded border stays where it is.
const shortestTrade = 8

// A trade is two neighbours that share a border which may move.
type trade struct {
	// upper and lower hold the rows that each pane fills at each step.
	upper, lower []int
	// dealt is the rows that the upper pane has without trading, and both is the rows of the two panes together.
	dealt, both int
}

// trade moves the border between neighbours that trade, so that a pane that is cut off gets the other's blank rows.
func (s situation) trade(c column, heights []int) {
	for i := range len(c.rules) - 1 {
		if upper, lower := c.rules[i], c.rules[i+1]; upper.trades && lower.trades {
			t := trade{s.parts[upper.kind].steps, s.parts[lower.kind].steps, heights[i], heights[i] + heights[i+1]}
			heights[i] = t.rowsAt(s.Machine.Steps())
			heights[i+1] = t.both - heights[i]
		}
	}
}

// rowsAt returns the upper pane's rows at a step.
func (t trade) rowsAt(step int64) int {
	for from := 0; from < len(t.upper); {
		rows, to := t.hold(from)
		if step < int64(to) {
			return rows
		}
		from = to
	}
	return t.dealt
}

// hold returns the upper pane's rows from a step on, and the first step that those rows do not suit.
func (t trade) hold(from int) (rows, to int) {
	// To suit all the steps so far, the upper pane must have between least and most rows.
	least, most := 1, t.both
	rows = t.dealt
	for to = from; to < len(t.upper); to++ {
		needs, leaves := t.upper[to], t.both-t.lower[to]
		limit := leaves
		if needs > leaves || max(t.upper[to], t.lower[to]) == pane.Tallest { // no border shows both whole
			needs, limit = min(needs, t.dealt), t.dealt
		}
		if to-from >= shortestTrade && (limit < least || needs > max(least, most)) {
			break
		}
		least, most = max(least, needs), min(most, limit)
		rows = min(rows, leaves)
	}
	return max(rows, least), to
}
