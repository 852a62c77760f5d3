package store

// A Thread is one line of control. All that changes about it is in places, so that the trail undoes it.
type Thread struct {
	// Number counts from 1, and Parent is that of the thread that made it, or 0 for a top-level block.
	Number, Parent int64
	Born           int64
	Code           Code // that made it
	// State holds its continuation while it is not running, and its N is a Status.
	State Place
	// Next holds the thread behind it in the queue of those that can run.
	Next Place
	// Comparison holds how far it has come in comparing two long terms, while it waits for more of them.
	Comparison Place
	Older      *Thread // the one made before it, if threads are remembered
	// IsTracked means that a run which does not remember its threads knows of it.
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

// Status returns the thread's status.
func (t *Thread) Status() Status { return Status(t.State.Value.N) }

// A Demand takes the place of a Class once more is to be said of its variables than that they are free.
// It never changes. Its Speaker may be nil, for the root itself.
type Demand struct {
	Class
	Waiters *Waiter
	// Unannounced says, for each thing that can be waited for, whether one of the Waiters may have yet to hear of it.
	// It saves a walk through them all each time that the variable gains an alias.
	Unannounced [ItsNeed + 1]bool
	Needed      bool
	// ReadOnly means that unifying it waits. Source is the variable that it is a view of, if any.
	ReadOnly bool
	Source   *Variable
}

// Future is the Demand of a stream's tail that only its port can bind.
var Future = &Demand{ReadOnly: true}

// Demand returns what is known of a free root. It is the zero Demand, but for its Speaker, if nothing is.
func (x *Variable) Demand() Demand {
	class, _ := x.Class()
	if d, ok := x.Value.Ref.(*Demand); ok {
		demand := *d
		demand.Class = class
		return demand
	}
	return Demand{Class: class}
}

// A Waiter is a thread that waits for a variable, or a read-only view of it. They are listed newest first.
type Waiter struct {
	Thread *Thread
	View   *Variable
	// Since is the step at which it began to wait. If the thread has moved since, something else has woken it.
	Since int64
	For   Awaited
	Older *Waiter
}

// Awaited says what a Waiter waits for.
type Awaited uint8

// What can be waited for.
const (
	ItsValue  Awaited = iota
	AnyChange         // its value, or that it becomes one with another variable
	ItsNeed
)

// IsLive reports whether it is still waiting.
func (w *Waiter) IsLive() bool {
	return w.View != nil || w.Thread.Status() == Waiting && w.Thread.State.At == w.Since
}

// A Lock lets one thread at a time into its critical sections.
type Lock struct {
	Identity
	// Token holds what the next thread to ask must wait for, which the one before it binds as it leaves.
	Token Place
	Owner Place // the Thread, or None
}

// A Failure is a value that raises an exception in whoever needs it.
type Failure struct{ Exception Value }

func (*Thread) ref()  {}
func (*Lock) ref()    {}
func (*Failure) ref() {}
