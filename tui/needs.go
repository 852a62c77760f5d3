package tui

import (
	"paso/machine"
	"paso/syntax/ast"
)

const (
	// rehearsedSteps is how much of a run is looked at to size the panes, and tallestNeed where that stops mattering.
	rehearsedSteps = 300
	tallestNeed    = 20
	// Beside its rows, a unification shows what is to do and what is bound.
	unificationSummary = 2
)

// measureNeeds rehearses the start of a run to find how many rows each pane will want,
// so that the layout suits the program and yet never shifts while it is stepped
// through. A pane that the program has no use for needs none.
func measureNeeds(p *ast.Program, limits machine.Limits) map[paneID]int {
	m := machine.New(p, machine.Options{Limits: limits, Remember: true})
	uses, view := m.Uses(), machine.View{Rows: tallestNeed, Width: 1}
	rows := map[paneID]func() int{
		expressionID:   func() int { return 1 },
		continuationID: m.Depth,
		bindingsID:     func() int { return len(m.Bindings(view)) },
	}
	if uses.Store {
		rows[storeID] = func() int { return len(m.Store(view)) }
	}
	if uses.Ports {
		rows[portsID] = func() int { return len(m.Ports(view)) }
	}
	if uses.Unification {
		rows[unificationID] = func() int { return len(m.Equations(1).Rows) + unificationSummary }
	}
	if uses.Pipelines {
		rows[pipelineID], rows[outputID] = func() int { return 3 }, m.Printed
	}
	needs := map[paneID]int{sourceID: p.Shown.Lines() + 1}
	for {
		for id, count := range rows {
			if needs[id] = min(max(needs[id], count(), 1), tallestNeed); needs[id] == tallestNeed {
				delete(rows, id)
			}
		}
		if m.Done() || m.Steps() == rehearsedSteps || m.Toil() > rehearsedSteps {
			return needs
		}
		m.Run(m.Steps()+1, machine.Stops{})
	}
}
