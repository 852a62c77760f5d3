package state

import (
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// These methods put the values of a frame on the stack, in the order in which parts.go names them.

// Hold adds an operand, or any other value that has no name.
func (k *Continuation) Hold(v value) { k.Values = append(k.Values, v) }

// AppendFew is append for the arguments of a call. For so few values, a loop is quicker than the runtime's copy.
func AppendFew(values, few []value) []value {
	for _, v := range few { //nolint:staticcheck // see above
		values = append(values, v)
	}
	return values
}

// HoldTarget adds a Target.
func (k *Continuation) HoldTarget(t Target) { k.Values = append(k.Values, t.Hole, t.Result) }

// HoldTerms adds Terms.
func (k *Continuation) HoldTerms(t Terms) { k.Values = append(k.Values, t.Left, t.Right) }

// HoldAttempt adds the Attempt of a call that was made at a step.
func (k *Continuation) HoldAttempt(closure *store.Closure, step int64, argument value) {
	k.Values = append(k.Values, closure.AsValue().With(step), argument)
}

// HoldCase adds the Case of an ordinary case, as opposed to a catch.
func (k *Continuation) HoldCase(subject value) { k.Values = append(k.Values, subject, store.None) }

// HoldCatch adds the Case of an exception.
func (k *Continuation) HoldCatch(exception value, raisedAt *Code) {
	k.Values = append(k.Values, exception, codeValue(raisedAt))
}

// HoldCleanup adds a Cleanup. If the body raised nothing, raisedAt is nil.
func (k *Continuation) HoldCleanup(outcome value, raisedAt *Code) {
	k.Values = append(k.Values, outcome, codeValue(raisedAt))
}

func codeValue(c *Code) value {
	if c == nil {
		return store.None
	}
	return c.AsValue()
}

// HoldCount adds the Count of a loop that is about to start.
func (k *Continuation) HoldCount(from, to value) { k.Values = append(k.Values, from, to, store.Nil) }

// HoldSend adds a Send.
func (k *Continuation) HoldSend(port *store.Port, message value) {
	k.Values = append(k.Values, port.AsValue(), message)
}

// HoldSection adds a Section.
func (k *Continuation) HoldSection(lock *store.Lock, awaited, token value) {
	k.Values = append(k.Values, lock.AsValue(), awaited, token)
}

// The methods below are for frames of varying size. Each takes the top frame, and records its size.

// HoldPendingCall gives a frame that is Calling its values.
func (k *Continuation) HoldPendingCall(f *Frame, use ast.Use, callee value, args []value) {
	k.Values = AppendFew(append(k.Values, store.Int(int64(use)), callee), args)
	f.index = int32(sizeOf[PendingCall]() + len(args))
}

// HoldRoutine gives a frame that is InRoutine its values.
// Locals is the number of variables that the procedure has beside its arguments.
func (k *Continuation) HoldRoutine(f *Frame, procedure *store.Routine, hole value, args []value, locals int) {
	k.Values = append(k.Values, procedure.AsValue(), hole, store.None, store.Int(PhaseUnchecked), store.Int(0))
	k.Values = AppendFew(AppendFew(k.Values, args), args)
	for range locals {
		k.Values = append(k.Values, store.None)
	}
	f.index = int32(sizeOf[Routine]() + 2*len(args) + locals)
}

// HoldLoop gives a frame that is Iterating its values, as they are before the first turn.
func (k *Continuation) HoldLoop(f *Frame, loop Loop, generators []Generator) {
	k.Values = append(k.Values, store.Int(BetweenTurns), loop.Total, loop.Tail, loop.Default, store.None)
	for _, g := range generators {
		k.Values = append(k.Values, g.Next, g.Limit, g.Step)
	}
	f.index = int32(sizeOf[Loop]() + len(generators)*sizeOf[Generator]())
}

// HoldFields gives a frame that is Building the holes of its record's last fields.
func (k *Continuation) HoldFields(f *Frame, holes []value) {
	for _, hole := range slices.Backward(holes) {
		k.Values = append(k.Values, hole)
	}
	f.index = int32(len(holes))
}

// TakeField removes the next field from the top frame f, which is Building, and returns that field with its hole.
// The frame goes with its last field.
func (k *Continuation) TakeField(f *Frame) (field *Code, hole value) {
	field, hole = f.FieldsLeft()[0], k.Values[len(k.Values)-1]
	if f.index == 1 {
		k.Pop(1)
	} else {
		f.index, k.Values = f.index-1, k.Values[:len(k.Values)-1]
	}
	return field, hole
}
