// Package library holds the procedures that dataflow programs have without declaring them.
//
// They are written in Go, so that nobody steps into them, and each is a small state machine, so that it can
// wait for a variable or call the program back. All that one must remember is in Call.Args and Call.Phase,
// which its frame holds: it is run again, with those as it left them, after a wait, a callback or a pause.
package library

import (
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

type (
	value = store.Value
	fault = state.Fault
)

// A Procedure is one of the library.
type Procedure struct {
	// Takes has an entry for each argument but a function's result. The call waits until
	// each is of that kind, and raises a type error if it is of another; prim.Anything asks nothing.
	Takes []prim.Want
	// Yields means that it is a function, and Streams that its result is bound bit by bit, with Emit.
	Yields, Streams bool
	// Locals is the number of its own variables, which follow the arguments in Args and start as None.
	Locals int
	// Run does one step's work. Unless it says otherwise by a method of the Call, the procedure is then done.
	Run func(c *Call) *fault
	// Rescue, if set, turns an exception in a function that it calls into the value that it Got.
	Rescue func(exception value) value
}

// IsFunction implements store.RoutineBody.
func (p *Procedure) IsFunction() bool { return p.Yields }

// A Host is the machine, as a procedure may use it.
type Host interface {
	NewIdentity() store.Identity
	NewVariable() value
	// Place returns a new place that holds v, and Write changes one. Nothing else may change the store.
	Place(v value) store.Place
	Write(place *store.Place, v value)
	// Unify returns a fault if the terms clash, or if it must wait.
	Unify(a, b value) *fault
	// Compute applies a primitive operation, waiting and failing as the operator does.
	Compute(p *ast.Primitive, args ...value) (value, *fault)
	// Spend accounts for about so many bytes touched, and reports whether so much more memory may be taken at once.
	Spend(bytes int) bool
	// Room returns the limit on memory, in bytes.
	Room() int64
	// MayGoBack reports whether what is written now may be undone.
	MayGoBack() bool
	// MayEscape reports whether a loop that never runs out of items could still be left.
	MayEscape() bool

	Need(x value)
	ReadOnly(x value) value
	NewPort(stream value) (value, *fault)
	Send(port *store.Port, message value)
	// Spawn calls a procedure in a new thread. If lazily is not None, the thread starts when that is needed.
	Spawn(lazily, procedure value, args ...value) *store.Thread
	Thread() *store.Thread
	// Interrupt raises an exception in another thread.
	Interrupt(t *store.Thread, exception value)
	// Sleep stops the thread after this step, whose Sequel must be Continue. If the time is not positive, it only gives way.
	Sleep(milliseconds int64)
	Clock() int64
	Dice() *state.Random

	// Text writes a value as Show does.
	Text(v value) (string, *fault)
	Print(text string, toErrors bool)
	Browse(v value)
	Exit(status int)
}

// A Sequel is what follows a step of a procedure.
type Sequel uint8

// The sequels.
const (
	Finish   Sequel = iota // it returns Result
	Continue               // it is run again
	Apply                  // it is run again once Callee has given Got
	Perform                // it is run again once Callee is done
	HandOver               // Callee takes its place
)

// A Call is a procedure at work.
type Call struct {
	Host
	// Args holds the arguments, dereferenced if Takes asks anything of them, and then the Locals. Changes to it are kept.
	// The call is shown from a copy, so a procedure may use its arguments as variables.
	Args     []value
	Captured []value
	// Phase starts at 0, and is kept.
	Phase int64
	// Got is the value of the function that it last called. It is None after a wait, so keep it in a local first.
	Got value

	Sequel     Sequel
	Result     value
	Callee     value
	CalleeArgs []value

	// Hole is the end of the stream so far, and Stream its start. last is a cell made in this step that has no tail yet.
	Hole, Stream value
	last         *store.Record
	work         int
}

// Return ends a function. For one that Streams, v is the rest of the stream.
func (c *Call) Return(v value) *fault {
	if f := c.attach(v); f != nil {
		return f
	}
	c.Sequel, c.Result, c.Hole = Finish, c.Stream, store.None
	return nil
}

func (c *Call) attach(v value) *fault {
	switch {
	case c.last != nil:
		c.last.Fields()[1], c.last = v, nil
	case c.Hole.IsNone():
		c.Stream = v
	default:
		return c.Unify(c.Hole, v)
	}
	return nil
}

// Emit adds an element to the result of a function that Streams. Others can see it when this step ends.
func (c *Call) Emit(element value) *fault {
	if c.last == nil && !c.Hole.IsNone() && !c.Hole.IsFree() {
		// The reader has made this cell already, so its tail cannot be filled in later.
		end := c.NewVariable()
		if f := c.Unify(c.Hole, c.Cons(element, end)); f != nil {
			return f
		}
		c.Hole = end
		return nil
	}
	cell := c.Cons(element, store.Nil)
	if f := c.attach(cell); f != nil {
		return f
	}
	c.last = cell.Ref.(*store.Record)
	return nil
}

// Flush gives what has been emitted a free tail. The machine calls it after each step.
func (c *Call) Flush() {
	if c.last != nil {
		c.Hole = c.NewVariable()
		c.last.Fields()[1], c.last = c.Hole, nil
	}
}

func (c *Call) then(sequel Sequel, callee value, args []value) *fault {
	c.Sequel, c.Callee, c.CalleeArgs = sequel, callee, append(c.CalleeArgs[:0], args...)
	return nil
}

// Apply calls a function, and runs this procedure again with its value as Got.
func (c *Call) Apply(function value, args ...value) *fault { return c.then(Apply, function, args) }

// Perform calls a procedure with all of its arguments, and then runs this one again.
func (c *Call) Perform(procedure value, args ...value) *fault {
	return c.then(Perform, procedure, args)
}

// HandOver ends this procedure with a call of another, whose value is a function's own.
func (c *Call) HandOver(procedure value, args ...value) *fault {
	return c.then(HandOver, procedure, args)
}

// stepsWork is how many elements one step goes through.
const stepsWork = 4096

// IsTired counts one turn of a loop. Once it reports true, return nil: the procedure is run again at the next step.
// A loop over a list must ask, so that a long or cyclic one can be interrupted.
func (c *Call) IsTired() bool {
	c.work++
	if c.work < stepsWork {
		return false
	}
	c.Spend(c.work * 64)
	c.Sequel = Continue
	return true
}

// Turns returns about how many elements this step has gone through.
func (c *Call) Turns() int { return max(c.work, 1) }

// Reset readies the Call for a step.
func (c *Call) Reset() { c.Sequel, c.Result, c.work = Finish, store.None, 0 }

// Cons returns a new list cell.
func (c *Call) Cons(head, tail value) value {
	return value{Ref: store.NewListCell(c.NewIdentity(), head, tail)}
}

// List returns a new list.
func (c *Call) List(items ...value) value {
	list := store.Nil
	for _, item := range slices.Backward(items) {
		list = c.Cons(item, list)
	}
	return list
}

// Tuple returns a new tuple.
func (c *Call) Tuple(label string, fields ...value) value {
	r := store.NewRecord(c.NewIdentity(), &store.Shape{Label: label}, len(fields))
	copy(r.Fields(), fields)
	return value{Ref: r}
}

// Next returns the first cell of a list, or nil at its end. The fault waits for a free list, or refuses what is none.
func Next(list value) (*store.Record, *fault) {
	known := list.Deref()
	if cell, ok := known.ListCell(); ok {
		return cell, nil
	}
	if known == store.Nil {
		return nil, nil
	}
	return nil, Needs(prim.List, list)
}

// Needs waits for v if it is free, and otherwise raises a type error.
func Needs(want prim.Want, v value) *fault {
	return &fault{Cause: state.Mismatch, Want: want, Values: []value{v}}
}

// Fails raises one of the machine's own errors.
func Fails(cause state.Cause, values ...value) *fault { return &fault{Cause: cause, Values: values} }

// Raise raises any value.
func Raise(exception value) *fault { return Fails(state.Raised, exception) }
