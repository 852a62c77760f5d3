// Package library holds the procedures that Oz programs can use without declaring them.
//
// They are written in Go, so the debugger does not step into them. Each is a small state machine, so that it can wait
// for a variable or call a procedure of the program. A procedure keeps all its state in Call.Args and Call.Phase, which
// its frame saves. After a wait, a callback or a pause, Run is called again with that state.
//
// To add a procedure, call define in the file of its topic. A new topic goes in the list in library.go, and a new
// global name also in the front end's package predefined.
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

// A Procedure describes one procedure or function of the library.
type Procedure struct {
	// Takes has an entry for each argument but a function's result. The call waits until each argument has a value, and
	// raises a type error if the value is of another kind. prim.Anything neither waits nor checks.
	Takes []prim.Want
	// Yields means that the procedure is a function. Streams means that it builds its result cell by cell, with Emit.
	Yields, Streams bool
	// OnlyWaits means that Run does nothing but say whether the call must wait, so it may be asked ahead of the step.
	OnlyWaits bool
	// Locals is the number of local variables, which follow the arguments in Args and start as None.
	Locals int
	// Run does one step's work. The procedure is then finished, unless Run has set another Action through the Call.
	Run func(c *Call) *fault
	// Rescue, if set, catches an exception from a function that the procedure calls, and gives the value for Returned.
	Rescue func(exception value) value
	// KeepsError means that Rescue returns a failed value, which is to remember where the exception was raised.
	KeepsError bool
}

// IsFunction implements store.RoutineBody.
func (p *Procedure) IsFunction() bool { return p.Yields }

// A Host is the part of the machine that a procedure may use.
type Host interface {
	NewIdentity() store.Identity
	NewVariable() value
	// Place returns a new place that holds v, and Write changes a place. A procedure changes the store in no other way.
	Place(v value) store.Place
	Write(place *store.Place, v value)
	// Unify returns a fault if the terms clash, or if the thread must wait.
	Unify(a, b value) *fault
	// Compute applies a primitive operation, waiting and failing as the operator does.
	Compute(p *ast.Primitive, args ...value) (value, *fault)
	// Spend accounts for touching about that many bytes, and reports whether that much memory may be allocated at once.
	Spend(bytes int) bool
	// MemoryLimit returns the limit on memory, in bytes.
	MemoryLimit() int64
	// MayGoBack reports whether what is written now may be undone.
	MayGoBack() bool
	// MayEscape reports whether an endless loop could still be left, as by an exception.
	MayEscape() bool
	// MayBeInterrupted reports whether another thread will get to run, and so could end this thread or the program.
	MayBeInterrupted() bool

	Need(x value)
	ReadOnly(x value) value
	NewPort(stream value) (value, *fault)
	Send(port *store.Port, message value)
	// Spawn calls a procedure in a new thread. If the argument lazily is a variable and not None,
	// the thread starts only when that variable is needed.
	Spawn(lazily, procedure value, args ...value) *store.Thread
	Thread() *store.Thread
	// Interrupt raises an exception in another thread.
	Interrupt(t *store.Thread, exception value)
	// Sleep stops the thread after this step, whose Action must be Continue. With no positive time, the thread only
	// lets the other threads run.
	Sleep(milliseconds int64)
	Clock() int64
	Random() *state.Random

	// Text writes a value as Show does.
	Text(v value) (string, *fault)
	// Print writes the text of a value.
	Print(shown value, text string, toErrors bool)
	Browse(v value)
	Exit(status int)
	Outside() Outside
}

// An Action says what the machine does after one step of a procedure.
type Action uint8

// The actions.
const (
	Finish   Action = iota // return Result
	Continue               // run the procedure again
	Apply                  // call the function Callee, and run the procedure again with the value in Returned
	Perform                // call the procedure Callee, and then run the procedure again
	TailCall               // replace the procedure with a call of Callee
)

// A Call is the state of one running procedure.
type Call struct {
	Host
	// OnNext, if set, is told of each list whose first cell the procedure waits for.
	OnNext func(list value)
	// Args holds the arguments and then the Locals. An argument is dereferenced unless its entry in Takes is
	// prim.Anything. Changes to Args are kept between steps. The screen shows the call from a copy, so a procedure may
	// overwrite its arguments.
	Args     []value
	Captured []value
	// Phase starts at 0, and is kept between steps.
	Phase int64
	// Returned is the value of the function last called with Apply.
	// A wait resets it to None, so save it in a local first.
	Returned value

	Action     Action
	Result     value
	Callee     value
	CalleeArgs []value

	// Stream is the start of the result so far, and Hole its free end. last is a cell made in this step that has no
	// tail yet, and spare is room for a free tail that was allocated with that cell, or nil.
	Hole, Stream value
	last         *store.Record
	spare        *store.Variable
	work         int
}

