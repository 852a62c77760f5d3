package lower

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/expand"
	"paso/syntax/internal/oz/phrase"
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

func (l *lowerer) chain(n *phrase.Chain, at position) ast.Node {
	switch n.Level {
	case phrase.Unifying:
		return l.unification(n, at)
	case phrase.Assigning:
		return l.assignment(n, at)
	case phrase.Applying:
		return l.application(n, at)
	default:
		return l.operation(n, at)
	}
}

// operation lowers the chains that can only be expressions.
func (l *lowerer) operation(n *phrase.Chain, at position) ast.Node {
	if i := slices.IndexFunc(n.Operators, isConstraint); i >= 0 {
		return unsupportedSearch(n.Extent(), n.Operators[i].Text)
	}
	l.needValue(n, at)
	if n.Level == phrase.Disjoining || n.Level == phrase.Conjoining {
		return l.shortCircuit(n, at)
	}
	left := l.lower(n.Operands[0], operand)
	for i, operator := range n.Operators {
		extent, right := l.across(n.Operands[0], n.Operands[i+1]), l.lower(n.Operands[i+1], operand)
		if n.Level == phrase.Selecting {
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
	n *phrase.Chain, lower func(phrase.Phrase) ast.Node, join func(at ast.Extent, i int, left, right ast.Node) ast.Node,
) ast.Node {
	nodes, last := make([]ast.Node, len(n.Operands)), len(n.Operators)
	for i, part := range n.Operands {
		nodes[i] = lower(part)
	}
	right := nodes[last]
	for i := last - 1; i >= 0; i-- {
		extent := l.across(n.Operands[i], n.Operands[last])
		extent.Purpose = n.Purpose
		right = join(extent, i, nodes[i], right)
	}
	return right
}

// shortCircuit lowers a chain of andthen or orelse to nested conditionals.
func (l *lowerer) shortCircuit(n *phrase.Chain, at position) ast.Node {
	lower := func(part phrase.Phrase) ast.Node {
		if part == n.Operands[len(n.Operators)] {
			return l.lower(part, at)
		}
		return l.lower(part, operand)
	}
	return l.foldRight(n, lower, func(at ast.Extent, i int, left, right ast.Node) ast.Node {
		if n.Level == phrase.Conjoining {
			otherwise := inventedLiteral(ast.Atom("false"), at.Span.End)
			return &ast.If{Extent: at, Clauses: []ast.Clause{{Test: left, Then: right}}, Else: otherwise}
		}
		then := inventedLiteral(ast.Atom("true"), n.Operators[i].Start)
		return &ast.If{Extent: at, Clauses: []ast.Clause{{Test: left, Then: then}}, Else: right}
	})
}

func (l *lowerer) unification(n *phrase.Chain, at position) ast.Node {
	if at == declaring {
		l.refuseLowerCase(n)
	}
	last := len(n.Operators)
	// A variable that is being declared has no value to match, so its open record would be a constraint.
	if _, isVariable := n.Operands[0].(*phrase.Variable); !isVariable || last > 1 || at != declaring {
		if expanded := expand.OpenEquation(n, at.yields()); expanded != nil {
			return l.lower(expanded, at.within())
		}
	}
	if !at.yields() && last == 1 && phrase.AreSimple(n.Operands) {
		return &ast.Prim{Extent: n.Extent(), Primitive: primitives["="], Args: l.operands(n.Operands)}
	}
	// The side that needs computing is the value, and the simple side is its target: {F X} = Y is read as Y = {F X}.
	// Only the last equation of a chain can be reversed, since the others have an equation on their right.
	value, isReversed := n.Operands[last], phrase.IsSimple(n.Operands[last]) && !phrase.IsSimple(n.Operands[last-1])
	if isReversed {
		value = n.Operands[last-1]
	}
	lower := func(part phrase.Phrase) ast.Node {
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

func (l *lowerer) assignment(n *phrase.Chain, at position) ast.Node {
	lower := func(part phrase.Phrase) ast.Node { return l.lower(part, operand) }
	return l.foldRight(n, lower, func(extent ast.Extent, i int, left, right ast.Node) ast.Node {
		operator, target := n.Operators[i], n.Operands[i].Where()
		if operator.Is("<-") && !l.inMethod() && !l.isFragment {
			scan.Fail(l.source, operator.Span, words.New("oz.outside-method", operator.Text), words.New("oz.arrow"))
		}
		kind, args := cellAssignments[operator.Text], l.withSelf(n.Operands[i], extent, left, right)
		selected, isField := left.(*ast.Select)
		if isField && operator.Is(":=") && target.Outer == target.Span && selected.Span == target.Span {
			kind, args = fieldAssignment, []ast.Node{selected.Record, selected.Feature, right}
		}
		if i > 0 || at.yields() {
			return &ast.Prim{Extent: extent, Primitive: kind.exchange, Args: args}
		}
		return &ast.Prim{Extent: extent, Primitive: kind.write, Args: args}
	})
}

// withSelf appends self to the arguments of an operation on a cell, if the cell could be an attribute.
func (l *lowerer) withSelf(cell phrase.Phrase, whole ast.Extent, args ...ast.Node) []ast.Node {
	if _, isAtom := phrase.AtomOf(cell); l.inMethod() || l.isFragment && isAtom {
		return append(args, inventedName(phrase.Self, whole.Span.End))
	}
	return args
}

func (l *lowerer) prefixed(n *phrase.Prefixed) ast.Node {
	args := []ast.Node{l.lower(n.Operand, operand)}
	if n.Operator == "@" {
		args = l.withSelf(n.Operand, n.Extent(), args...)
	}
	return &ast.Prim{Extent: n.Extent(), Primitive: primitives[n.Operator], Args: args}
}
