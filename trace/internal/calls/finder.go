// Package calls finds the tree of a run's calls by replay.
// A run records nothing about its calls, and only the part of the tree that is asked for is searched.
package calls

import (
	"slices"
	"sort"

	"paso/machine"
	"paso/trace/internal/timeline"
)

// A call holds what is known about one call so far. A run is deterministic, so what is known stays true.
type call struct {
	machine.Call
	// end is the step at which the call returned, or 0 if no replay has seen the return.
	// A tail call ends with the call that made its frame.
	end int64
	// children holds, in order, the direct calls that were running at any step in the range [from, to]. All the tail
	// calls of a frame are children of its first call, so that a loop does not nest.
	children []*call
	from, to int64

	result      string
	isAbandoned bool // an exception ended the call
	// width and resultWidth are the widths that Text and result were written for, or 0.
	width, resultWidth int
}

// A Finder replays a run on its own timeline, so a search can pause anywhere and never moves the user's place.
type Finder struct {
	time  *timeline.Timeline
	roots map[int64]*call // the dummy root of each thread, by the thread's number
	known map[int64]*call // the calls found so far, by the step at which each was made
	// isIdle says that no search was left unfinished, so clearing the cache would not restart a search.
	isIdle bool
}

const (
	// A search of the past first looks at firstStretch steps. Each later stretch is longer, up to longestStretch steps.
	firstStretch   = 256
	longestStretch = timeline.DefaultInterval
	// maxKnown bounds the calls that are remembered.
	maxKnown = 200_000
)

// NewFinder returns a Finder that replays on a timeline, which must not be the user's.
func NewFinder(own *timeline.Timeline) *Finder {
	f := &Finder{time: own}
	f.forget()
	return f
}

func (f *Finder) forget() {
	f.roots, f.known = map[int64]*call{}, map[int64]*call{}
}

// root returns a dummy call whose children are the outermost calls of the thread in view.
func (f *Finder) root(m *machine.Machine) *call {
	if f.roots[m.Thread()] == nil {
		dummy := machine.Call{Depth: -1, Thread: m.Thread(), Start: m.Standing().Born}
		f.roots[m.Thread()] = &call{Call: dummy, from: -1, to: -1}
	}
	return f.roots[m.Thread()]
}

func (f *Finder) remember(found machine.Call) *call {
	c := f.known[found.Start]
	if c == nil {
		c = &call{Call: found, from: -1, to: -1}
		f.known[found.Start] = c
	}
	return c
}

// reach goes to a step, and reports false if the pulse paused the replay. The next reach continues from there.
func (f *Finder) reach(step int64) bool {
	if !f.time.AskPulse(step) {
		return false
	}
	f.time.Approach(step)
	return !f.time.Paused
}

// underWay returns the child that a parent is waiting for, and the call in the frame above the parent's.
// The two differ if the child is a tail call. Either may be nil.
func (f *Finder) underWay(parent *call) (child, above *call) {
	f.time.ChooseThread(parent.Thread)
	defer f.time.ChooseThread(0)
	if first, _, ok := f.time.CallFrom(parent.Depth + 1); ok {
		above = f.remember(first)
	}
	if parent.Depth >= 0 {
		if _, latest, ok := f.time.CallFrom(parent.Depth); ok && latest.Start != parent.Start {
			return f.remember(latest), above
		}
	}
	return above, above
}

// scan returns the children of a call between the current step and a later step. It runs each child at full speed.
func (f *Finder) scan(parent *call, to int64) (children []*call) {
	for t := f.time; ; {
		child, above := f.underWay(parent)
		if child != nil && (children == nil || children[len(children)-1] != child) {
			children = append(children, child)
		}
		if t.Steps() >= to || t.Done() {
			return children
		}
		if above == nil {
			f.toCall(parent.Thread, to)
			continue
		}
		atReturn := machine.Stops{On: machine.Returns, Undelivered: true, Depth: above.Depth, Thread: parent.Thread}
		if t.Program.Kernel != nil {
			atReturn.On |= machine.Calls // on the book's machine, a last call ends its caller and takes its place
		}
		if t.Advance(to, atReturn) != 0 && (t.Program.Kernel == nil || !f.isUnderWay(above, parent)) {
			above.end = t.Steps()
		}
	}
}

