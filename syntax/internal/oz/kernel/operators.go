package kernel

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
)

// operation names the operands of an operator, from left to right.
//
//	R=e1+e2 ⟹ U=e1 UA=e2 R=U+UA
func (t *translator) operation(n *ast.Prim, result *identifier) {
	if n.Primitive.Op == ast.Unify {
		t.unification(n.Args[0], n.Args[1])
		return
	}
	op, operands := n.Primitive.Op, n.Args
	if table, ok := operands[0].(*ast.Record); ok && op == ast.ExchangeCell && isPair(table) {
		op, operands = ast.ExchangeField, append(ast.Children(table), operands[1]) // D#K:=V means D.K:=V
	}
	args := make([]*identifier, len(operands))
	for i, arg := range operands {
		args[i] = t.operand(arg)
	}
	switch operator := text(n.Primitive.Name); op {
	case ast.Negate, ast.ReadCell, ast.ReadOnly:
		t.line("%=%%", result, operator, args[0])
	case ast.Less, ast.LessOrEqual, ast.Greater, ast.GreaterOrEqual, ast.Equal, ast.NotEqual:
		t.line("%=(%%%)", result, args[0], operator, args[1])
	case ast.DivideTruncating, ast.Modulo:
		t.line("%=% % %", result, args[0], operator, args[1])
	case ast.WriteCell:
		t.line("%:=%", args[0], args[1])
	case ast.ExchangeCell:
		t.library("Exchange", args[0], result, args[1])
	case ast.WriteField:
		t.tableCall("put", args...)
	case ast.ExchangeField:
		t.tableCall("exchange", args[0], args[1], result, args[2])
	default:
		t.line("%=%%%", result, args[0], operator, args[1])
	}
}

func isPair(n *ast.Record) bool { return n.Label == phrase.TupleLabel && len(n.Fields) == 2 }

// unification binds one side of an equation between plain terms to the other. An identifier goes on the left.
func (t *translator) unification(left, right ast.Node) {
	if !isName(left) && isName(right) {
		left, right = right, left
	}
	t.translateSide(right, t.operand(left))
}

// tableCall calls a member of Array or of Dictionary, whichever the first argument belongs to.
//
//	D.K:=V ⟹ {IsArray D B} if B then {Array.put D K V} else {Dictionary.put D K V} end
func (t *translator) tableCall(member string, args ...*identifier) {
	t.addIf(t.libraryResult(testStem, "IsArray", args[0]),
		t.body(func() { t.library("Array."+member, args...) }),
		t.body(func() { t.library("Dictionary."+member, args...) }))
}

// selection leaves a constant feature in place.
func (t *translator) selection(n *ast.Select, result *identifier) {
	record := t.operand(n.Record)
	t.line("%=%.%", result, record, t.feature(n.Feature))
}

// feature returns what to write after the dot of a selection.
func (t *translator) feature(n ast.Node) word {
	if literal, ok := n.(*ast.Literal); ok && isFeature(literal.Value) {
		return constant(literal.Value)
	}
	return t.operand(n)
}
