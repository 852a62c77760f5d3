package pares

import (
	"math/big"

	"paso/syntax/ast"
)

// A builder makes the nodes that both notations share.
//
// "n - 1" means the value of the name "-" applied to a pair. If a program never rebinds "-", the builder makes a
// primitive with two operands instead, which takes only the steps of a subtraction.
type builder struct {
	rebound map[string]bool // the names of primitives that the program binds
	stale   bool            // a name was added to rebound after some nodes were built
}

// build returns the tree that assemble makes. If the program turns out to rebind a primitive, assemble runs again.
func (b *builder) build(rebound map[string]bool, assemble func() ast.Node) ast.Node {
	if rebound == nil {
		rebound = map[string]bool{}
	}
	*b = builder{rebound: rebound}
	tree := assemble()
	if b.stale {
		tree = assemble()
	}
	flatten(tree)
	return tree
}

// bind notes that the program binds name, and returns it.
func (b *builder) bind(name string) string {
	if primitives[name] != nil && !b.rebound[name] {
		b.rebound[name], b.stale = true, true
	}
	return name
}

func (b *builder) apply(at ast.Extent, callee, arg ast.Node) ast.Node {
	if name, ok := callee.(*ast.Name); ok && primitives[name.Text] != nil && !b.rebound[name.Text] {
		primitive := primitives[name.Text]
		if primitive.MaxArgs == 1 {
			return &ast.Prim{Extent: at, Primitive: primitive, Args: []ast.Node{arg}}
		}
		if operands, ok := arg.(*ast.Record); ok && operands.Form == ast.Pair {
			return &ast.Prim{Extent: at, Primitive: primitive, Args: ast.Children(operands)}
		}
	}
	return &ast.Call{Extent: at, Callee: callee, Args: []ast.Node{arg}}
}

var first, second = ast.Integer{Int: big.NewInt(1)}, ast.Integer{Int: big.NewInt(2)}

func pair(at ast.Extent, left, right ast.Node) ast.Node {
	fields := []ast.Field{{Feature: first, Value: left}, {Feature: second, Value: right}}
	return &ast.Record{Extent: at, Form: ast.Pair, Fields: fields}
}

// chain returns a sequence of declarations as one node.
func chain(at ast.Extent, decls ...ast.Node) ast.Node {
	if len(decls) == 1 {
		return decls[0]
	}
	return &ast.Chain{Extent: at, Decls: decls}
}

// flatten splices each nested sequence of declarations into its parent, since sequencing is associative.
func flatten(tree ast.Node) {
	for n := range ast.Walk(tree) {
		if outer, ok := n.(*ast.Chain); ok {
			outer.Decls = spliced(nil, outer)
		}
	}
}

func spliced(decls []ast.Node, n *ast.Chain) []ast.Node {
	for _, decl := range n.Decls {
		if nested, ok := decl.(*ast.Chain); ok {
			decls = spliced(decls, nested)
		} else {
			decls = append(decls, decl)
		}
	}
	return decls
}