func (f *Finder) isUnderWay(c, parent *call) bool {
	_, above := f.underWay(parent)
	return above == c
}

// toCall goes on to the next call that a thread makes, or some way toward it, but not past a step.
func (f *Finder) toCall(thread, to int64) {
	t := f.time
	for t.Thread() != thread && t.Steps() < to && !t.Done() {
		t.Advance(to, machine.Stops{AtSwitch: true})
	}
	if t.Steps() < to {
		t.Advance(to, machine.Stops{On: machine.Calls, AtSwitch: true})
	}
}

// joined puts together the children of two stretches that meet at a step.
func joined(earlier, later []*call) []*call {
	if len(earlier) > 0 && len(later) > 0 && earlier[len(earlier)-1] == later[0] {
		later = later[1:]
	}
	return append(earlier, later...)
}

// latest returns the last count children that a call had made by a step, and whether there may be earlier ones.
func (f *Finder) latest(parent *call, step int64, count int) (children []*call, more bool) {
	if parent.to < 0 || step < parent.from || step > parent.to+longestStretch {
		if !f.reach(step) {
			return nil, true
		}
		parent.children, parent.from, parent.to = f.scan(parent, step), step, step
	} else if step > parent.to && f.reach(parent.to) {
		parent.children, parent.to = joined(parent.children, f.scan(parent, step)), step
	}
	for stretch := int64(firstStretch); ; stretch = min(4*stretch, longestStretch) {
		children = parent.children
		// The earliest child's start is known from the stack, so the search can skip the rest of a long child.
		if len(children) > 0 {
			parent.from = min(parent.from, children[0].Start)
		}
		children = children[:sort.Search(len(children), func(i int) bool { return children[i].Start > step })]
		if len(children) > count {
			return children[len(children)-count:], true
		}
		from := max(parent.from-stretch, parent.Start)
		if parent.from == parent.Start || !f.reach(from) {
			return children, parent.from > parent.Start
		}
		parent.children, parent.from = joined(slices.Clip(f.scan(parent, parent.from)), parent.children), from
	}
}

// findText finds a call's text, with its arguments as they were when it was made.
func (f *Finder) findText(c *call, width int) {
	if c.width == width || !f.reach(c.Start) {
		return
	}
	for _, made := range f.time.Calls(1, width) {
		c.Text = made.Text
	}
	c.width = width
}

// maxResultSteps bounds how long the variable that receives a result is followed. A replay allocates its own copy of
// the variable, so checkpoints cannot shorten those steps.
const maxResultSteps = 20_000

// findResult finds the result of a call that ended at a step.
// In Oz with threads a call binds a result variable, so each tail call has a result of its own.
func (f *Finder) findResult(c *call, end int64, width int) {
	t := f.time
	if c.resultWidth == width || !f.reach(end-1) {
		return
	}
	if c.Thread == 0 {
		c.result, c.resultWidth = t.Returning(width), width
		return
	}
	c.isAbandoned = t.Advance(end, machine.Stops{On: machine.Raises}) != 0
	if !f.reach(c.Start) {
		return
	}
	promise, hasPlace := t.Promised(c.Depth)
	switch {
	case c.isAbandoned || hasPlace && end-c.Start > maxResultSteps:
		c.resultWidth = width
		return
	case hasPlace:
	case f.reach(end - 1):
		promise = t.Owed()
	default:
		return
	}
	delivered := machine.Stops{On: machine.Returns, Depth: c.Depth, Thread: c.Thread}
	for limit := end + maxResultSteps; t.Steps() < limit && !t.Done() && t.Run(limit, delivered) == 0; {
	}
	c.result, c.resultWidth = t.Fulfilled(promise, width), width
	// Run has moved the machine without telling the timeline, so go back to a step that the timeline knows.
	t.Approach(end - 1)
}
