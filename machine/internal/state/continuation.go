package state

import (
	"iter"
	"slices"

	"paso/machine/internal/store"
)

// A Role says what a frame does with the value that comes back to it.
type Role uint8

// The roles.
const (
	Gathering   Role = iota // keeps it and evaluates operand next+1; holds the operands so far
	Sequencing              // drops it, or adopts it if it is an environment, and goes on to part next+1
	Discarding              // drops it and passes on no value
	Looping                 // drops it and evaluates the loop's test
	Counting                // starts the next turn; holds the counter, its limit and the values collected
	Piping                  // passes it to stage next+1; holds the flow
	Returning               // returns it from a call; holds the arguments, and if Next is 1 those of a tail call
	Completing              // returns from a call without it
	TryingRules             // returns it from rule next; holds the closure and its argument, to try another
	Choosing                // waits for arm next to unify; holds the subject
	Equating                // waits for a unification or a match; holds next operands
	Sending                 // waits for a message to be on its stream; holds the port and the message

	Postponed  // starts a unification again that met a read-only variable; holds its two terms
	Filling    // unifies it with a hole, and yields a result in its place; holds the two, either of which may be None
	Delivering // waits for that unification; holds the result
	Building   // goes on to the next field of a record that was built ahead; holds next holes, the last field's first
	Testing    // waits for arm next to match; holds the subject and, of an exception, where it was raised
	Catching   // passes it on, or matches an exception
	Protecting // runs a finally
	CleaningUp // goes on after a finally; holds the value or the exception, and None or where that was raised
	Iterating  // goes on with an Each; holds next values, from LoopPart on
	Locked     // leaves a critical section, once next is 1; holds the lock, the token that it waits for and its own
	InRoutine  // runs a library procedure again; holds next values, from RoutineItself on
	Calling    // makes a call that is not in the program's text; holds next values: its Use, the callee and the arguments
)

// IsCall reports whether a call returns to the frame.
func (r Role) IsCall() bool { return r == Returning || r == Completing || r == TryingRules }

// A Frame is an expression with a hole. The values that it holds are on a stack beside the frames.
type Frame struct {
	Code  *Code
	Env   *store.Env
	Since int64 // the step at which what fills the hole started
	Next  int32
	Role  Role
}

// Targeted is the Next of a call's frame that also holds a hole and a result, as one that is Filling does.
const Targeted = 2

// HasTarget reports whether the frame's last two values are a hole and a result.
func (f *Frame) HasTarget() bool {
	return f.Role == Filling || f.Role == Returning && f.Next == Targeted
}

// Held returns how many values the frame holds.
func (f *Frame) Held() int {
	switch f.Role {
	case Gathering, Equating, Building, Iterating, InRoutine, Calling:
		return int(f.Next)
	case Returning, Completing:
		return 1 + 2*int(f.Next)
	case Counting, Locked:
		return 3
	case TryingRules, Sending, Postponed, Filling, Choosing, Testing, CleaningUp:
		return 2
	case Piping, Delivering:
		return 1
	default:
		return 0
	}
}

// A Continuation is a stack of frames. Its top is live, and the rest is frozen in
// segments that never change, so that a checkpoint can share them however deep they are.
type Continuation struct {
	Frames []Frame
	Values []value
	frozen segment
}

type segment struct {
	frames []Frame
	values []value
	below  *segment
	depth  int // counts these frames and all below
}

// The live part is frozen when it grows to LiveFrames, and thaws thawFrames at a time.
const (
	LiveFrames = 4096
	thawFrames = 32
)

// Depth returns the number of frames.
func (k *Continuation) Depth() int { return len(k.Frames) + k.frozen.depth }

// Top returns the top frame, with its values live, or nil.
func (k *Continuation) Top() *Frame {
	if len(k.Frames) == 0 && !k.thaw() {
		return nil
	}
	return &k.Frames[len(k.Frames)-1]
}

// Holds returns the last n values, which are those of the top frame.
func (k *Continuation) Holds(n int) []value { return k.Values[len(k.Values)-n:] }

// Pop removes the top frame, which must be live, and the n values that it holds.
func (k *Continuation) Pop(n int) {
	k.Frames, k.Values = k.Frames[:len(k.Frames)-1], k.Values[:len(k.Values)-n]
}

// Freeze moves the live frames into a segment.
func (k *Continuation) Freeze() {
	if len(k.Frames) == 0 {
		return
	}
	below := k.frozen.below
	if len(k.frozen.frames) > 0 {
		below = new(k.frozen)
	}
	k.frozen = segment{slices.Clone(k.Frames), slices.Clone(k.Values), below, k.Depth()}
	k.Frames, k.Values = k.Frames[:0], k.Values[:0]
}

func (k *Continuation) thaw() bool {
	s := &k.frozen
	if s.depth == 0 {
		return false
	}
	if len(s.frames) == 0 {
		*s = *s.below
	}
	frames, values := max(0, len(s.frames)-thawFrames), len(s.values)
	for i := frames; i < len(s.frames); i++ {
		values -= s.frames[i].Held()
	}
	k.Frames, k.Values = append(k.Frames, s.frames[frames:]...), append(k.Values, s.values[values:]...)
	s.frames, s.values, s.depth = s.frames[:frames], s.values[:values], s.depth-len(k.Frames)
	if s.depth == 0 {
		*s = segment{} // which would keep its values alive
	}
	return true
}

// All visits the frames from the top down, each with the values that it holds. It changes nothing.
func (k *Continuation) All() iter.Seq2[*Frame, []value] { return k.From(0) }

// From is like all, but passes over the first skip frames.
func (k *Continuation) From(skip int) iter.Seq2[*Frame, []value] {
	return func(yield func(*Frame, []value) bool) {
		for s := (&segment{frames: k.Frames, values: k.Values, below: &k.frozen}); s != nil; s = s.below {
			if skip >= len(s.frames) {
				skip -= len(s.frames)
				continue
			}
			end := len(s.values)
			for i := len(s.frames) - 1; i >= 0; i-- {
				start := end - s.frames[i].Held()
				if skip > 0 {
					skip--
				} else if !yield(&s.frames[i], s.values[start:end]) {
					return
				}
				end = start
			}
		}
	}
}

// Peek returns the frame that is skip frames below the top and its values, or nil.
func (k *Continuation) Peek(skip int) (*Frame, []value) {
	for f, held := range k.From(skip) {
		return f, held
	}
	return nil, nil
}

// Live returns an empty continuation that reuses k's room.
func (k *Continuation) Live() Continuation {
	return Continuation{Frames: k.Frames[:0], Values: k.Values[:0]}
}
