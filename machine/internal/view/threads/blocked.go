package threads

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/claims"
	"paso/machine/internal/view/streams"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Role says what a thread has to do with a variable that is still free.
type Role uint8

// The roles.
const (
	Nobody    Role = iota // no thread has anything left to do that could bind the variable
	NoSender              // the variable ends a port's stream, and no thread is about to send to the port
	Binder                // the thread may bind the variable, or pass it to code that may
	Sender                // the thread may send to the port whose stream ends in the variable
	LockOwner             // the variable is a turn at a lock, which the thread holds
)

// A Dependency says which thread a free variable depends on.
type Dependency struct {
	Role Role
	// Variable is the variable, or the one that it is a read-only view of.
	Variable store.Value
	Thread   *store.Thread
	// Node is where the thread would bind the variable, or send.
	Node ast.Node
}

// DependencyOf finds who would bind a free variable. The waiter is the thread that waits for it, or nil.
func DependencyOf(o *view.Observer, waiter *store.Thread, v store.Value) Dependency {
	if waiter != nil {
		if lock := lockAwaitedIn(state.ParkedOf(waiter).Reader(), v); lock != nil {
			if owner, isHeld := lock.Owner.Value.AsThread(); isHeld {
				return Dependency{Role: LockOwner, Variable: v, Thread: owner}
			}
		}
	}
	v = sourceOf(v)
	x := v.Deref().Ref().(*store.Variable)
	b := view.OncePerState(o, findBinders).of[x]
	switch {
	case b.thread == nil && view.IsPortEnd(v):
		return Dependency{Role: NoSender, Variable: v}
	case b.thread == nil, b.Kind == claims.Passes && !passesToBinder(o, b.thread, x):
		return Dependency{Variable: v}
	case b.Kind == claims.Sends:
		return Dependency{Sender, v, b.thread, b.Node}
	}
	return Dependency{Binder, v, b.thread, b.Node}
}

// passesToBinder looks again at a claim to pass a variable on, this time as far as the reader of the message.
func passesToBinder(o *view.Observer, t *store.Thread, x *store.Variable) bool {
	return claims.For(o, x.ID).Read(t, spareFuel)&(claims.Passes|claims.Binds) != 0
}

// sourceOf follows read-only views to the variable that they show.
func sourceOf(v store.Value) store.Value {
	for range view.Page { // two views may have been made to show each other
		source := v.Deref().Ref().(*store.Variable).Demand().Source
		if source == nil || !source.AsValue().IsFree() {
			break
		}
		v = source.AsValue()
	}
	return v
}

// IsIdle reports whether a thread only waits for work: for a message to a port, or for its value to be needed.
func IsIdle(t *store.Thread) bool {
	if t.Status() != store.Waiting {
		return false
	}
	parked := state.ParkedOf(t)
	return parked.For == store.ItsNeed || view.IsPortEnd(parked.Awaits[0])
}

// lockAwaitedIn returns the lock that a thread is queued for, if v is the token that will let the thread in.
func lockAwaitedIn(t state.ThreadReader, v store.Value) *store.Lock {
	if f, held := t.Peek(0); f != nil && f.Role == state.Locked && state.SectionOf(held).Awaited.Deref() == v.Deref() {
		return state.SectionOf(held).Lock()
	}
	return nil
}

// WhyFree says who would bind a variable that the thread in view waits for, and what keeps that thread from doing so.
// It is zero if there is nothing to say.
func WhyFree(o *view.Observer, v store.Value) words.Message {
	if !v.IsFree() || state.ParkedOf(o.Current()) == nil {
		return words.Message{}
	}
	return DependencyOf(o, o.Current(), v).Words(o, o.Current(), Described(o, v))
}

// Words says what stands between a variable and its value. The waiter is the thread that waits for it, or nil, and the
// name is what to call the variable.
func (d Dependency) Words(o *view.Observer, waiter *store.Thread, name words.Message) words.Message {
	switch {
	case d.Role == NoSender:
		return words.New("thread.end-of-port")
	case d.Role == Nobody:
		return d.unclaimed(o, name)
	case d.Thread == waiter:
		return d.onItself(o.OfThread(waiter))
	}
	return d.onAnother(o.OfThread(d.Thread), name)
}

