package state

import "paso/machine/internal/store"

// A Role says what a frame does with the value that comes back to it. See parts.go for what each frame holds.
type Role uint8

// The roles.
const (
	Gathering   Role = iota // keeps the value beside the operands so far, and evaluates the next operand
	Sequencing              // goes on to the next part; if the value is an environment, that part runs in it
	Discarding              // drops the value, and passes on no value
	Looping                 // drops the value, and evaluates the loop's test
	Counting                // starts the next turn of a counted loop
	Piping                  // passes the value to the next stage
	Returning               // returns the value from a call
	Completing              // returns from a call with no value
	TryingRules             // returns the value from one of a function's rules, which may yet fail
	Choosing                // waits for an arm's pattern to unify
	Equating                // waits for a unification or a match
	Sending                 // waits for a message to be on its stream

	// Only Oz has these.
	Postponed  // restarts a unification that met a read-only variable
	Filling    // unifies the value with the hole of a Target
	Delivering // waits for the unification that Filling has started
	Building   // goes on to the next field of a record that was built ahead
	Testing    // waits for an arm's pattern to match
	Catching   // passes the value on, but catches an exception
	Protecting // runs a finally
	CleaningUp // goes on after a finally
	Iterating  // goes on with a "for"
	Locked     // leaves a critical section
	InRoutine  // runs a library procedure again
	Calling    // makes a call that is not in the program's text
)

// IsCall reports whether a call returns to a frame of this role.
func (r Role) IsCall() bool { return r == Returning || r == Completing || r == TryingRules }

// A Frame is an expression with a hole. The values that it holds are on a stack beside the frames.
type Frame struct {
	Code  *Code
	Env   *store.Env
	Since int64 // the step at which the expression in the hole started
	progress
}

// A progress says how far a frame has come. It is a struct of its own because Go keeps a Frame in registers only if
// the Frame has at most four fields.
type progress struct {
	// index is the frame's place among its operands, parts or arms, or else its size. The Role decides which.
	index int32
	Role  Role
}

// Operand returns which operand a frame that is Gathering waits for. The frame holds the values of those before it.
func (f *Frame) Operand() int { return int(f.index) }

// Part returns which of its code's Parts a frame that is Sequencing or Piping waits for.
func (f *Frame) Part() int { return int(f.index) }

// Arm returns which arm or rule a frame that is Choosing, Testing or TryingRules is at, or NoArmYet.
func (f *Frame) Arm() int { return int(f.index) }

// NoArmYet is the Arm of a frame that has not tried its first arm.
const NoArmYet = -1

// MoveTo changes the frame's Operand, Part or Arm.
func (f *Frame) MoveTo(i int) { f.index = int32(i) }

// Advance moves the frame to its next Operand, Part or Arm.
func (f *Frame) Advance() { f.index++ }

// FieldsLeft returns the fields that a frame that is Building has yet to evaluate.
// The frame holds the holes of those fields, last first.
func (f *Frame) FieldsLeft() []*Code { return f.Code.Parts[len(f.Code.Parts)-int(f.index):] }

// HasLock reports whether a frame that is Locked is inside its critical section, rather than waiting to enter.
func (f *Frame) HasLock() bool { return f.index > 0 }

// TakeLock moves a frame that is Locked inside its critical section.
func (f *Frame) TakeLock() { f.index = 1 }

// HasTarget reports whether the frame's last values are a Target.
func (f *Frame) HasTarget() bool {
	return f.Role == Filling || f.Role == Returning && f.index == withTarget
}

// Size returns how many values the frame holds.
func (f *Frame) Size() int {
	switch f.Role {
	case Gathering, Equating, Building, Iterating, InRoutine, Calling:
		return int(f.index)
	case Returning, Completing, TryingRules:
		return f.callSize()
	case Counting, Locked:
		return 3
	case Sending, Postponed, Filling, Choosing, Testing, CleaningUp:
		return 2
	case Piping, Delivering:
		return 1
	default:
		return 0
	}
}
