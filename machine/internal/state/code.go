package state

import (
	"math"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A Code is a node made ready to run. Most nodes evaluate some operands and then
// apply one rule to their values; a node that does so more than once has a code for each phase.
type Code struct {
	store.Site
	Class  Class
	Marked bool
	// Immediate means that the operands are all literals, so the rule applies at once.
	Immediate bool
	// IsLater marks a field that is evaluated after its record is built, and IsCallback a call that the library makes.
	IsLater, IsCallback bool
	Op                  ast.Op
	Use                 ast.Use
	// Cost is the number of steps that finding its value in place stands for, and
	// Shortcut the same for an assignment, a choice of branch or a call. Either may be Unfusable.
	Cost, Shortcut int64
	// Eval finds the value of code that has a Cost.
	Eval Shortcut
	// FirstStepped is the first operand that has no Cost, or -1 if the code cannot be opened in place.
	FirstStepped int32
	// TakesInPlace gives, for each Use, the number of operands with which this function can be called in place, or 0.
	TakesInPlace [ast.AsSelf]uint8
	// StopsCalls means that the start of this function's body is marked.
	StopsCalls bool
	// Completes means that a call of it has no value, whatever its body has.
	Completes bool
	// NamesArgument means that the pattern of its first rule is a name.
	NamesArgument bool
	// Params is the scope that a call of it starts with, if that can be made in place and it has no rules.
	Params *ast.Scope
	Slot   int
	// Literal is the value that it always has, or the name of the field that it uses.
	Literal value

	Operands []*Code
	// Enter is the step that starts it, if it is a first phase. Reduce is the step that uses the operands' values.
	Enter, Reduce Action
	// Poses means that Reduce turns the operands' values into equations, which takes no step.
	Poses bool

	Parts []*Code // bodies and branches
	Next  *Code   // the phase that follows

	Name      *ast.Name
	Primitive *ast.Primitive
	Open      *OpenRecord // if it is one
	Condition *Code       // of its mark, if that has a Cost
	*Details

	Node    ast.Node
	Subtree Stretch      // the Node and all within it
	Unit    *ast.Program // the program or expression that it is part of
}

// A Shortcut finds a value in an environment, as the steps after a given one would. It returns None if the rules are needed.
type Shortcut func(env *store.Env, r *Registers, step int64) value

// Details holds what few kinds of code need.
type Details struct {
	Shape     *store.Shape
	Positions []int // of the fields, in written order
	Repeated  value // a feature or name that is there twice, or None
	Spellings []*store.Spelling
	Arms      []*Arm
	// ArmSteps is the most steps that trying the arms in place stands for.
	ArmSteps int64
	FlatArms []FlatArm
	Finally  *Code
	Loop     *LoopPlan
	// AssignsParams means that the function may change its parameters, so a call keeps a copy of them to show.
	AssignsParams bool
}

// An OpenRecord is a small record or a list cell that is built ahead of some operands, of which the last is Hole.
type OpenRecord struct {
	Shape     *store.Shape
	Positions []int
	Hole      int
}

// An Arm is a pattern and the scope of its variables: a term to unify with, or tests to match by.
type Arm struct {
	Node      ast.Node
	Scope     *ast.Scope
	Spellings []*store.Spelling
	Term      []*Code // parts before wholes
	Pattern   *Pattern
	Plan      *Plan // if it can be tried in place
	Guard     *Code // the phase that tests it, if there is one
}

// A Class sorts codes by how they are evaluated without a step of their own.
type Class uint8

// The classes.
const (
	Stepped Class = iota
	Literal
	Sequence
	// These have a Cost, if their operands do.
	Local // a name in the innermost scope
	Variable
	SmallOperation // on two operands
	Computation    // on one, or on more than two
	CellContent
	Attribute
	Selection
	Indexing // a selection by a feature that is computed
	Construction
	// These have a Shortcut: statements, and then what goes on with other code.
	Assignment
	CellWrite
	AttributeWrite
	ElementWrite
	Equation
	Message
	Conditional
	PlainCall
	Choice
	Declaration
	Aiming
	NamedResult
	BuiltAhead
)

// IsName reports whether it reads a variable.
func (c *Code) IsName() bool { return c.Class == Local || c.Class == Variable }

// IsLastBranch reports whether nothing follows this clause of a conditional.
func (c *Code) IsLastBranch() bool { return c.Next == nil && len(c.Parts) == 1 }

// Syntax implements store.Code.
func (c *Code) Syntax() ast.Node { return c.Node }

// IsStatement reports whether code of this class has an effect, and always the same value or none.
func (c Class) IsStatement() bool { return Assignment <= c && c <= Message }

// Callback returns the code of the calls that a library procedure makes when c calls it.
func (c *Code) Callback() *Code {
	if c.IsCallback {
		return c
	}
	return c.Next
}

// Span returns its place in the text that is shown.
func (c *Code) Span() ast.Span { return c.Node.Where().Shown }

const (
	// Unfusable is the Cost or Shortcut of what has none.
	Unfusable = math.MaxInt64 / 2
	// MaxCost bounds the depth of what is evaluated in place, and so the recursion in doing it.
	MaxCost = 32
)

// Price sets the costs of c from those of its operands.
func (c *Code) Price() {
	steps := int64(2)
	if c.Immediate || c.Enter != DoEnter {
		steps = 1
	}
	c.Cost, c.Shortcut, c.FirstStepped = Unfusable, Unfusable, -1
	for i, operand := range c.Operands[:min(len(c.Operands), MaxCost+1)] {
		if operand.Cost == Unfusable && c.FirstStepped < 0 && c.Enter == DoEnter && !c.Marked {
			c.FirstStepped = int32(i)
		}
		steps += min(operand.Cost, MaxCost)
	}
	switch {
	case c.Class == Literal:
		c.Cost = 0
	case c.Marked:
	case c.Class == BuiltAhead:
		c.Shortcut = 1
	case steps > MaxCost || len(c.Operands) > MaxCost:
	case c.Class >= Assignment:
		c.Shortcut = steps
	case c.Eval != nil:
		c.Cost = steps
	}
}
