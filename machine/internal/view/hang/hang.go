// Package hang explains why a variable has no value at the end of a run, as one chain: who would bind it, what that
// thread waits for, and so on to a cycle or to the call that dropped a variable.
//
// The threads of the chain are found in the final state. The call is found by replaying the run.
package hang

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/threads"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A chain leads from a free variable to the place to mend.
type chain struct {
	// Links is never empty. The middle of a long chain is one link that counts the threads left out.
	Links []Link
	// Suspect is the place to mend, or nil if the chain ends in no place.
	Suspect ast.Node
	// Threads holds the numbers of the threads that the links speak of, in their order.
	Threads []int64
	// IdleNote lists the threads that only wait for work, and are not in the chain. It is zero if there are none.
	IdleNote words.Message

	members, idle threadSet
	// isFromState means that the first link names no other thread, and took no replay to find.
	isFromState bool
}

// A Link is one clause of a chain. It is about the variable that the link before ends in.
type Link struct {
	Text words.Message
	// Waiter is the number of the thread whose wait the link explains, or 0.
	Waiter int64
	// Step and Node are where the link can be seen to happen. Either may be zero.
	Step int64
	Node ast.Node
}

// IsInChain reports whether the thread with a number is in the chain.
func (c *chain) IsInChain(thread int64) bool { return c.members.has(thread) }

// IsIdle reports whether the thread with a number is among those that IdleNote lists.
func (c *chain) IsIdle(thread int64) bool { return c.idle.has(thread) }

func (c *chain) name(thread int64) {
	if c.members[thread] = true; !slices.Contains(c.Threads, thread) {
		c.Threads = append(c.Threads, thread)
	}
}

// A threadSet holds threads by their numbers.
type threadSet []bool

func (s threadSet) has(number int64) bool { return number < int64(len(s)) && s[number] }

// An ending says why a path goes no further.
type ending uint8

const (
	unclaimed ending = iota // no thread would bind the last variable
	quietPort               // no thread would send to the port
	unneeded                // the last thread is lazy
	failure                 // the last thread has failed
	cycle                   // the last thread has been met before
	running                 // the last thread can still run: the program has exited, or reached a limit
)

// A path is a chain that has yet to be put into words.
type path struct {
	// first is the thread that waits for the first variable, or nil. Each other variable is awaited by the thread of
	// the dependency before.
	first        *store.Thread
	dependencies []threads.Dependency
	ending       ending
	members      threadSet
}

// longPath is a length that only a chain of threads made in a loop reaches.
const longPath = 4096

func follow(o *view.Observer, waiter *store.Thread, v store.Value) *path {
	p := &path{first: waiter, members: make(threadSet, o.Made()+1)}
	for {
		if waiter != nil {
			p.members[waiter.Number] = true
		}
		d := threads.DependencyOf(o, waiter, v)
		if len(p.dependencies) == longPath { // it may go through every thread
			p.dependencies = slices.Grow(p.dependencies, int(o.Alive()))
		}
		p.dependencies = append(p.dependencies, d)
		switch {
		case d.Role == threads.Nobody:
			return p
		case d.Role == threads.NoSender:
			p.ending = quietPort
		case p.members[d.Thread.Number]:
			p.ending = cycle
		case d.Thread.Status() == store.Failed:
			p.ending = failure
		case d.Thread.Status() != store.Waiting:
			p.ending = running
		case state.ParkedOf(d.Thread).For == store.ItsNeed:
			p.ending = unneeded
		default:
			waiter, v = d.Thread, state.ParkedOf(d.Thread).Awaits[0]
			continue
		}
		if d.Thread != nil {
			p.members[d.Thread.Number] = true
		}
		return p
	}
}

func (p *path) last() threads.Dependency { return p.dependencies[len(p.dependencies)-1] }

// waiter returns the thread that waits for the variable of dependency i, or nil.
func (p *path) waiter(i int) *store.Thread {
	if i == 0 {
		return p.first
	}
	return p.dependencies[i-1].Thread
}

// name returns what the links call the variable of dependency i.
func (p *path) name(o *view.Observer, i int) words.Message {
	v, waiter := p.dependencies[i].Variable, p.waiter(i)
	switch {
	case waiter == nil && view.Declared(v).Spelling == nil:
		return words.New("hang.gap")
	case waiter == nil:
		return threads.Described(o, v)
	case i == 0:
		return threads.Described(o.OfThread(waiter), v)
	}
	return threads.Described(o.OfThread(waiter), v, p.dependencies[i-1].Variable)
}

// An Inquiry explains the free variables of one final state.
type Inquiry struct {
	// Observer sees the final state, with all its threads.
	Observer *view.Observer
	// Replay starts the same run again. It is nil if the run cannot be replayed.
	Replay func(remember bool) Replay
	// IsInterrupted reports whether the user has stopped a replay.
	IsInterrupted func() bool

	// lacksThreads means that the Observer does not see every thread after all.
	lacksThreads bool
	// spare, if set, is a replay at step 0 for the next search to use.
	spare Replay
	// drops holds what the replays have found, by the identity of a variable.
	drops map[int64]drop
}

