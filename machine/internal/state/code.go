package state

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A Code is a node made ready to run. Most nodes evaluate some operands and then apply one rule to their values.
// A node that does so more than once, such as an "if" with several tests, has a code for each phase.
type Code struct {
	store.Site
	Class Class
	// Marked means that a run may be asked to stop when it reaches this code, as at a breakpoint.
	Marked bool
	// StopsCalls is like Marked, for the start of this function's body.
	StopsCalls bool
	// Immediate means that the operands are all literals, so the rule applies at once.
	Immediate bool
	// Poses means that Reduce turns the operands' values into equations, which takes no step.
	Poses bool
	// IsLater marks a field that is evaluated after its record is built.
	IsLater bool
	// IsCallback marks a call that the library makes.
	IsCallback bool
	// Completes means that a call of this function has no value, whatever its body has.
	Completes bool
	// Enter chooses the rule that starts the code; a later phase has none.
	// Reduce chooses the rule that uses the values of the operands.
	Enter, Reduce Action
	Op            ast.Op
	Use           ast.Use
	Fusion

	// Literal is the value that the code always has, or the name of the field that it uses.
	Literal  value
	Operands []*Code
	Parts    []*Code // bodies and branches
	// Next is the phase that follows. For a try it is the body, and for a call the code of its callbacks.
	Next *Code

	Name      *ast.Name
	Primitive *ast.Primitive
	Message   *Message
	*Details

	Node    ast.Node
	Subtree Stretch      // the Node and all within it
	Unit    *ast.Program // the program or expression that the Node is part of
}

// Details holds the fields that only a few kinds of code need.
type Details struct {
	Shape     *store.Shape
	Positions []int // of the fields, in written order
	Repeated  value // a feature or a name that is written twice, or None
	Spellings []*store.Spelling
	Arms      []*Arm
	Finally   *Code
	Loop      *LoopPlan
	// AssignsParams means that the function may change its parameters, so a call keeps a copy of them to show.
	AssignsParams bool

	// ArmSteps is the most steps that trying the arms in place stands for. Like FlatArms, it belongs to package fuse.
	ArmSteps int64
	FlatArms []FlatArm
}

// An Arm is a pattern and the scope of its variables. It has a Term to unify with, or a Pattern to match by.
type Arm struct {
	Node      ast.Node
	Scope     *ast.Scope
	Spellings []*store.Spelling
	Term      []*Code // parts before wholes
	Pattern   *Pattern
	Plan      *Plan // set if package fuse can try the arm in one go
	Guard     *Code // the phase that tests the guard, if there is one
}

// A Class says whether code takes a step of its own.
type Class uint8

// The classes.
const (
	Stepped  Class = iota
	Literal        // the code is its own value
	Sequence       // the code's first item starts at once
)

// IsName reports whether the code reads a variable.
func (c *Code) IsName() bool { return c.Enter == DoLookup }

// AsValue implements store.Ref.
func (c *Code) AsValue() value { return c.ValueOf(c) }

// Syntax implements store.Code.
func (c *Code) Syntax() ast.Node { return c.Node }

// Callback returns the code of the calls that a library procedure makes when c calls that procedure.
func (c *Code) Callback() *Code {
	if c.IsCallback {
		return c
	}
	return c.Next
}

// Span returns the code's place in the text that is shown.
func (c *Code) Span() ast.Span { return c.Node.Where().Shown }
