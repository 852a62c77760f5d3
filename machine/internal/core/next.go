package core

import "paso/machine/internal/store"

// A Next is what a rule returns: where the control goes, or why the rule does not apply.
// It is as small as a value, so that it is passed in registers.
type Next struct {
	ref store.Ref // a *code, a *fault, or else part of the value that is yielded
	n   int64
}

// Yield hands a value to the continuation.
func Yield(v value) Next { return Next{v.Ref, v.N} }

// Evaluate goes on with an expression, in the current environment.
func Evaluate(c *code) Next { return Next{ref: c} }

// Gather goes on with the operands of a later phase of the same expression, which takes no step to start.
func Gather(phase *code) Next { return Next{ref: phase, n: 1} }

// Fail says that the rule does not apply. A rule returns a fault before it changes anything.
// Given nil, Fail is the same as Stay.
func Fail(f *fault) Next { return Next{ref: f} }

// Stay leaves the machine as the rule has set it, ready for the next step.
func Stay() Next { return Next{ref: (*fault)(nil)} }

// Code returns the code of a Next that was made by Evaluate or by Gather.
func (n Next) Code() (c *code, isPhase, ok bool) {
	c, ok = n.ref.(*code)
	return c, n.n != 0, ok
}

// Stops reports whether the Next was made by Fail, and gives its fault, or by Stay, and gives nil.
func (n Next) Stops() (f *fault, ok bool) {
	f, ok = n.ref.(*fault)
	return f, ok
}

// Fault returns the fault of a Next that was made by Fail, or nil.
func (n Next) Fault() *fault {
	f, _ := n.ref.(*fault)
	return f
}

// Value returns the value of a Next that was made by Yield.
func (n Next) Value() value { return value{Ref: n.ref, N: n.n} }
