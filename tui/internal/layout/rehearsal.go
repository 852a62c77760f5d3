package layout

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
)

const (
	// The rehearsal looks at each of the first rehearsedSteps steps.
	rehearsedSteps = 300
	// It then samples the run up to sampledSteps. Each gap between samples is the steps so far divided by
	// sampleSpacing, and there are at most mostLooks looks in all.
	sampledSteps  = 40_000
	sampleSpacing = 32
	mostLooks     = 2 * rehearsedSteps
	// listCellMatch is the rows of a match of a list cell or a pair.
	listCellMatch = 3
	// unforeseenRows is the rows of a pane that has something to show where the rehearsal saw nothing.
	unforeseenRows = 4
)

// A profile is what a rehearsal of the run's start found out. The layout follows the profile rather than the current
// step, so that it suits each part of the run and yet seldom shifts while the user steps.
type profile struct {
	// table is the table of panes for the machine that the program runs on.
	table []rule
	// parts has an entry for each pane that the program has a use for.
	parts map[*pane.Kind]*part
	// windowEnds holds the last step of each window, and looks counts the looks in all windows.
	windowEnds []int64
	looks      int
	// routineUnification is the rows up to which a unification is too common in this program to be worth showing.
	routineUnification int
}

// A part is what one pane did in the rehearsal.
type part struct {
	// windows holds the pane's demand in each window, and peak is the most that it demanded at any look.
	windows []demand
	peak    demand
	// idleLooks counts the looks at which the pane was idle.
	idleLooks int
	// steps holds the rows that a pane that trades filled at each of the first steps.
	steps []int
}

// rehearse runs the start of a program on a machine of its own.
func rehearse(program *ast.Program, limits machine.Limits, schedule machine.Schedule) profile {
	m := machine.New(program, machine.Options{Limits: limits, Schedule: schedule, Remember: true})
	p := profile{table: table, parts: map[*pane.Kind]*part{}}
	if program.Kernel != nil {
		p.table = bookTable
	}
	if program.IsDataflow() { // each call and each "=" unifies
		p.routineUnification = listCellMatch
	}
	uses := m.Uses()
	for _, r := range p.table {
		if r.kind.Used == nil || r.kind.Used(uses) {
			p.parts[r.kind] = &part{}
		}
	}
	for {
		p.look(scene.ReadOnly(m))
		if m.Done() || m.Steps() >= sampledSteps || m.Toil() > sampledSteps || p.looks > mostLooks {
			break
		}
		stride := int64(1)
		if m.Steps() >= rehearsedSteps {
			stride = m.Steps() / sampleSpacing
		}
		m.Run(m.Steps()+stride, machine.Stops{})
	}
	p.parts[pane.Source].peak.rows = program.Shown.Lines() + 1
	for _, part := range p.parts {
		bridgeLulls(part.windows)
		levelSpells(part.windows)
	}
	return p
}

// look records the demand of each pane in one state.
func (p *profile) look(m scene.Machine) {
	if p.looks%windowLooks == 0 {
		p.windowEnds = append(p.windowEnds, 0)
		for _, part := range p.parts {
			part.windows = append(part.windows, demand{})
		}
	}
	window := len(p.windowEnds) - 1
	p.windowEnds[window] = m.Steps()
	p.looks++
	for kind, part := range p.parts {
		var d demand
		if r := p.ruleOf(kind); r.trades && m.Steps() == int64(len(part.steps)) {
			d = r.demandIn(m, 0)
			part.steps = append(part.steps, d.rows)
		} else {
			d = r.demandIn(m, part.windows[window].rows)
		}
		if d.activity == idle {
			part.idleLooks++
		}
		part.windows[window], part.peak = part.windows[window].atLeast(d), part.peak.atLeast(d)
	}
}

// foreseen returns what the rehearsal says of a pane at a step. Past the rehearsal, a pane keeps its greatest demand.
func (p profile) foreseen(kind *pane.Kind, step int64) demand {
	if window, _ := slices.BinarySearch(p.windowEnds, step); window < len(p.windowEnds) {
		return p.parts[kind].windows[window]
	}
	return p.peak(kind)
}

// demandOf returns what a pane demands in a scene. That is what the rehearsal foresaw, unless the pane matters more
// than that, or the run is over.
func (p profile) demandOf(r *rule, s scene.Scene) demand {
	d := p.foreseen(r.kind, s.Machine.Steps())
	switch {
	case r.transient && s.HasFinished() && r.activityIn(s.Machine) == idle:
		d.activity = idle
	case d.activity < busy:
		if now := r.activityIn(s.Machine); now > d.activity {
			d = demand{now, max(p.peak(r.kind).rows, unforeseenRows)}
		}
	}
	return d
}

func (p profile) uses(kind *pane.Kind) bool { return p.parts[kind] != nil }

// peak returns the most that a pane demanded. A pane that the program has no use for demands nothing.
func (p profile) peak(kind *pane.Kind) demand {
	if !p.uses(kind) {
		return demand{}
	}
	return p.parts[kind].peak
}

// isSeldomActive reports whether a pane was idle at most of the looks.
func (p profile) isSeldomActive(kind *pane.Kind) bool { return 2*p.parts[kind].idleLooks > p.looks }

// unifiesDeeply reports whether the program unifies or matches anything larger than is routine.
func (p profile) unifiesDeeply() bool {
	return p.peak(pane.Unification).rows > max(p.routineUnification, 1)+pane.UnificationSummary
}