// Return ends a function with the value v. If the function Streams, v is the rest of the stream.
func (c *Call) Return(v value) *fault {
	if f := c.attach(v); f != nil {
		return f
	}
	c.Action, c.Result, c.Hole = Finish, c.Stream, store.None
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

// Emit adds an element to the result of a function that Streams. Other threads see the element when this step ends.
func (c *Call) Emit(element value) *fault {
	if c.last == nil && !c.Hole.IsNone() && !c.Hole.IsFree() {
		// The reader of the stream has already bound this cell, so the new cell must be complete before they are
		// unified.
		end := c.NewVariable()
		if f := c.Unify(c.Hole, c.Cons(element, end)); f != nil {
			return f
		}
		c.Hole = end
		return nil
	}
	var cell *store.Record
	if c.last == nil { // a procedure that calls the program back makes only this one cell in its step
		cell, c.spare = store.NewOpenCell(c.NewIdentity(), element)
	} else {
		cell, c.spare = store.NewListCell(c.NewIdentity(), element, store.Nil), nil
	}
	if f := c.attach(cell.AsValue()); f != nil {
		return f
	}
	c.last = cell
	return nil
}

// Flush gives the emitted cells a free tail. The machine calls Flush after each step.
func (c *Call) Flush() {
	if c.last != nil {
		c.leaveOpen()
	}
}

func (c *Call) leaveOpen() {
	tail := c.spare
	if tail == nil {
		tail = new(store.Variable)
	}
	tail.Init(c.NewIdentity())
	c.Hole = tail.AsValue()
	c.last.Fields()[1], c.last = c.Hole, nil
}

func (c *Call) then(action Action, callee value, args []value) *fault {
	c.Action, c.Callee, c.CalleeArgs = action, callee, state.AppendFew(c.CalleeArgs[:0], args)
	return nil
}

// Apply calls a function, and runs this procedure again with its value as Returned.
func (c *Call) Apply(function value, args ...value) *fault { return c.then(Apply, function, args) }

// Perform calls a procedure with all of its arguments, and then runs this procedure again.
func (c *Call) Perform(procedure value, args ...value) *fault {
	return c.then(Perform, procedure, args)
}

// TailCall ends this procedure with a tail call.
func (c *Call) TailCall(procedure value, args ...value) *fault {
	return c.then(TailCall, procedure, args)
}

// elementsPerStep is how many elements a procedure goes through in one step.
const elementsPerStep = 4096

// ShouldPause counts one turn of a loop, and reports whether this step has done enough work. If so, the procedure must
// return nil, and is run again at the next step. Every loop over a list must call it, so that the user can interrupt a
// long or cyclic list.
func (c *Call) ShouldPause() bool {
	c.work++
	if c.work < elementsPerStep {
		return false
	}
	c.Spend(c.work * 64)
	c.Action = Continue
	return true
}

// Turns returns about how many elements this step has gone through.
func (c *Call) Turns() int { return max(c.work, 1) }

// Reset readies the Call for a step.
func (c *Call) Reset() { c.Action, c.Result, c.work = Finish, store.None, 0 }

// Cons returns a new list cell.
func (c *Call) Cons(head, tail value) value {
	return store.NewListCell(c.NewIdentity(), head, tail).AsValue()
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
	return r.AsValue()
}

// Next returns the first cell of a list, or nil at its end. The fault waits if the list is free, and raises a type
// error if it is not a list.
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

// next is Next, as a procedure must call it.
func (c *Call) next(list value) (*store.Record, *fault) {
	if c.OnNext != nil {
		c.OnNext(list)
	}
	return Next(list)
}

// Needs returns a fault that waits for v if v is free, and otherwise raises a type error.
func Needs(want prim.Want, v value) *fault {
	return &fault{Cause: state.Mismatch, Want: want, Values: []value{v}}
}

// Fails raises one of the machine's own errors.
func Fails(cause state.Cause, values ...value) *fault { return &fault{Cause: cause, Values: values} }

// Raise raises any value.
func Raise(exception value) *fault { return Fails(state.Raised, exception) }
