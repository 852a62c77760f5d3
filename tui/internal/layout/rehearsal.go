package layout

import (
	"paso/machine"
	"paso/syntax/ast"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
)

const (
	// The rehearsal looks at each of the first rehearsedSteps steps.
	rehearsedSteps = 300
	// Threads may start late, so a program with threads is also sampled up to sampledSteps. Each gap between samples is
	// the steps so far divided by sampleSpacing, and there are at most mostLooks looks in all.
	sampledSteps  = 40_000
	sampleSpacing = 32
	mostLooks     = 2 * rehearsedSteps
	// listCellMatch is the rows of a match of a list cell or a pair.
	listCellMatch = 3
)

// An activity says how often a pane had something to show during the rehearsal.
type activity uint8

const (
	// An unwatched pane is taken to be active, because the program's text says that it uses the pane.
	unwatched activity = iota
	often
	seldom
	never
)

// A profile is what a rehearsal of the run's start found out. The layout follows the profile rather than the current
// step, so that it suits the program and yet does not shift while the user steps.
type profile struct {
	// table is the table of panes for the machine that the program runs on.
	table []rule
	// rows holds the most rows that each pane filled. A pane that the program has no use for has none.
	rows     map[*pane.Kind]int
	activity map[*pane.Kind]activity
	// routineUnification is the rows up to which a unification is too common in this program to be worth showing.
	routineUnification int
}

// rehearse runs the start of a program on a machine of its own.
func rehearse(program *ast.Program, limits machine.Limits, schedule machine.Schedule) profile {
	m := machine.New(program, machine.Options{Limits: limits, Schedule: schedule, Remember: true})
	p := profile{table: table, rows: map[*pane.Kind]int{}, activity: map[*pane.Kind]activity{}}
	if program.Kernel != nil {
		p.table = bookTable
	}
	// The text of a dataflow program says little: any of them may use every pane, and each call and each "=" unifies.
	// So the rehearsal lasts longer, and watches which panes are really used.
	last, watches := int64(rehearsedSteps), program.IsDataflow()
	if watches {
		last, p.routineUnification = sampledSteps, listCellMatch
	}
	uses, busyLooks := m.Uses(), map[*pane.Kind]int{}
	for _, r := range p.table {
		if r.kind.Used == nil || r.kind.Used(uses) {
			p.rows[r.kind] = 1
			if watches && r.kind.IsIdle != nil {
				busyLooks[r.kind] = 0
			}
		}
	}
	p.rows[pane.Source] = program.Shown.Lines() + 1

	looks := 1
	for ; ; looks++ {
		p.look(scene.ReadOnly(m), busyLooks)
		if m.Done() || m.Steps() >= last || m.Toil() > last || looks > mostLooks {
			break
		}
		stride := int64(1)
		if m.Steps() >= rehearsedSteps {
			stride = m.Steps() / sampleSpacing
		}
		m.Run(m.Steps()+stride, machine.Stops{})
	}
	for kind, busy := range busyLooks {
		switch {
		case busy == 0:
			p.activity[kind] = never
		case 2*busy < looks:
			p.activity[kind] = seldom
		default:
			p.activity[kind] = often
		}
	}
	return p
}

// look records how many rows each pane fills in one state, and counts the watched panes that are busy.
func (p profile) look(m scene.Machine, busyLooks map[*pane.Kind]int) {
	for kind := range busyLooks {
		if !kind.IsIdle(m) {
			busyLooks[kind]++
		}
	}
	for kind, rows := range p.rows {
		if kind.Rows != nil && rows < pane.Tallest {
			p.rows[kind] = min(max(rows, kind.Rows(m)), pane.Tallest)
		}
	}
}

func (p profile) uses(kind *pane.Kind) bool { return p.rows[kind] > 0 }

// wasBusy reports whether the rehearsal watched a pane and saw something in it.
func (p profile) wasBusy(kind *pane.Kind) bool {
	return p.activity[kind] == often || p.activity[kind] == seldom
}

// unifiesDeeply reports whether the program unifies or matches anything larger than is routine.
func (p profile) unifiesDeeply() bool {
	return p.rows[pane.Unification] > max(p.routineUnification, 1)+pane.UnificationSummary
}
