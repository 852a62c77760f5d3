package state

import (
	"cmp"
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/diag"
)

// A Scheduler is the part of a dataflow program's state that says which thread runs. What it points to is either
// immutable or held in places of the store, so a checkpoint costs nothing for threads that do not move.
type Scheduler struct {
	// Current is the thread in the registers. A thread that stops stays Current until the step that switches.
	// Current is nil if the program has no threads.
	Current *store.Thread
	// SliceEnd is the step after which Current gives way. Stopped is the step at which its previous turn ended.
	SliceEnd, Stopped int64
	// LastStandstill is the latest step that woke or resumed a thread, and so left the control where it already was.
	// A breakpoint there has fired already, and must not fire again.
	LastStandstill int64
	// Front and Back are the ends of the queue of ready threads.
	Front, Back *store.Thread
	// Queued counts the ready threads, and QueuedLazy counts the lazy threads among them.
	Queued, QueuedLazy int
	// Wakings holds the variables whose waiters are yet to be woken, from WakingsDone on.
	Wakings     []Waking
	WakingsDone int
	Sleepers    *Sleeper
	Clock       int64 // in milliseconds

	// Made counts the threads. Of those that have not ended, Unneeded counts the lazy threads that wait to be needed,
	// and Alive the others.
	// Newest leads to all the older threads, if the run remembers them.
	Made, Alive, Unneeded int64
	Newest                *store.Thread
	// Blocks holds the threads of the top-level blocks that have started, and TopEnv the scopes that they made.
	Blocks []*store.Thread
	TopEnv *store.Env

	// ScheduleRandom draws slices and threads under a seed. ProgramRandom draws the program's own random numbers.
	ScheduleRandom, ProgramRandom Random
	Errors                        *ThreadError
	HasEnded                      bool
	ExitStatus                    int
}

// A Parked is a thread that is not running.
type Parked struct {
	store.Site
	Thread
	// Awaits holds the variables that the thread waits for, before dereferencing. For is the event that it waits for.
	Awaits []value
	For    store.Awaited
	// IsLazy means that the thread has not started, and will not start until the variable in Awaits is needed.
	IsLazy  bool
	Until   int64 // the time at which the thread wakes, if it sleeps
	Stopped int64 // the step at which the thread stopped
	// Next holds the following thread in the queue of ready threads.
	Next store.Place
	// Waiting is room for the Demand of the one variable whose value the thread waits for.
	Waiting store.DemandWithWaiter
}

// AsValue implements store.Ref.
func (p *Parked) AsValue() value { return p.ValueOf(p) }

// With returns the State of a thread that is parked as p, and has a status.
func (p *Parked) With(status store.Status) value { return p.AsValue().With(int64(status)) }

// Empty readies a Parked to be used again, keeping its memory. Its Mode, Control, Result and Env are yet to be set.
func (p *Parked) Empty() {
	if len(p.Frames) > 0 {
		clear(p.Frames)
		clear(p.Values)
		p.Frames, p.Values = p.Frames[:0], p.Values[:0]
	}
	if p.frozen.depth > 0 || p.Comparison != nil {
		p.frozen, p.Comparison = segment{}, nil
	}
	for i := range p.Awaits {
		p.Awaits[i] = value{}
	}
	p.Awaits, p.For, p.IsLazy, p.Until, p.Stopped = p.Awaits[:0], store.ItsValue, false, 0, 0
	if p.Waiting.Waiters != nil {
		p.Waiting = store.DemandWithWaiter{}
	}
}

// Following returns the thread after t in the queue of ready threads, or nil.
func Following(t *store.Thread) *store.Thread {
	next, _ := ParkedOf(t).Next.Value.AsThread()
	return next
}

// ParkedOf returns what a thread was doing when it stopped, or nil if it is running or done.
func ParkedOf(t *store.Thread) *Parked {
	parked, _ := t.State.Value.Owner().(*Parked)
	return parked
}

// A Waking is an event that has happened to a variable, with the variable's waiters at the time.
// A binding wakes all the waiters. Any other event wakes only those that wait for that event.
type Waking struct {
	Variable value
	Event    store.Awaited
	Waiters  *store.Waiter
	By       *Code // the code that bound the variable, if known
}

func (k *Waking) concerns(w *store.Waiter) bool {
	return w.Thread != nil && (k.Event == store.ItsValue || w.For == k.Event) && w.IsLive()
}

// IsDue reports whether a thread is still waiting for the event.
func (k *Waking) IsDue() bool {
	for w := k.Waiters; w != nil; w = w.Older {
		if k.concerns(w) {
			return true
		}
	}
	return false
}

// InOrder appends the threads that are still waiting for the event, in the order in which they began to wait.
func (k *Waking) InOrder(waiters []*store.Waiter) []*store.Waiter {
	for w := k.Waiters; w != nil; w = w.Older {
		if k.concerns(w) {
			waiters = append(waiters, w)
		}
	}
	if len(waiters) > 1 {
		slices.SortFunc(waiters, func(a, b *store.Waiter) int {
			return cmp.Or(cmp.Compare(a.Since, b.Since), cmp.Compare(a.Thread.Number, b.Thread.Number))
		})
	}
	return waiters
}

// A ThreadError is an error that ended a thread, and leads to those before it.
type ThreadError struct {
	Err    *diag.Error
	Thread int64
	Step   int64
	Older  *ThreadError
}

// A Sleeper is the root of a leftist heap of sleeping threads, the first to wake on top.
type Sleeper struct {
	Thread       *store.Thread
	Until, Since int64
	left, right  *Sleeper
	rank         int
}

// Merge returns a heap of the sleepers of both heaps, and changes neither.
func (s *Sleeper) Merge(other *Sleeper) *Sleeper {
	switch {
	case s == nil:
		return other
	case other == nil:
		return s
	case other.Until < s.Until || other.Until == s.Until && other.Since < s.Since:
		s, other = other, s
	}
	root := *s
	root.right = s.right.Merge(other)
	if root.left == nil || root.left.rank < root.right.rank {
		root.left, root.right = root.right, root.left
	}
	root.rank = 0
	if root.right != nil {
		root.rank = root.right.rank + 1
	}
	return &root
}

// Rest returns the heap without its root.
func (s *Sleeper) Rest() *Sleeper { return s.left.Merge(s.right) }

// A Random is a SplitMix64 generator. It is written out here because a seed must give the same run in every release.
type Random uint64

// Next returns the next 64 bits.
func (r *Random) Next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number from 0 to n-1.
func (r *Random) Below(n int64) int64 { return int64(r.Next() % uint64(n)) }
