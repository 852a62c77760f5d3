package state

import (
	"unsafe"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// The values that frames hold lie on one stack, so that pushing a frame allocates nothing. Each struct here names the
// values of one role, and is laid over that stack. All its fields are values, and its methods give the other types.
//
// A function such as TargetOf takes the values of a frame, as All and Peek give them. If the frame is of a fixed size
// and on top, it also takes the whole stack. Its result is good until the next push.

// partsAt lays a struct of values over the values from index i on.
func partsAt[Parts any](values []value, i int) *Parts {
	return (*Parts)(unsafe.Pointer(&values[i]))
}

// sizeOf returns the number of values in a struct of values.
func sizeOf[Parts any]() int {
	var parts Parts
	return int(unsafe.Sizeof(parts) / unsafe.Sizeof(value{}))
}

func lastParts[Parts any](values []value) *Parts {
	return partsAt[Parts](values, len(values)-sizeOf[Parts]())
}

// A Target says where a value goes. A frame that is Filling holds one, and so may a frame that is Returning.
type Target struct {
	// Hole is the variable to unify the value with, or None.
	Hole value
	// Result is what to yield in place of the value, or None.
	Result value
}

// TargetOf returns the parts of a frame that HasTarget.
func TargetOf(held []value) *Target { return lastParts[Target](held) }

// A Delivery is held by a frame that is Delivering.
type Delivery struct {
	// Result is what to yield once the unification has ended, or None.
	Result value
}

// DeliveryOf returns the parts of a frame that is Delivering.
func DeliveryOf(held []value) *Delivery { return lastParts[Delivery](held) }

// An Attempt is held by a frame that is TryingRules, so that another rule can be tried.
type Attempt struct {
	closure  value // with the step of the call as its Extra
	Argument value
}

// AttemptOf returns the parts of a frame that is TryingRules.
func AttemptOf(held []value) *Attempt { return lastParts[Attempt](held) }

// Closure returns the function that was called.
func (a *Attempt) Closure() *store.Closure { return a.closure.Ref().(*store.Closure) }

// A Case is held by a frame that is Choosing or Testing.
type Case struct {
	Subject  value
	raisedAt value
}

// CaseOf returns the parts of a frame that is Choosing or Testing.
func CaseOf(held []value) *Case { return lastParts[Case](held) }

// RaisedAt returns the code that raised the subject, if the case is a catch.
func (c *Case) RaisedAt() *Code { return codeIn(c.raisedAt) }

// A Cleanup is held by a frame that is CleaningUp.
type Cleanup struct {
	// Outcome is the value of the body, or the exception that it raised.
	Outcome  value
	raisedAt value
}

// CleanupOf returns the parts of a frame that is CleaningUp.
func CleanupOf(held []value) *Cleanup { return lastParts[Cleanup](held) }

// RaisedAt returns the code that raised the outcome, or nil if the body ended normally.
func (c *Cleanup) RaisedAt() *Code { return codeIn(c.raisedAt) }

func codeIn(v value) *Code {
	c, _ := v.Owner().(*Code)
	return c
}

// A Count is held by a frame that is Counting.
type Count struct {
	Counter, Limit value
	// Collected lists the values of the turns so far, newest first.
	Collected value
}

// CountOf returns the parts of a frame that is Counting.
func CountOf(held []value) *Count { return lastParts[Count](held) }

// A Pipe is held by a frame that is Piping.
type Pipe struct {
	// Flow is what the last stage gave, or None.
	Flow value
}

// PipeOf returns the parts of a frame that is Piping.
func PipeOf(held []value) *Pipe { return lastParts[Pipe](held) }

// A Send is held by a frame that is Sending.
type Send struct{ port, Message value }

// SendOf returns the parts of a frame that is Sending.
func SendOf(held []value) *Send { return lastParts[Send](held) }

// Port returns the port that the message goes to.
func (s *Send) Port() *store.Port { return s.port.Ref().(*store.Port) }

// Terms are held by a frame that is Postponed, and by one that is Equating two operands.
type Terms struct{ Left, Right value }

// TermsOf returns the parts of such a frame.
func TermsOf(held []value) *Terms { return lastParts[Terms](held) }

// A Section is a critical section, and is held by a frame that is Locked.
type Section struct {
	lock value
	// Awaited is the token that the thread before this one will bind, and Token is the one that this thread binds.
	Awaited, Token value
}

// SectionOf returns the parts of a frame that is Locked.
func SectionOf(held []value) *Section { return lastParts[Section](held) }

// Lock returns the lock that guards the section.
func (s *Section) Lock() *store.Lock { return s.lock.Ref().(*store.Lock) }

// A PendingCall is a call that is not in the program's text, and is held by a frame that is Calling.
type PendingCall struct{ use, Callee value }

// PendingCallOf returns the parts of a frame that is Calling, and the arguments of its call.
func PendingCallOf(held []value) (*PendingCall, []value) {
	return partsAt[PendingCall](held, 0), held[sizeOf[PendingCall]():]
}

// Use says whether the call is for its value or for its effect.
func (c *PendingCall) Use() ast.Use { return ast.Use(c.use.N) }

// A Routine is a library procedure at work, and is held by a frame that is InRoutine.
type Routine struct {
	itself value
	// Hole is the end of the stream that the procedure is making, or None.
	Hole value
	// Stream is the start of that stream, or None if the stream went straight to the place of its result.
	Stream       value
	phase, turns value
}

// PhaseUnchecked is the phase of a library procedure whose arguments are yet to be checked.
const PhaseUnchecked = -1

// RoutineOf returns the parts of a frame that is InRoutine.
func RoutineOf(held []value) *Routine { return partsAt[Routine](held, 0) }

// Procedure returns the procedure that was called.
func (r *Routine) Procedure() *store.Routine {
	procedure, _ := r.itself.AsRoutine()
	return procedure
}

// Phase returns how far the procedure has come, in its own terms.
func (r *Routine) Phase() int64 { return r.phase.N }

// SetPhase changes the Phase.
func (r *Routine) SetPhase(phase int64) { r.phase.N = phase }

// Turns returns how many elements the procedure has gone through since it last let go of its arguments.
func (r *Routine) Turns() int64 { return r.turns.N }

// SetTurns changes the Turns.
func (r *Routine) SetTurns(turns int64) { r.turns.N = turns }

// RoutineValues returns the rest of what a frame that is InRoutine holds. The arguments are as they were passed, and
// are kept only to be shown. The procedure's variables start as a copy of the arguments, and change as it works.
func RoutineValues(held []value) (arguments, variables []value) {
	procedure := RoutineOf(held).Procedure()
	count := procedure.Arity
	if procedure.Body.IsFunction() {
		count--
	}
	held = held[sizeOf[Routine]():]
	return held[:count], held[count:]
}

// RoutineValuesOf is RoutineValues for a procedure whose numbers of arguments and of local variables are known.
// It leaves out the Results with which the frame ends on the book's machine.
func RoutineValuesOf(held []value, count, locals int) (arguments, variables []value) {
	held = held[sizeOf[Routine]():]
	return held[:count], held[count : 2*count+locals]
}

// A Loop is Oz's "for" at work, and is held by a frame that is Iterating.
type Loop struct {
	part value
	// Total is the cell in which the loop's options gather their result, and Tail the cell that holds the end of
	// the list that they collect. Both are None if the loop has no options.
	Total, Tail value
	// Default is the result if no option gives one, or None.
	Default value
	turn    value // the environment of this turn, with the count of turns as its Extra
}

// BetweenTurns is the Part of a Loop that is about to start a turn.
const BetweenTurns = -1

// LoopOf returns the parts of a frame that is Iterating.
func LoopOf(held []value) *Loop { return partsAt[Loop](held, 0) }

// Part returns which of the code's Parts is being evaluated, or BetweenTurns.
func (l *Loop) Part() int { return int(l.part.N) }

// SetPart changes the Part.
func (l *Loop) SetPart(part int) { l.part.N = int64(part) }

// Env returns the environment of the current turn, or nil before the first.
func (l *Loop) Env() *store.Env {
	env, _ := l.turn.AsEnv()
	return env
}

// Turns returns how many turns have started.
func (l *Loop) Turns() int64 { return l.turn.Extra() }

// StartTurn counts a turn that runs in env.
func (l *Loop) StartTurn(env *store.Env) { l.turn = env.AsValue().With(l.turn.Extra() + 1) }

// A Generator gives one variable of a Loop its values.
type Generator struct {
	// Next is the next value, or the rest of the list.
	Next, Limit, Step value
}

// GeneratorOf returns generator i of a frame that is Iterating.
func GeneratorOf(held []value, i int) *Generator {
	return partsAt[Generator](held, sizeOf[Loop]()+i*sizeOf[Generator]())
}

// OnlyGeneratorOf returns the parts of the top frame, which is Iterating and has one generator.
func OnlyGeneratorOf(stack []value) (*Loop, *Generator) {
	return partsAt[Loop](stack, len(stack)-sizeOf[Loop]()-sizeOf[Generator]()), lastParts[Generator](stack)
}
