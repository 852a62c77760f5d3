package machine

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A code is a node made ready to run. Most nodes evaluate some operands and then
// apply one rule to their values; a node that does so more than once has a code for each phase.
type code struct {
	class  class
	marked bool
	// immediate means that the operands are all literals, so the rule applies at once.
	immediate bool
	op        ast.Op
	// cost is the number of steps that finding its value in place stands for, and
	// shortcut the same for an assignment, a choice of branch or a call. Either may be unfusable.
	cost, shortcut int64
	slot           int
	// literal is the value that it always has, or the name of the field that it uses.
	literal value

	operands []*code
	// enter is the step that starts it.
	enter func(*Machine, *code) *fault
	// reduce is the step that uses the operands' values, which last only until something is pushed.
	reduce func(*Machine, *code, []value) *fault
	// pose, in place of reduce, turns the operands' values into equations. That takes no step.
	pose func(*Machine, *frame)

	parts []*code // bodies and branches
	next  *code   // the phase that follows

	name      *ast.Name
	primitive *ast.Primitive
	*details

	node ast.Node
	unit *ast.Program // the program or expression that it is part of
}

// details holds what few kinds of code need.
type details struct {
	shape     *store.Shape
	positions []int // of the fields, in written order
	repeated  value // a feature or name that is there twice, or None
	spellings []*store.Spelling
	arms      []*arm
	// params is the scope that a call of this function starts with, if the call can be made in place.
	params *ast.Scope
}

// An arm is a pattern and the scope of its variables: a term to unify with, or tests to match by.
type arm struct {
	node      ast.Node
	scope     *ast.Scope
	spellings []*store.Spelling
	term      []*code // parts before wholes
	pattern   *pattern
}

// A class sorts codes by how they are evaluated without a step of their own.
type class uint8

const (
	stepped class = iota
	literal
	sequence
	// These are pure.
	local // a name in the innermost scope
	variable
	smallOperation
	cellContent
	// These have a shortcut.
	assignment
	cellWrite
	twoWay
	plainCall
)

func (c *code) isName() bool { return c.class == local || c.class == variable }

// Node implements store.Code.
func (c *code) Node() ast.Node { return c.node }
