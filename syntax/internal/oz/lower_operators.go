package oz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

var primitives = scan.ByName(
	scan.Binary("+", ast.Add, ast.Unmixed),
	scan.Binary("-", ast.Subtract, ast.Unmixed),
	scan.Binary("*", ast.Multiply, ast.Unmixed),
	scan.Binary("/", ast.DivideFloats, ast.Unmixed),
	scan.Binary("div", ast.DivideTruncating, ast.Integers),
	scan.Binary("mod", ast.Modulo, ast.Integers),
	scan.Binary("<", ast.Less, ast.Unmixed),
	scan.Binary("=<", ast.LessOrEqual, ast.Unmixed),
	scan.Binary(">", ast.Greater, ast.Unmixed),
	scan.Binary(">=", ast.GreaterOrEqual, ast.Unmixed),
	scan.Binary("==", ast.Equal, ast.Entailed),
	scan.Binary(`\=`, ast.NotEqual, ast.Entailed),
	scan.Binary("=", ast.Unify, ast.Anything),
	&ast.Primitive{Name: "~", Op: ast.Negate, Takes: ast.Unmixed, MinArgs: 1, MaxArgs: 1},
	&ast.Primitive{Name: "!!", Op: ast.ReadOnly, Takes: ast.Anything, MinArgs: 1, MaxArgs: 1},
	&ast.Primitive{Name: "@", Op: ast.ReadCell, Takes: ast.Anything, MinArgs: 1, MaxArgs: 2},
)

// An assignment holds the two meanings of ":=" or "<-": a write as a statement, and an exchange as an expression.
type assignment struct{ write, exchange *ast.Primitive }

func newAssignment(name string, write, exchange ast.Op, minArgs int) assignment {
	return assignment{
		&ast.Primitive{Name: name, Op: write, Takes: ast.Anything, MinArgs: minArgs, MaxArgs: 3},
		&ast.Primitive{Name: name, Op: exchange, Takes: ast.Anything, MinArgs: minArgs, MaxArgs: 3},
	}
}

var (
	cellAssignments = map[string]assignment{
		":=": newAssignment(":=", ast.WriteCell, ast.ExchangeCell, 2),
		"<-": newAssignment("<-", ast.WriteCell, ast.ExchangeCell, 2),
	}
	fieldAssignment = newAssignment(":=", ast.WriteField, ast.ExchangeField, 3)
)

func (l *lowerer) chain(n *chain, at position) ast.Node {
	switch n.level {
	case unifying:
		return l.unification(n, at)
	case assigning:
		return l.assignment(n, at)
	case applying:
		return l.application(n, at)
	default:
		return l.operation(n, at)
	}
}

// operation lowers the chains that can only be expressions.
func (l *lowerer) operation(n *chain, at position) ast.Node {
	if i := slices.IndexFunc(n.operators, isConstraint); i >= 0 {
		return unsupportedSearch(n.extent(), n.operators[i].Text)
	}
	l.needValue(n, at)
	if n.level == disjoining || n.level == conjoining {
		return l.shortCircuit(n, at)
	}
	left := l.lower(n.operands[0], operand)
	for i, operator := range n.operators {
		extent, right := l.across(n.operands[0], n.operands[i+1]), l.lower(n.operands[i+1], operand)
		if n.level == selecting {
			left = &ast.Select{Extent: extent, Form: ast.Term, Record: left, Feature: right}
		} else {
			left = &ast.Prim{Extent: extent, Primitive: primitives[operator.Text], Args: []ast.Node{left, right}}
		}
	}
	return left
}

func isConstraint(operator scan.Token) bool {
	return operator.Text == "^" || operator.Text[len(operator.Text)-1] == ':'
}

// foldRight lowers the operands of a chain in order, and then joins them from the right. The join of operator i has
// operand i on its left.
func (l *lowerer) foldRight(
	n *chain, lower func(phrase) ast.Node, join func(at ast.Extent, i int, left, right ast.Node) ast.Node,
) ast.Node {
	nodes, last := make([]ast.Node, len(n.operands)), len(n.operators)
	for i, part := range n.operands {
		nodes[i] = lower(part)
	}
	right := nodes[last]
	for i := last - 1; i >= 0; i-- {
		right = join(l.across(n.operands[i], n.operands[last]), i, nodes[i], right)
	}
	return right
}

