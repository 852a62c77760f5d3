package core

import "paso/machine/internal/store"

// A Next is what a rule returns: where the control goes, or why the rule does not apply.
// It is small enough to be passed in registers.
type Next struct {
	code  *code
	fault *fault
	value value // that is yielded, or else 1 for a later phase of the code
}

// noFault is the fault of Stay.
var noFault fault

// Yield hands a value to the continuation.
func Yield(v value) Next { return Next{value: v} }

// Evaluate goes on with an expression, in the current environment.
func Evaluate(c *code) Next { return Next{code: c} }

// Gather goes on with the operands of a later phase of the same expression, which takes no step to start.
func Gather(phase *code) Next { return Next{code: phase, value: store.Int(1)} }

// Fail says that the rule does not apply. A rule returns a fault before it changes anything.
// Given nil, Fail is the same as Stay.
func Fail(f *fault) Next {
	if f == nil {
		return Stay()
	}
	return Next{fault: f}
}

// Stay leaves the machine as the rule has set it, ready for the next step.
func Stay() Next { return Next{fault: &noFault} }

// Code returns the code of a Next that was made by Evaluate or by Gather, or else nil.
func (n Next) Code() (c *code, isPhase bool) { return n.code, n.code != nil && n.value.N != 0 }

// Stays reports whether the Next was made by Stay.
func (n Next) Stays() bool { return n.fault == &noFault }

// Fault returns the fault of a Next that was made by Fail, or nil.
func (n Next) Fault() *fault {
	if n.Stays() {
		return nil
	}
	return n.fault
}

// Value returns the value of a Next that was made by Yield.
func (n Next) Value() value { return n.value }
