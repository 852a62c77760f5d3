// Package layout decides which panes are on the screen, where, and how large. One table says what each pane wants, and
// one algorithm reads the table for every language and every size. It needs no terminal.
package layout

import (
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
)

// A side is one of the two halves of the screen, or the margin.
type side uint8

const (
	// The left side has the program's text, and what is being done with it.
	left side = iota
	// The right side has the machine's data.
	right
	// The margin is a column to the left of both, which only a wide screen has.
	margin
)

// A rule is one row of the table: all that the layout knows about a pane. Only the first five fields are required.
type rule struct {
	kind *pane.Kind
	side side
	// least is the fewest rows in which the pane is of use.
	least int
	// priority says which panes stay when a column cannot give each its least rows. The highest stays longest.
	priority int
	// weight is the pane's share of a column's rows, relative to the other panes there.
	weight int

	// activity says how much the pane matters in a state. If it is nil, the pane is busy unless its kind says that it
	// is idle. The rehearsal smooths the answers, so they may change at every step.
	activity func(scene.Machine) activity
	// transient marks a pane of work in progress. At the end of the run it leaves at once if it is idle.
	transient bool

	// wanted reports whether the pane has a place when it is not idle. A nil condition means that it does, and the
	// pane with the focus always has a place. A condition that changes often makes the panes jump about, so prefer
	// facts from the rehearsal.
	wanted condition
	// onlyWithFocus keeps the pane away until the user goes to it.
	onlyWithFocus bool
	// wide puts the pane below the columns, with the whole width. Only the essential panes then stay above it.
	wide      condition
	essential condition
	// urgent gives a wide pane the whole of a screen that is too low for columns as well.
	urgent condition
	// yields leaves the pane out if its side is overfull.
	yields condition
	// crosses moves the pane to the other side. It is asked once the panes that yield have left.
	crosses condition
	// borrows lists, best first, the panes whose place this pane may take while it has no place of its own.
	borrows func(situation) []*pane.Kind
	// asks returns how many rows the pane asks for. If it is nil, the pane asks for all that it can fill.
	asks func(situation, column) int
	// favoured adds one to the pane's weight.
	favoured condition
	// fills gives the pane all the rows that are left over in its column, and a fair width if it is tall.
	fills bool
	// trades lets the pane and a neighbour that also trades take each other's blank rows.
	trades bool
}

// table has a row for each pane. The rows go clockwise from Source, down the right side and then up the left side,
// which is also the order in which the tab key visits them.
var table = []rule{
	{kind: pane.Source, side: left, least: 3, priority: 9, weight: 9, essential: always, asks: sourceAsks},
	{
		kind: pane.Threads, side: right, least: 2, priority: 7, weight: 7,
		activity: threadsActivity, wanted: active(pane.Threads),
	},
	{kind: pane.Bindings, side: right, least: 1, priority: 8, weight: 5, essential: always, asks: bindingsAsks},
	{
		kind: pane.Unification, side: right, least: 2, priority: 6, weight: 6,
		activity: unificationActivity, transient: true,
		wanted: unificationIsWanted, wide: unificationIsSubject, urgent: unificationIsNews, borrows: unificationBorrows,
	},
	{
		kind: pane.Store, side: right, least: 2, priority: 3, weight: 8,
		activity: storeActivity, wanted: storeIsWanted, asks: storeAsks, yields: storeYields, fills: true,
	},
	{kind: pane.Ports, side: right, least: 1, priority: 4, weight: 5, wanted: active(pane.Ports), asks: portsAsks},
	{kind: pane.Pipeline, side: right, least: 2, priority: 5, weight: 5, activity: pipelineActivity},
	{
		kind: pane.Output, side: right, least: 2, priority: 4, weight: 4,
		wanted: active(pane.Output), crosses: outputCrosses, asks: outputAsks,
	},
	{kind: pane.Calls, side: right, least: 3, priority: 12, weight: 12, onlyWithFocus: true, wide: callsAreWide},
	{
		kind: pane.Continuation, side: left, least: 2, priority: 4, weight: 4,
		activity: continuationActivity, transient: true, essential: unificationIsPresented,
		wanted: continuationIsWanted, crosses: continuationCrosses, asks: continuationAsks,
		favoured: holdsCalls,
	},
	{kind: pane.Expression, side: left, least: 1, priority: 2, weight: 2, wanted: evaluationIsWanted},
}
