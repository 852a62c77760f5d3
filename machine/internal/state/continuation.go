package state

import (
	"iter"
	"slices"

	"paso/machine/internal/store"
)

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

// The live part is frozen when it grows to LiveFrames. Frames then come back to it thawFrames at a time.
const (
	LiveFrames = 4096
	thawFrames = 32
)

// Depth returns the number of frames.
func (k *Continuation) Depth() int { return len(k.Frames) + k.frozen.depth }

// Top returns the top frame, or nil. If that frame was frozen, Top first makes it and its values live again.
func (k *Continuation) Top() *Frame {
	if n := len(k.Frames); n > 0 {
		return &k.Frames[n-1]
	}
	return k.thaw()
}

// Push adds a frame. The expression in its hole starts at the given step.
func (k *Continuation) Push(c *Code, env *store.Env, step int64, role Role) *Frame {
	k.Frames = append(k.Frames, Frame{c, env, step, progress{Role: role}})
	return &k.Frames[len(k.Frames)-1]
}

// HeldBy returns the values of the top frame f.
func (k *Continuation) HeldBy(f *Frame) []value { return k.LastValues(f.Size()) }

// PopFrame removes the top frame, which must be live, and its values.
func (k *Continuation) PopFrame() { k.Pop(k.Frames[len(k.Frames)-1].Size()) }

// DropValues removes the last n values, and returns them. They last until another value is held.
func (k *Continuation) DropValues(n int) []value {
	dropped := k.LastValues(n)
	k.Values = k.Values[:len(k.Values)-n]
	return dropped
}

// LastValues returns the last n values that are held.
func (k *Continuation) LastValues(n int) []value { return k.Values[len(k.Values)-n:] }

// Pop is PopFrame for a frame that is known to hold n values.
func (k *Continuation) Pop(n int) {
	k.Frames, k.Values = k.Frames[:len(k.Frames)-1], k.Values[:len(k.Values)-n]
}

// MakeRoomForCall freezes the live frames if there are too many. Only calls can make the continuation deep.
func (k *Continuation) MakeRoomForCall() {
	if len(k.Frames) >= LiveFrames {
		k.Freeze()
	}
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

// thaw makes some frozen frames live, when there is no live frame, and returns the top frame or nil.
func (k *Continuation) thaw() *Frame {
	s := &k.frozen
	if s.depth == 0 {
		return nil
	}
	if len(s.frames) == 0 {
		*s = *s.below
	}
	frames, values := max(0, len(s.frames)-thawFrames), len(s.values)
	for i := frames; i < len(s.frames); i++ {
		values -= s.frames[i].Size()
	}
	k.Frames, k.Values = append(k.Frames, s.frames[frames:]...), append(k.Values, s.values[values:]...)
	s.frames, s.values, s.depth = s.frames[:frames], s.values[:values], s.depth-len(k.Frames)
	if s.depth == 0 {
		*s = segment{} // the emptied segment would keep its old values alive
	}
	return &k.Frames[len(k.Frames)-1]
}

// All visits the frames from the top down, each with the values that it holds. It changes nothing.
func (k *Continuation) All() iter.Seq2[*Frame, []value] { return k.From(0) }

// From is like All, but passes over the first skip frames.
func (k *Continuation) From(skip int) iter.Seq2[*Frame, []value] {
	return func(yield func(*Frame, []value) bool) {
		for s := (&segment{frames: k.Frames, values: k.Values, below: &k.frozen}); s != nil; s = s.below {
			if skip >= len(s.frames) {
				skip -= len(s.frames)
				continue
			}
			end := len(s.values)
			for i := len(s.frames) - 1; i >= 0; i-- {
				start := end - s.frames[i].Size()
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

// Emptied returns an empty continuation that reuses k's memory.
func (k *Continuation) Emptied() Continuation {
	return Continuation{Frames: k.Frames[:0], Values: k.Values[:0]}
}
