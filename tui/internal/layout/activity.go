package layout

import (
	"slices"

	"paso/machine"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
)

// An activity says how much a pane matters in a state.
type activity uint8

const (
	// An idle pane is empty or stale, and gives up its place.
	idle activity = iota
	// A quiet pane shows little that the other panes do not. A presentation leaves it out.
	quiet
	busy
	// A crowded pane is busy, and can fill more than manyRows rows.
	crowded
)

const manyRows = 6

// A demand is how much a pane matters, and how many rows it can fill.
type demand struct {
	activity activity
	rows     int
}

// atLeast returns a demand that satisfies both d and other.
func (d demand) atLeast(other demand) demand {
	return demand{max(d.activity, other.activity), max(d.rows, other.rows)}
}

// activityIn returns how much a pane matters in a state, without counting its rows.
func (r *rule) activityIn(m scene.Machine) activity {
	switch {
	case r.activity != nil:
		return r.activity(m)
	case r.kind.IsIdle != nil && r.kind.IsIdle(m):
		return idle
	}
	return busy
}

// demandIn measures a pane in a state, and returns at least the given rows. Counting rows is slow, so it is left out
// where it would change nothing.
func (r *rule) demandIn(m scene.Machine, rows int) demand {
	d := demand{r.activityIn(m), max(rows, 1)}
	if r.kind.Rows != nil && rows < pane.Tallest {
		d.rows = min(max(r.kind.Rows(m), d.rows), pane.Tallest)
	}
	if d.activity == busy && d.rows > manyRows {
		d.activity = crowded
	}
	return d
}

// continuationActivity is busy once the continuation holds a call.
func continuationActivity(m scene.Machine) activity {
	switch {
	case m.Depth() == 0 && !isUnderWay(m.Equations(1)): // Unification may need to borrow the place
		return idle
	case m.Depth() > 0 && len(m.Calls(1, 0)) > 0:
		return busy
	}
	return quiet
}

// unificationActivity is idle while the equations are those of an earlier step.
func unificationActivity(m scene.Machine) activity {
	if equations := m.Equations(1); hasChanged(equations) || equations.Outcome == machine.Running {
		return busy
	}
	return idle
}

func hasChanged(equations machine.Equations) bool {
	return slices.ContainsFunc(equations.Rows, func(row machine.EquationRow) bool { return row.Changed })
}

// threadsActivity is also busy at the end of a run that leaves one of its threads waiting.
func threadsActivity(m scene.Machine) activity {
	if !pane.Threads.IsIdle(m) || m.Done() && m.ThreadsMade() > 1 && m.Roster().Unfinished > 0 {
		return busy
	}
	return idle
}

// pipelineActivity is idle before a pipeline starts, and after its last stage.
func pipelineActivity(m scene.Machine) activity {
	if p := m.Pipeline(1); p.Done < len(p.Stages) {
		return busy
	}
	return idle
}

// glance is enough of the store to tell whether it is worth drawing. Its width is about that of a value in Bindings.
var glance = machine.GraphView{Nodes: 12, Width: 24}

// storeActivity is idle if a picture would hold only the values being computed, which Expression shows too. It is quiet
// if each named value fits on a line and has one name, because Bindings then shows as much.
func storeActivity(m scene.Machine) activity {
	most := idle
	for _, n := range m.Graph(glance) {
		switch {
		case n.Names == nil && n.Alias == "":
		case n.Kind != machine.SmallNode || len(n.Names) > 1:
			return busy
		default:
			most = quiet
		}
	}
	return most
}
