package state

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A call's frame holds the arguments, so that the call can be shown. The frame grows twice, as it needs to:
// to remember a tail call that has taken it over, and then to hold a Target.

// The sizes of a frame that is Returning or Completing. They are kept in its index.
const (
	firstCallOnly = iota
	withTailCall
	withTarget
)

// callParts is what a call's frame holds before any Target.
type callParts struct {
	first  value // the environment of the first call's arguments, with the step of that call as its Extra
	latest value // the same for the latest tail call, with the number of tail calls as its Extra
	site   value // the code of the latest tail call
}

// HoldCall adds what the frame of a call holds: the arguments, and the step that made the call.
func (k *Continuation) HoldCall(arguments *store.Env, step int64) {
	k.Values = append(k.Values, arguments.AsValue().With(step))
}

// HoldCallFor is HoldCall for the top frame f, whose value is to go to a Target.
func (k *Continuation) HoldCallFor(f *Frame, arguments *store.Env, step int64, hole, result value) {
	f.index, k.Values = withTarget, append(k.Values, arguments.AsValue().With(step), value{}, value{}, hole, result)
}

// PopCall removes the top frame f, which is a call's. It returns the arguments of the call that made the frame, or nil
// if the frame does not hold them.
func (k *Continuation) PopCall(f *Frame) (first *store.Env) {
	rest := len(k.Values) - f.callSize()
	first, _ = k.Values[rest].AsEnv()
	k.Frames, k.Values = k.Frames[:len(k.Frames)-1], k.Values[:rest]
	return first
}

func (k *Continuation) makeRoomForTailCall(f *Frame) {
	if f.index == firstCallOnly {
		f.index, k.Values = withTailCall, append(k.Values, value{}, value{})
	}
}

// AddTarget gives a Target to the top frame f, which is Returning and has none.
func (k *Continuation) AddTarget(f *Frame, t Target) {
	k.makeRoomForTailCall(f)
	f.index = withTarget
	k.HoldTarget(t)
}

// KeptTailCalls is how many tail calls a frame makes before it lets go of its first arguments.
// An argument may be the head of a stream, and would then keep the whole stream alive.
const KeptTailCalls = 256

// HoldTailCall notes that a tail call has taken over the top frame f. It returns the arguments of the frame's first
// call, if it still held them, and how many tail calls it has now made.
func (k *Continuation) HoldTailCall(f *Frame, site *Code, arguments *store.Env) (first *store.Env, count int64) {
	k.makeRoomForTailCall(f)
	parts := partsAt[callParts](k.Values, len(k.Values)-f.callSize())
	first, _ = parts.first.AsEnv()
	count = parts.latest.Extra() + 1
	parts.latest, parts.site = arguments.AsValue().With(count), site.AsValue()
	if count == KeptTailCalls {
		parts.first = store.Unit.With(parts.first.Extra())
	}
	return first, count
}

// callSize is Size for the frame of a call.
func (f *Frame) callSize() int {
	if f.Role == TryingRules {
		return 2
	}
	return 1 + 2*int(f.index)
}

// A Call is a call that is under way.
type Call struct {
	Site  *Code
	Start int64 // the step that made the call
	// Arguments is nil once a long line of tail calls has let them go.
	Arguments []store.Place
	Scope     *ast.Scope // of the parameters
	// Receiver is the ID of the object, in a call of an Oz method, and otherwise 0.
	Receiver int64
	// Tail counts the tail calls that its frame has made, up to and including this call.
	Tail int64
}

// The call of an Oz method is shown with its one argument, the message, and not with the method's parameters. If the
// call spells the parameters out, as in {Account deposit(N)}, its frame holds them, and the message is rebuilt from
// them when a view asks. The frame of any other call of a method holds an environment of one slot.

// ShowMessage puts a message in that slot. Nothing writes the slot, so its stamp is free to hold the receiver's ID,
// negated.
func ShowMessage(shown *store.Env, receiver *store.Instance, message value) {
	shown.Slots[0] = store.Place{Value: message, At: -receiver.ID}
}

// callWith returns a call, given the environment that its frame holds.
func callWith(site *Code, start int64, env *store.Env) Call {
	call := Call{Site: site, Start: start, Arguments: env.Slots, Scope: env.Scope}
	if len(env.Slots) == 1 && env.Slots[0].At < 0 {
		call.Receiver = -env.Slots[0].At
	} else if site.Message != nil && env.Scope.Owner.(*ast.Func).Kind == ast.Method {
		call.Receiver = env.Slots[0].Value.Deref().Ref().(*store.Instance).ID
		call.Arguments = []store.Place{{Value: site.Message.with(env.Slots[1:], start), At: start}}
	}
	return call
}

// A Message is the message of a call, if the call writes it out as a record or an atom.
type Message struct {
	Code  *Code
	Label value
	// Features holds the record's features, in written order.
	Features []value
}

// with returns the message that a call at a step has sent, given its fields in written order.
func (m *Message) with(fields []store.Place, step int64) value {
	if len(fields) == 0 {
		return m.Label
	}
	r := store.NewRecord(store.Identity{Born: step}, m.Code.Shape, len(fields))
	for i, field := range fields {
		r.Fields()[m.Code.Positions[i]] = field.Value
	}
	return r.AsValue()
}

// First returns the call that made a frame, given the values that the frame holds.
func (f *Frame) First(held []value) Call {
	call := Call{Site: f.Code, Start: held[0].Extra()}
	if f.Role == TryingRules {
		call.Arguments = []store.Place{{Value: AttemptOf(held).Argument}}
	} else if env, ok := held[0].AsEnv(); ok {
		call = callWith(f.Code, call.Start, env)
	}
	return call
}

// Latest returns the call that a frame is now waiting for: the last tail call, or else the First.
func (f *Frame) Latest(held []value) Call {
	if f.Role == TryingRules || f.index == firstCallOnly {
		return f.First(held)
	}
	parts := partsAt[callParts](held, 0)
	env, ok := parts.latest.AsEnv()
	if !ok {
		return f.First(held)
	}
	call := callWith(codeIn(parts.site), env.Born, env)
	call.Tail = parts.latest.Extra()
	return call
}
