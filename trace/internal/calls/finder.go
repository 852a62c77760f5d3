// Package calls finds the tree of a run's calls by replay. A run records nothing for it, and only the part that is asked for is found.
package calls

import (
	"slices"
	"sort"

	"paso/machine"
	"paso/trace/internal/timeline"
)

// A call is what has been found out about one. None of it ever changes.
type call struct {
	machine.Call
	// end is the step at which it returned, or 0 if that has not been seen. A tail call ends with the call that made its frame.
	end int64
	// children holds, in order, those that it had under way at any of the steps from one to another.
	// All the tail calls of a frame are children of its first call, so that a loop does not nest.
	children []*call
	from, to int64

	result      string
	isAbandoned bool // by an exception
	// These are the widths that Text and result were written for, or 0.
	width, resultWidth int
}

// A Finder replays a run on a timeline of its own, so that it can stop at any moment and leaves the user's place alone.
type Finder struct {
	time  *timeline.Timeline
	roots map[int64]*call // by thread
	known map[int64]*call // by the step that made each
	// rested says that no search was left unfinished, so that forgetting would not start one over.
	rested bool
}

const (
	// A search of the past looks at firstStretch steps, and then at ever more, up to longestStretch at a time.
	firstStretch   = 256
	longestStretch = timeline.DefaultInterval
	// mostKnown bounds the calls that are remembered.
	mostKnown = 200_000
)

// NewFinder takes a timeline that is not the user's.
func NewFinder(own *timeline.Timeline) *Finder {
	f := &Finder{time: own}
	f.forget()
	return f
}

func (f *Finder) forget() {
	f.roots, f.known = map[int64]*call{}, map[int64]*call{}
}

// root returns what stands for the caller of the outermost calls of the thread that a machine shows.
func (f *Finder) root(m *machine.Machine) *call {
	if f.roots[m.Thread()] == nil {
		f.roots[m.Thread()] = &call{Call: machine.Call{Depth: -1, Thread: m.Thread(), Start: m.Standing().Born}, from: -1, to: -1}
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

// reach goes to a step, unless the pulse stops it. Asked again, it goes on from where it was stopped.
func (f *Finder) reach(step int64) bool {
	if !f.time.AskPulse(step) {
		return false
	}
	f.time.Approach(step)
	return !f.time.Paused
}

// underWay returns the child that a call is waiting for now, and the call in the next frame above its own. Either may be nil.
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

// scan returns the children of a call from the current step to another. It goes over their insides at full speed.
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
		} else if t.Advance(to, machine.Stops{On: machine.Returns, Undelivered: true, Depth: above.Depth, Thread: parent.Thread}) != 0 {
			above.end = t.Steps()
		}
	}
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
		// The stack at the start of a stretch says when the child then under way began, so a long one is leapt over.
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

// write finds a call's text, with its arguments as they were when it was made.
func (f *Finder) write(c *call, width int) {
	if c.width == width || !f.reach(c.Start) {
		return
	}
	for _, made := range f.time.Calls(1, width) {
		c.Text = made.Text
	}
	c.width = width
}

// longestPromise is the most steps for which a result's place is followed. A replay makes its own copy of it, so they cannot be leapt over.
const longestPromise = 20_000

// writeResult finds the result of a call that ended at a step. Where records are built ahead, each tail call has its own.
func (f *Finder) writeResult(c *call, end int64, width int) {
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
	case c.isAbandoned || hasPlace && end-c.Start > longestPromise:
		c.resultWidth = width
		return
	case hasPlace:
	case f.reach(end - 1):
		promise = t.Owed()
	default:
		return
	}
	delivered := machine.Stops{On: machine.Returns, Depth: c.Depth, Thread: c.Thread}
	for limit := end + longestPromise; t.Steps() < limit && !t.Done() && t.Run(limit, delivered) == 0; {
	}
	c.result, c.resultWidth = t.Fulfilled(promise, width), width
	t.Approach(end - 1) // the timeline has not seen the steps just made
}
