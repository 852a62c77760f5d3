package control

import (
	"paso/machine/internal/fuse"
	"paso/syntax/ast"
)

// Mark chooses the expressions that raise Reaches. No step that starts one of them is fused.
func (r *Run) Mark(marked map[ast.Node]bool) {
	for _, c := range r.Codes {
		c.Marked, c.Condition = marked[c.Node], nil
		fuse.Price(c)
	}
}

// Marker returns a function that marks one expression, or unmarks it, at a cost that does not grow with the program.
// If the condition is not nil, the run may pass the mark wherever it can tell at once that the condition is false.
func (r *Run) Marker() func(n ast.Node, marked bool, condition *code) {
	codes, users := make(map[ast.Node]*code, len(r.Codes)), make(map[*code]*code, len(r.Codes))
	for _, c := range r.Codes {
		codes[c.Node] = c
		for _, operand := range c.Operands {
			users[operand] = c
		}
	}
	return func(n ast.Node, marked bool, condition *code) {
		c := codes[n]
		if c != nil {
			c.Marked, c.Condition = marked, condition
		}
		for ; c != nil; c = users[c] {
			before := c.Cost
			fuse.Price(c)
			if c.Cost == before {
				return
			}
		}
	}
}

// IsSmall reports whether a condition is so simple that it can call nothing.
func IsSmall(condition *code) bool { return fuse.IsSmall(condition) }
