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

// A Debt says which thread a free variable depends on.
type Debt struct {
	Role Role
	// Variable is the variable, or the one that it is a read-only view of.
	Variable store.Value
	Thread   *store.Thread
	// Node is where the thread would bind the variable, or send.
	Node ast.Node
}

// DebtOf finds who would bind a free variable. The waiter is the thread that waits for it, or nil.
func DebtOf(o *view.Observer, waiter *store.Thread, v store.Value) Debt {
	if waiter != nil {
		if lock := lockAwaitedIn(state.ParkedOf(waiter).Reader(), v); lock != nil {
			if owner, isHeld := lock.Owner.Value.Ref.(*store.Thread); isHeld {
				return Debt{Role: LockOwner, Variable: v, Thread: owner}
			}
		}
	}
	v = sourceOf(v)
	x := v.Deref().Ref.(*store.Variable)
	b := view.OncePerState(o, findBinders).of[x]
	switch {
	case b.thread == nil && isPortEnd(v):
		return Debt{Role: NoSender, Variable: v}
	case b.thread == nil, b.Kind == claims.Passes && !reallyPasses(o, b.thread, x):
		return Debt{Variable: v}
	case b.Kind == claims.Sends:
		return Debt{Sender, v, b.thread, b.Node}
	}
	return Debt{Binder, v, b.thread, b.Node}
}

// reallyPasses looks again at a claim to pass a variable on, this time as far as the reader of the message.
func reallyPasses(o *view.Observer, t *store.Thread, x *store.Variable) bool {
	return claims.For(o, x.ID).Read(t, spareFuel)&(claims.Passes|claims.Binds) != 0
}

// sourceOf follows read-only views to the variable that they show.
func sourceOf(v store.Value) store.Value {
	for range view.Page { // two views may have been made to show each other
		source := v.Deref().Ref.(*store.Variable).Demand().Source
		if source == nil || !(store.Value{Ref: source}).IsFree() {
			break
		}
		v = store.Value{Ref: source}
	}
	return v
}

func isPortEnd(v store.Value) bool {
	x, isFree := v.Deref().Ref.(*store.Variable)
	if !isFree {
		return false
	}
	d, ok := x.Value.Ref.(*store.Demand)
	return ok && d.ReadOnly && d.Source == nil
}

// IsIdle reports whether a thread only waits for work: for a message to a port, or for its value to be needed.
func IsIdle(t *store.Thread) bool {
	if t.Status() != store.Waiting {
		return false
	}
	parked := state.ParkedOf(t)
	return parked.For == store.ItsNeed || isPortEnd(parked.Awaits[0])
}

func lockAwaitedIn(t state.ThreadReader, v store.Value) (lock *store.Lock) {
	t.Visit(func(f state.Frame, held []store.Value) bool {
		if f.Role == state.Locked && state.SectionOf(held).Awaited.Deref() == v.Deref() {
			lock = state.SectionOf(held).Lock()
		}
		return false
	})
	return lock
}

// WhyFree says who would bind a variable that the thread in view waits for, and what keeps that thread from doing so.
// It is zero if there is nothing to say.
func WhyFree(o *view.Observer, v store.Value) words.Message {
	if !v.IsFree() || state.ParkedOf(o.Current()) == nil {
		return words.Message{}
	}
	return DebtOf(o, o.Current(), v).Words(o, o.Current(), Described(o, v))
}

// Words says what stands between a variable and its value. The waiter is the thread that waits for it, or nil, and the
// name is what to call the variable.
func (d Debt) Words(o *view.Observer, waiter *store.Thread, name words.Message) words.Message {
	switch {
	case d.Role == NoSender:
		return words.New("thread.end-of-port")
	case d.Role == Nobody:
		return d.unclaimed(o, name)
	case d.Thread == waiter:
		return d.owedToItself(o.OfThread(waiter))
	}
	return d.owedByAnother(o.OfThread(d.Thread), name)
}

func (d Debt) unclaimed(o *view.Observer, name words.Message) words.Message {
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

// owedToItself explains a wait for what the thread in view is itself to do.
func (d Debt) owedToItself(o *view.Observer) words.Message {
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

// owedByAnother says what keeps the thread in view from doing its part.
func (d Debt) owedByAnother(o *view.Observer, variable words.Message) words.Message {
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
func (d Debt) waitOf(o *view.Observer, parked *state.Parked) words.Message {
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
	case isPortEnd(parked.Awaits[0]):
		return words.New("thread.for-message")
	case stream != "":
		return words.New("thread.for-more", stream)
	}
	return words.New("thread.for-variable", names)
}

// Described names a free variable that the thread in view waits for. It numbers the variable only if one of the others
// has the same name. A variable with no name goes by the operand that gave it, or by the stream that it ends.
func Described(o *view.Observer, v store.Value, others ...store.Value) words.Message {
	if o.RunsBook() { // there the store gives each variable a name of its own
		return Awaited(o, []store.Value{v})
	}
	if view.Declared(v).Spelling == nil && o.NameInScope(v) == "" {
		if operand := operandThatGave(o, v); operand != nil {
			return words.New("thread.result-of", view.Excerpt(operand, operand.Node, view.QuotedWidth))
		} else if stream := streams.NameByTail(o, v); stream != "" {
			return words.New("why.tail", stream)
		} else if argument := asLibraryArgument(o, v); !argument.IsZero() {
			return argument
		}
	}
	return AwaitedPlainly(o, []store.Value{v}, others...)
}

// operandThatGave returns the operand of the top frame whose value is a free variable, or nil.
func operandThatGave(o *view.Observer, v store.Value) *state.Code {
	f, held := o.Peek(0)
	if f == nil || f.Role != state.Gathering {
		return nil
	}
	for i, operand := range f.Code.Operands[:min(len(held), len(f.Code.Operands))] {
		if held[i].Deref() == v.Deref() && !ast.IsInvented(operand.Node) {
			return operand
		}
	}
	return nil
}

// asLibraryArgument describes a free variable by the argument that brought it to a library procedure, or is zero.
// The procedure is in the top frame or, as in {ForAll Xs Wait}, in the frame below.
func asLibraryArgument(o *view.Observer, v store.Value) words.Message {
	f, held := o.Peek(0)
	if f != nil && f.Code.IsCallback {
		f, held = o.Peek(1)
	}
	if f == nil || f.Role != state.InRoutine || len(f.Code.Operands) == 0 {
		return words.Message{}
	}
	arguments, _ := state.RoutineValues(held)
	isIt := func(part store.Place) bool { return part.Value.Deref() == v.Deref() }
	for i, operand := range f.Code.Operands[1:min(len(arguments)+1, len(f.Code.Operands))] {
		switch text := view.Excerpt(operand, operand.Node, view.QuotedWidth); {
		case ast.IsInvented(operand.Node):
		case isIt(store.Place{Value: arguments[i]}):
			return words.New("thread.result-of", text)
		case view.AnyOfFirstParts(arguments[i].Deref(), isIt):
			return words.New("thread.part-of", text)
		}
	}
	return words.Message{}
}

// InSentence returns what follows the word "thread" to name a thread.
func InSentence(o *view.Observer, t *store.Thread) words.Message {
	return words.Verbatim(o.ThreadLabel(t.Number))
}

// PlaceOf returns the line and column of a node.
func PlaceOf(o *view.Observer, n ast.Node) ast.Place {
	return o.UnitOf(n).File.Place(n.Where().Span.Start)
}