// Of returns the links of the chain that starts from a free variable.
func (q *Inquiry) Of(v store.Value) []Link {
	var waiter *store.Thread
	for w := v.Deref().Ref().(*store.Variable).Demand().Waiters; w != nil; w = w.Older {
		if w.Thread != nil && w.For != store.ItsNeed && w.IsLive() {
			waiter = w.Thread
		}
	}
	return q.chainOf(follow(q.Observer, waiter, v)).Links
}

// shownLinks is how many links are kept at each end of a long chain.
const shownLinks = 3

func (q *Inquiry) chainOf(p *path) *chain {
	c, count := &chain{members: p.members}, len(p.dependencies)
	for i := 0; i < count-1; i++ {
		if omitted := count - 2*shownLinks; i == shownLinks && omitted > 1 {
			c.Links = append(c.Links, Link{Text: words.New("hang.and-so-on", words.Count(omitted))})
			i += omitted
		}
		c.Links = append(c.Links, q.link(c, p, i))
	}
	q.end(c, p)
	q.countIdle(c)
	return c
}

// link puts dependency i into words, and adds its threads to the chain.
func (q *Inquiry) link(c *chain, p *path, i int) Link {
	o, d, waiter := q.Observer, p.dependencies[i], p.waiter(i)
	l := Link{Node: d.Node}
	if waiter != nil {
		o = o.OfThread(waiter)
		l.Waiter, l.Step = waiter.Number, waiter.State.At
		c.name(waiter.Number)
	}
	if d.Thread != nil {
		c.name(d.Thread.Number)
	}
	l.Text = d.Words(o, waiter, p.name(q.Observer, i))
	if d.Thread != nil && d.Thread != waiter && state.ParkedOf(d.Thread) != nil {
		l.Step, l.Node = d.Thread.State.At, writtenFocus(o.OfThread(d.Thread))
		if d.Thread.Status() == store.Waiting {
			l.Text = words.New("hang.at", l.Text, threads.PlaceOf(o, l.Node))
		}
	}
	return l
}

// end adds the last links of a chain, and finds the place to mend.
func (q *Inquiry) end(c *chain, p *path) {
	last := len(p.dependencies) - 1
	l, d := q.link(c, p, last), p.last()
	c.isFromState = len(p.dependencies) == 1 && (d.Thread == nil || d.Thread == p.first)
	switch p.ending {
	case unclaimed:
		q.endUnclaimed(c, l, d.Variable, p.name(q.Observer, last))
	case cycle:
		start := last
		for p.waiter(start) != d.Thread {
			start--
		}
		if start == last { // the thread waits for itself
			c.Links, c.Suspect = append(c.Links, l), d.Node
			return
		}
		names := words.List(len(p.dependencies)-start, func(i int) words.Message {
			return threads.InSentence(q.Observer, p.waiter(start+i))
		})
		var id words.ID
		switch d.Role {
		case threads.LockOwner:
			id = "hang.cycle-of-locks"
		case threads.Sender:
			id = "hang.cycle-of-ports"
		default:
			id = "hang.cycle"
		}
		l.Text = words.New(id, threads.InSentence(q.Observer, d.Thread), names, p.name(q.Observer, last))
		c.Links, c.Suspect = append(c.Links, l), writtenFocus(q.Observer.OfThread(p.waiter(last)))
	case failure:
		c.Links, c.Suspect = append(c.Links, l), l.Node
	case quietPort, unneeded, running:
		c.Links = append(c.Links, l)
	}
}

// endUnclaimed ends a chain at a variable that no thread would bind. The link l says what the state alone tells.
func (q *Inquiry) endUnclaimed(c *chain, l Link, v store.Value, name words.Message) {
	found := q.dropOf(v)
	binder, _ := threads.UsesOf(q.Observer, v)
	switch {
	case found.holder != nil:
		held := found.holder.link(q.Observer, name)
		held.Waiter = l.Waiter
		c.Links = append(c.Links, held)
		c.name(found.holder.thread)
		if found.reader != nil {
			c.Links = append(c.Links, found.reader.readerLink(q.Observer))
			c.name(found.reader.thread)
		}
		c.Suspect, c.isFromState = c.Links[len(c.Links)-1].Node, false
		return
	case !found.gaveUp.IsZero():
		l.Text, c.isFromState = found.gaveUp, false
	case binder != nil:
		l.Text, l.Node = words.New("hang.never-reached", threads.PlaceOf(q.Observer, binder), name), binder
		c.Suspect, c.isFromState = binder, false
	case l.Text.IsZero() && q.Replay == nil:
		l.Text = words.New("fault.blocked-hint")
	case l.Text.IsZero():
		l.Text = words.New("hang.nobody", name)
	}
	c.Links = append(c.Links, l)
}

func (q *Inquiry) countIdle(c *chain) {
	idle := slices.DeleteFunc(threads.Known(q.Observer), func(t *store.Thread) bool {
		return c.IsInChain(t.Number) || !threads.IsIdle(t)
	})
	c.idle = make(threadSet, len(c.members))
	for _, t := range idle {
		c.idle[t.Number] = true
	}
	if len(idle) > 0 {
		names := words.List(len(idle), func(i int) words.Message {
			return threads.InSentence(q.Observer, idle[len(idle)-1-i])
		})
		c.IdleNote = words.New("hang.idle", words.Count(len(idle)), names)
	}
}
