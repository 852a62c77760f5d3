package machine

import (
	"iter"
	"slices"

	"paso/machine/internal/store"
)

// A role says what a frame does with the value that comes back to it.
type role uint8

const (
	gathering   role = iota // keeps it and evaluates operand next+1; holds the operands so far
	sequencing              // drops it, or adopts it if it is an environment, and goes on to part next+1
	discarding              // drops it and passes on no value
	looping                 // drops it and evaluates the loop's test
	counting                // starts the next turn; holds the counter, its limit and the values collected
	piping                  // passes it to stage next+1; holds the flow
	returning               // returns it from a call
	proceduring             // returns from a call without it
	ruling                  // returns it from rule next; holds the closure and its argument, to try another
	choosing                // waits for arm next to unify; holds the subject
	equating                // waits for a unification or a match; holds next operands
	sending                 // waits for a message to be on its stream; holds the port and the message
)

func (r role) isCall() bool { return r == returning || r == proceduring || r == ruling }

// A frame is an expression with a hole. The values that it holds are on a stack beside the frames.
type frame struct {
	code  *code
	env   *store.Env
	since int64 // the step at which what fills the hole started
	next  int32
	role  role
}

func (f *frame) held() int {
	switch f.role {
	case gathering, equating:
		return int(f.next)
	case counting:
		return 3
	case ruling, sending:
		return 2
	case piping, choosing:
		return 1
	default:
		return 0
	}
}

// A continuation is a stack of frames. Its top is live, and the rest is frozen in
// segments that never change, so that a checkpoint can share them however deep they are.
type continuation struct {
	frames []frame
	values []value
	frozen segment
}

type segment struct {
	frames []frame
	values []value
	below  *segment
	depth  int // counts these frames and all below
}

// The live part is frozen when it grows to liveFrames, and thaws thawFrames at a time.
const (
	liveFrames = 4096
	thawFrames = 32
)

func (k *continuation) depth() int { return len(k.frames) + k.frozen.depth }

func (m *Machine) push(c *code, r role) *frame {
	// Filling the frame in where it lies is measurably faster than copying one there.
	m.frames = append(m.frames, frame{})
	f := &m.frames[len(m.frames)-1]
	f.code, f.env, f.since, f.role = c, m.env, m.steps, r
	return f
}

// top returns the top frame, with its values live, or nil.
func (k *continuation) top() *frame {
	if len(k.frames) == 0 && !k.thaw() {
		return nil
	}
	return &k.frames[len(k.frames)-1]
}

// holds returns the last n values, which are those of the top frame.
func (k *continuation) holds(n int) []value { return k.values[len(k.values)-n:] }

// pop removes the top frame, which must be live, and the n values that it holds.
func (k *continuation) pop(n int) {
	k.frames, k.values = k.frames[:len(k.frames)-1], k.values[:len(k.values)-n]
}

func (k *continuation) freeze() {
	if len(k.frames) == 0 {
		return
	}
	below := k.frozen
	k.frozen = segment{slices.Clone(k.frames), slices.Clone(k.values), &below, k.depth()}
	if len(below.frames) == 0 {
		k.frozen.below = below.below
	}
	k.frames, k.values = k.frames[:0], k.values[:0]
}

func (k *continuation) thaw() bool {
	s := &k.frozen
	if s.depth == 0 {
		return false
	}
	if len(s.frames) == 0 {
		*s = *s.below
	}
	frames, values := max(0, len(s.frames)-thawFrames), len(s.values)
	for i := frames; i < len(s.frames); i++ {
		values -= s.frames[i].held()
	}
	k.frames, k.values = append(k.frames, s.frames[frames:]...), append(k.values, s.values[values:]...)
	s.frames, s.values, s.depth = s.frames[:frames], s.values[:values], s.depth-len(k.frames)
	return true
}

// all visits the frames from the top down, each with the values that it holds. It changes nothing.
func (k *continuation) all() iter.Seq2[*frame, []value] { return k.from(0) }

// from is like all, but passes over the first skip frames.
func (k *continuation) from(skip int) iter.Seq2[*frame, []value] {
	return func(yield func(*frame, []value) bool) {
		for s := (&segment{frames: k.frames, values: k.values, below: &k.frozen}); s != nil; s = s.below {
			if skip >= len(s.frames) {
				skip -= len(s.frames)
				continue
			}
			end := len(s.values)
			for i := len(s.frames) - 1; i >= 0; i-- {
				start := end - s.frames[i].held()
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

// peek returns the frame that is skip frames below the top and its values, or nil.
func (k *continuation) peek(skip int) (*frame, []value) {
	for f, held := range k.from(skip) {
		return f, held
	}
	return nil, nil
}
