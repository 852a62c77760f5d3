package state

import (
	"math"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Fusion is what package fuse has worked out about a Code, to make several steps of it as one.
// To do something "in place" is to do it with no frame and no change of control.
// A Fusion lies within its Code for speed. No rule and no view may read it.
type Fusion struct {
	Form Form
	// NamesArgument means that the pattern of this function's first rule is a name.
	NamesArgument bool
	// TakesInPlace gives, for each Use, the number of operands with which this function can be called in place, or 0.
	TakesInPlace [ast.AsSelf + 1]uint8
	// FirstStepped is the first operand that has no Cost, or -1 if the code cannot be opened in place.
	FirstStepped int32
	// Cost is the number of steps that finding the code's value in place stands for, or Unfusable.
	Cost int64
	// Shortcut is the same for a statement, a choice of branch or a call.
	Shortcut int64
	// Eval finds the value of code that has a Cost.
	Eval Evaluator
	// Locate finds the place that this code reads or writes, and Written is the operand whose value it writes.
	Locate  Locator
	Written *Code
	// Params is the scope that a call of this function starts with, if the call can be made in place.
	Params *ast.Scope
	// Slot is where this name is in its scope.
	Slot int
	// Method is the method that this call last looked up.
	Method CachedMethod
	// WrittenAfter is the number of this code's steps that come before those of Written.
	WrittenAfter int64
	// Else is what the last clause of a conditional goes on with if its test is false, or nil if that is an error.
	Else *Code
	// Open is set for a small record that is built ahead of its fields.
	Open *OpenRecord
	// Condition is the condition of this code's breakpoint, if the condition has a Cost.
	Condition *Code
}

// Unfusable is the Cost or the Shortcut of code whose steps cannot be fused.
const Unfusable = math.MaxInt64 / 2

// An Evaluator finds a value in an environment, just as the rules would, starting after the given step.
// It returns None if the rules are needed.
type Evaluator func(env *store.Env, r *Registers, step int64) value

// A Locator is like an Evaluator, but finds a place. It returns nil if the rules are needed.
type Locator func(env *store.Env, r *Registers, step int64) *store.Place

// A CachedMethod is the method of a Class whose parameters a call spells out. Its Code is nil if there is none.
type CachedMethod struct {
	Class *store.ObjectClass
	Code  *Code
	Env   *store.Env
}

// An OpenRecord is a small record or a list cell that is built before some of its operands have values.
// Hole is the position of the last such operand.
type OpenRecord struct {
	Shape     *store.Shape
	Positions []int
	Hole      int
}

// A Form sorts codes by the way in which their steps can be fused.
type Form uint8

// The forms.
const (
	NeedsRules Form = iota
	// Iteration is a "for" with one generator and only a body. Its turns are fused, and its start is not.
	Iteration

	// These have a Cost, if their operands do.
	Constant
	Local // a name in the innermost scope
	Variable
	SmallOperation // on two operands
	Computation    // on one operand, or on more than two
	CellContent
	Attribute
	Selection
	Indexing // a selection by a feature that is computed
	Construction

	// These are statements, and have a Shortcut.
	Skip
	Assignment
	CellWrite
	AttributeWrite
	ElementWrite
	Equation
	PortSend

	// These go on with other code, and have a Shortcut.
	Conditional
	PlainCall
	MessageCall // a call that writes a Message, and so may be a method's
	Block
	Choice
	Declaration
	Aiming
	NamedResult
	BuiltAhead
)

// IsStatement reports whether code of this form has an effect, and always the same value or none.
func (f Form) IsStatement() bool { return Skip <= f && f <= PortSend }
