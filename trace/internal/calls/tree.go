package calls

import (
	"slices"

	"paso/machine"
	"paso/trace/internal/timeline"
)

// A Kind says what a row stands for.
type Kind uint8

// The kinds of row.
const (
	Running  Kind = iota // a call that is under way
	Returned             // a call that has ended
	Earlier              // a row that stands for the earlier children of a call, which are left out
	Outer                // a row that stands for the outer calls under way, which are left out
)

// A Row is a line of the tree.
type Row struct {
	// Call has its Text once the row has been described. In an Earlier row, Call is the parent of the children that are
	// left out.
	machine.Call
	Kind  Kind
	Level int
	// End is the step at which a Returned call returned. Result is its value, if any, once the row is described.
	End    int64
	Result string
	// IsAbandoned says that an exception ended the call. For a Returned call, it is set once the row is described.
	// If the exception ended the whole thread, the Kind stays Running.
	IsAbandoned bool
	// Folded says that the call's children were not looked for. Open says that some children are shown.
	Folded, Open bool
	// Current marks the innermost call under way.
	Current bool

	// frame is the call that made this call's frame and holds the result. The fields call and frame differ only for a
	// tail call.
	call, frame *call
}

// A View says how much of the tree to find.
type View struct {
	// Levels, if set, is exactly how many levels to open. Otherwise the running calls, the short calls and the
	// first OpenLevels levels are open.
	Levels, OpenLevels int
	// Rows roughly bounds the rows, Children bounds the children of one call, and Callers bounds the running calls.
	Rows, Children, Callers int
	// Opened overrides whether a call is open, and More adds to its Children. Both are keyed by a call's Start.
	Opened map[int64]bool
	More   map[int64]int
}

// shortCall is the most steps that a call may have taken to be open by default.
const shortCall = 2000

// A builder makes the rows from the last to the first. If time or room runs out, the rows nearest to the current
// step have been made.
type builder struct {
	*Finder
	View
	now, current int64
	hasDied      bool // an uncaught exception has ended the thread in view
	rows         []Row
}

// Tree returns the calls that a machine of the same run has made, around the machine's current call.
// If the pulse pauses the search, Tree returns part of the tree, and the next call continues the search.
func (f *Finder) Tree(m *machine.Machine, v View, pulse timeline.Pulse) (rows []Row, complete bool) {
	f.time.SetPulse(pulse)
	if len(f.known) > maxKnown && f.isIdle {
		f.forget()
	}
	b := &builder{Finder: f, View: v, now: m.Steps(), hasDied: m.Standing().Status == machine.ThreadFailed}
	stack := m.Calls(v.Callers+1, 0)
	if len(stack) > 0 {
		b.current = stack[0].Start
	}
	if len(stack) > v.Callers {
		top := f.remember(stack[v.Callers-1])
		b.add(top, top, 0, b.now)
		b.rows = append(b.rows, Row{Kind: Outer})
	} else {
		b.addChildren(f.root(m), 0, b.now, 0)
	}
	slices.Reverse(b.rows)
	f.isIdle = !f.time.Paused
	return b.rows, f.isIdle
}

// add makes the rows of a call, with the children that it had made by a given step.
func (b *builder) add(c, frame *call, level int, until int64) {
	row := Row{Call: c.Call, Level: level, Current: c.Start == b.current, call: c, frame: frame}
	if frame.end != 0 && frame.end <= b.now {
		row.Kind, row.End, until = Returned, frame.end, min(until, frame.end-1)
	} else {
		row.IsAbandoned = b.hasDied
	}
	open, chosen := b.Opened[c.Start]
	switch {
	case b.Levels > 0:
		open = level+1 < b.Levels
	case !chosen:
		open = until == b.now || until-c.Start <= shortCall || level < b.OpenLevels
	}
	b.Rows--
	before := len(b.rows)
	if open {
		b.addChildren(c, level+1, until, row.End)
	}
	row.Folded, row.Open = !open, len(b.rows) > before
	b.rows = append(b.rows, row)
}

// addChildren makes the rows of the calls that a parent had made by a step. The argument end is the step at which the
// parent returned, or 0.
func (b *builder) addChildren(parent *call, level int, until, end int64) {
	children, more := b.latest(parent, until, b.Children+b.More[parent.Start])
	if len(children) > 0 && end == until+1 && !b.time.Paused {
		// A child that was still under way was left by the same exception as its parent.
		if last := children[len(children)-1]; last.Tail == 0 && last.end == 0 {
			last.end = end
		}
	}
	for _, child := range slices.Backward(children) {
		if b.Rows <= 0 && until < b.now {
			more = true
			break
		}
		frame := child
		if child.Tail > 0 {
			frame = parent
		}
		b.add(child, frame, level, until)
		until = child.Start - 1
	}
	if more {
		b.rows = append(b.rows, Row{Call: parent.Call, Kind: Earlier, Level: level})
	}
}

// Describe gives rows their texts and results. If the pulse pauses the search, rows get what is known so far.
func (f *Finder) Describe(rows []Row, width int, pulse timeline.Pulse) (complete bool) {
	f.time.SetPulse(pulse)
	for i, row := range rows {
		if row.call == nil {
			continue
		}
		f.findText(row.call, width)
		rows[i].Text = row.call.Text
		if row.Kind == Returned {
			owner := row.frame
			if owner.Thread != 0 {
				owner = row.call
			}
			f.findResult(owner, row.End, width)
			rows[i].Result, rows[i].IsAbandoned = owner.result, owner.isAbandoned
		}
	}
	return !f.time.Paused
}
