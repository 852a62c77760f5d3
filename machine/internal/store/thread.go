package store

import "paso/syntax/diag"

// A Thread is an Oz thread. All its changing state is in places, so that the trail can undo it.
type Thread struct {
	// Number counts from 1. Parent is the Number of the thread that made this thread, or 0 for a top-level block.
	Number, Parent int64
	Born           int64
	Code           Code // the code that made the thread
	// State holds the thread's continuation while it is not running. The Value's Extra is the thread's Status.
	State Place
	Older *Thread // the previous thread made, if the run remembers its threads
	// IsTracked means that the run keeps a reference to this thread, although it does not remember all its threads.
	IsTracked bool
}

// A Status says whether a thread can run.
type Status uint8

// The statuses.
const (
	Running Status = iota
	Ready
	Waiting
	Asleep
	Done
	Failed
)

// Alone returns the State of a thread that has the status and no continuation.
func (s Status) Alone() Value { return Unit.With(int64(s)) }

// Status returns the thread's status.
func (t *Thread) Status() Status { return Status(t.State.Value.Extra()) }

// A Demand replaces the Class of a free variable that has waiters, is needed or is read-only. It is immutable. A nil
// Representative means the root itself.
type Demand struct {
	Class
	Waiters *Waiter
	// Unannounced says, for each Awaited event, whether some Waiter may not have been told of it yet. That saves
	// walking all the Waiters each time the variable gains an alias.
	Unannounced [ItsNeed + 1]bool
	Needed      bool
	// ReadOnly means that a thread which tries to bind the variable waits. If the variable is a view !!X, Source is X.
	ReadOnly bool
	Source   *Variable
}

// Future is the Demand of a stream's tail that only its port can bind.
var Future = &Demand{ReadOnly: true}

// InitDemand gives a Demand to a variable that has just been made.
func (x *Variable) InitDemand(d *Demand) { x.Value = d.AsValue().With(1) }

// Demand returns the Demand of a free root. For a plain Class, only the Representative is set.
func (x *Variable) Demand() Demand {
	class, _ := x.Class()
	if d, ok := x.Value.AsDemand(); ok {
		demand := *d
		demand.Class = class
		return demand
	}
	return Demand{Class: class}
}

// IsNeeded reports whether v has a value, or is a free variable whose value something needs.
func (v Value) IsNeeded() bool {
	x, isFree := v.Deref().AsVariable()
	if !isFree {
		return true
	}
	d, hasDemand := x.Value.AsDemand()
	return hasDemand && d.Needed
}

// A Waiter is a thread that waits for a variable, or a read-only view of the variable. Waiters are linked newest first.
type Waiter struct {
	Thread *Thread
	View   *Variable
	// Since is the step at which the thread began to wait. If the thread's State was written at a later step, something
	// else has woken the thread.
	Since int64
	For   Awaited
	Older *Waiter
}

// A DemandWithWaiter is room for a Demand and its newest Waiter, which are made together.
type DemandWithWaiter struct {
	Demand
	Newest Waiter
}

// Awaited says what a Waiter waits for.
type Awaited uint8

// What can be waited for.
const (
	ItsValue  Awaited = iota
	AnyChange         // the variable gets a value or an alias
	ItsNeed
)

// IsLive reports whether the waiter is still waiting.
func (w *Waiter) IsLive() bool {
	return w.View != nil || w.Thread.Status() == Waiting && w.Thread.State.At == w.Since
}

// A Lock lets one thread at a time into its critical sections.
type Lock struct {
	Identity
	// Token holds the variable that the next thread to enter must wait for. The previous thread binds it on leaving.
	Token Place
	Owner Place // the Thread, or None
}

// A Failure is a failed value: it raises an exception in any thread that needs it.
type Failure struct {
	Exception Value
	// Origin, if set, is the error of the place where the exception was first raised.
	Origin *diag.Error
}