// shortCircuit lowers a chain of andthen or orelse to nested conditionals.
func (l *lowerer) shortCircuit(n *chain, at position) ast.Node {
	lower := func(part phrase) ast.Node {
		if part == n.operands[len(n.operators)] {
			return l.lower(part, at)
		}
		return l.lower(part, operand)
	}
	return l.foldRight(n, lower, func(at ast.Extent, i int, left, right ast.Node) ast.Node {
		if n.level == conjoining {
			otherwise := inventedLiteral(ast.Atom("false"), at.Span.End)
			return &ast.If{Extent: at, Clauses: []ast.Clause{{Test: left, Then: right}}, Else: otherwise}
		}
		then := inventedLiteral(ast.Atom("true"), n.operators[i].Start)
		return &ast.If{Extent: at, Clauses: []ast.Clause{{Test: left, Then: then}}, Else: right}
	})
}

func (l *lowerer) unification(n *chain, at position) ast.Node {
	if at == declaring {
		l.refuseLowerCase(n)
	}
	last := len(n.operators)
	if !at.yields() && last == 1 && areSimple(n.operands) {
		return &ast.Prim{Extent: n.extent(), Primitive: primitives["="], Args: l.operands(n.operands)}
	}
	// The side that needs computing is the value, and the simple side is its target: {F X} = Y is read as Y = {F X}.
	// Only the last equation of a chain can be reversed, since the others have an equation on their right.
	value, isReversed := n.operands[last], isSimple(n.operands[last]) && !isSimple(n.operands[last-1])
	if isReversed {
		value = n.operands[last-1]
	}
	lower := func(part phrase) ast.Node {
		if part == value {
			return l.lower(part, result)
		}
		return l.lower(part, operand)
	}
	return l.foldRight(n, lower, func(extent ast.Extent, i int, left, right ast.Node) ast.Node {
		if isReversed && i == last-1 {
			left, right = right, left
		}
		return &ast.Bind{Extent: extent, Target: left, Value: right, Yields: i > 0 || at.yields()}
	})
}

func (l *lowerer) assignment(n *chain, at position) ast.Node {
	lower := func(part phrase) ast.Node { return l.lower(part, operand) }
	return l.foldRight(n, lower, func(extent ast.Extent, i int, left, right ast.Node) ast.Node {
		operator, target := n.operators[i], n.operands[i].where()
		if operator.Is("<-") && !l.inMethod() && !l.isFragment {
			scan.Fail(l.source, operator.Span, words.New("oz.outside-method", operator.Text), words.New("oz.arrow"))
		}
		kind, args := cellAssignments[operator.Text], l.withSelf(n.operands[i], extent, left, right)
		selected, isField := left.(*ast.Select)
		if isField && operator.Is(":=") && target.outer == target.span && selected.Span == target.span {
			kind, args = fieldAssignment, []ast.Node{selected.Record, selected.Feature, right}
		}
		if i > 0 || at.yields() {
			return &ast.Prim{Extent: extent, Primitive: kind.exchange, Args: args}
		}
		return &ast.Prim{Extent: extent, Primitive: kind.write, Args: args}
	})
}

// withSelf appends self to the arguments of an operation on a cell, if the cell could be an attribute.
func (l *lowerer) withSelf(cell phrase, whole ast.Extent, args ...ast.Node) []ast.Node {
	if _, isAtom := atomOf(cell); l.inMethod() || l.isFragment && isAtom {
		return append(args, inventedName(self, whole.Span.End))
	}
	return args
}

func (l *lowerer) prefixed(n *prefixed) ast.Node {
	args := []ast.Node{l.lower(n.operand, operand)}
	if n.operator == "@" {
		args = l.withSelf(n.operand, n.extent(), args...)
	}
	return &ast.Prim{Extent: n.extent(), Primitive: primitives[n.operator], Args: args}
}