func (d Dependency) unclaimed(o *view.Observer, name words.Message) words.Message {
	if _, isOnlyRead := UsesOf(o, d.Variable); isOnlyRead {
		return words.New("thread.never-bound", name)
	}
	if o.Whole().Done() {
		if stream := streams.NameByTail(o, d.Variable); stream != "" {
			return words.New("thread.never-closed", stream)
		}
	}
	return words.Message{}
}

// onItself explains a wait for what the thread in view is itself to do.
func (d Dependency) onItself(o *view.Observer) words.Message {
	at, x := PlaceOf(o, d.Node), view.Declared(d.Variable)
	isUnderWay := d.Node.Where().Span.Contains(o.Focus().Where().Span)
	o.Visit(func(f state.Frame, _ []store.Value) bool {
		isUnderWay = isUnderWay || f.Code.Node == d.Node && f.Role != state.Sequencing
		return !isUnderWay
	})
	switch {
	case d.Role == Sender:
		return words.New("thread.sends-later", at)
	case !isUnderWay:
		return words.New("thread.bound-later", at)
	case x.Spelling != nil && x.Spelling.Scope != nil && x.Spelling.Scope.Owner != nil && hidesAnother(x):
		return words.New("thread.redeclared", x.Spelling.Name)
	}
	return words.New("thread.needs-itself", at)
}

// onAnother says what keeps the thread in view from doing its part.
func (d Dependency) onAnother(o *view.Observer, variable words.Message) words.Message {
	name := InSentence(o, d.Thread)
	says := map[Role]struct{ will, waits, failed words.ID }{
		Binder:    {"thread.binder", "thread.binder-waits", "thread.binder-failed"},
		Sender:    {"thread.sender", "thread.sender-waits", "thread.sender-failed"},
		LockOwner: {"thread.lock-holder", "thread.lock-holder-waits", "thread.lock-holder"},
	}[d.Role]
	switch parked := state.ParkedOf(d.Thread); {
	case d.Thread.Status() == store.Failed:
		return words.New(says.failed, name, PlaceOf(o, o.Focus()), variable)
	case d.Thread.Status() != store.Waiting:
		return words.New(says.will, name)
	case parked.For == store.ItsNeed && parked.Awaits[0].Deref() == d.Variable.Deref():
		return words.New("thread.binder-lazy", name)
	default:
		return words.New(says.waits, name, d.waitOf(o, parked), variable)
	}
}

// waitOf says what the thread in view waits for.
func (d Dependency) waitOf(o *view.Observer, parked *state.Parked) words.Message {
	names := Awaited(o, parked.Awaits)
	if !o.RunsBook() { // there the store gives each variable a name of its own
		names = AwaitedPlainly(o, parked.Awaits, d.Variable)
	}
	stream := ""
	if len(parked.Awaits) == 1 {
		stream, names = streams.NameByTail(o, parked.Awaits[0]), Described(o, parked.Awaits[0], d.Variable)
	}
	switch {
	case parked.For == store.ItsNeed:
		return words.New("thread.for-need", names)
	case lockAwaitedIn(parked.Reader(), parked.Awaits[0]) != nil:
		return words.New("thread.for-lock")
	case view.IsPortEnd(parked.Awaits[0]):
		return words.New("thread.for-message")
	case stream != "":
		return words.New("thread.for-more", stream)
	}
	return words.New("thread.for-variable", names)
}

// InSentence returns what follows the word "thread" to name a thread.
func InSentence(o *view.Observer, t *store.Thread) words.Message {
	return words.Verbatim(o.ThreadLabel(t.Number))
}

// PlaceOf returns the line and column of a node.
func PlaceOf(o *view.Observer, n ast.Node) ast.Place {
	return o.UnitOf(n).File.Place(n.Where().Span.Start)
}
