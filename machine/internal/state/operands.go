package state

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Sides returns the two sides of an equation, or nil for any other code.
func (c *Code) Sides() (left, right *Code) {
	switch c.Reduce {
	case DoBindTo:
		return c.Operands[0], c.Parts[0]
	case DoPoseOperands:
		return c.Operands[0], c.Operands[1]
	default:
		return nil, nil
	}
}

// SidesOf is Code.Sides for a node of the tree.
func SidesOf(n ast.Node) (left, right ast.Node) {
	switch n := n.(type) {
	case *ast.Bind:
		return n.Target, n.Value
	case *ast.Prim:
		if n.Primitive.Op == ast.Unify {
			return n.Args[0], n.Args[1]
		}
	}
	return nil, nil
}

// ValueIn returns the value of a literal, or what a name stands for in an environment. It returns None for an undefined
// name, and for any other code.
func (c *Code) ValueIn(env *store.Env) value {
	if c.IsName() {
		if holder, slot := env.Locate(c.Name); holder != nil {
			return holder.Slots[slot].Value
		}
	} else if c.Class == Literal {
		return c.Literal
	}
	return store.None
}
