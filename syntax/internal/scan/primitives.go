package scan

import "paso/syntax/ast"

// Unary describes a primitive of one argument.
func Unary(name string, op ast.Op) *ast.Primitive {
	return &ast.Primitive{Name: name, Op: op, MinArgs: 1, MaxArgs: 1}
}

// Binary describes a primitive of two arguments.
func Binary(name string, op ast.Op, takes ast.Domain) *ast.Primitive {
	return &ast.Primitive{Name: name, Op: op, Takes: takes, MinArgs: 2, MaxArgs: 2}
}

// ByName indexes a language's primitives.
func ByName(primitives ...*ast.Primitive) map[string]*ast.Primitive {
	index := make(map[string]*ast.Primitive, len(primitives))
	for _, p := range primitives {
		index[p.Name] = p
	}
	return index
}

// Chain parses operands joined by any of the operators, grouping to the left.
// It loops, so a long chain does not count as nesting.
func (p *Parser) Chain(
	operand func() ast.Node, join func(at ast.Extent, operator Token, left, right ast.Node) ast.Node,
	operators ...string,
) ast.Node {
	start := p.Peek(0).Start
	left := operand()
	for p.Accept(operators...) {
		operator := p.Previous()
		right := operand()
		left = join(p.Since(start), operator, left, right)
	}
	return left
}
