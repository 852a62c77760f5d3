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
	// cost is the number of steps that evaluating it in place stands for, or unfusable.
	cost int64

	operands []*code
	// enter is the step that starts it.
	enter func(*Machine, *code) *fault
	// reduce is the step that uses the operands' values, which last only until something is pushed.
	reduce func(*Machine, *code, []value) *fault
	// pose, in place of reduce, turns the operands' values into equations. That takes no step.
	pose func(*Machine, *frame)

	parts []*code // bodies and branches
	next  *code   // the phase that follows

	literal   value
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
	variable
	smallOperation
	cellContent
)

// Node implements store.Code.
func (c *code) Node() ast.Node { return c.node }
