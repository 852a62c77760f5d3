// Package prim computes the primitives that neither change the store nor need
// the continuation: arithmetic, comparison, logic and strings.
package prim

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A Refusal says why a primitive has no result.
type Refusal struct {
	Kind diag.Kind
	// Operand is the value at fault, and Wanted is the kind of value that was expected.
	Operand store.Value
	Wanted  Want
}

func wrong(operand store.Value, wanted Want) *Refusal {
	if operand.IsFree() {
		return &Refusal{Kind: diag.Unbound, Operand: operand}
	}
	return &Refusal{Kind: diag.Type, Operand: operand, Wanted: wanted}
}

// A Context is what primitives need to know of the run.
type Context struct {
	MaxIntBits, MaxStringBytes int
	// Step is the current step of the run. Tentative means that the debugger is evaluating an expression at that step,
	// and will undo any bindings that the expression makes.
	Step      int64
	Tentative bool
	// Work grows by about the bytes that each primitive touches.
	Work int
}

// Apply computes a primitive, given a number of arguments that it accepts. It dereferences args in place.
func (c *Context) Apply(p *ast.Primitive, args []store.Value) (store.Value, *Refusal) {
	for i, arg := range args {
		args[i] = arg.Deref()
	}
	switch p.Op {
	case ast.Add, ast.Subtract, ast.Multiply, ast.DivideTruncating, ast.DivideFlooring, ast.DivideExactly, ast.Modulo:
		return c.arithmetic(p, args)
	case ast.DivideFloats:
		return divideFloats(args)
	case ast.Negate:
		if f, ok := args[0].Float(); ok {
			return store.Float(-f), nil
		}
		return c.arithmetic(&ast.Primitive{Op: ast.Subtract}, []store.Value{store.Int(0), args[0]})
	case ast.Less, ast.LessOrEqual, ast.Greater, ast.GreaterOrEqual:
		return order(p, args)
	case ast.Equal, ast.NotEqual:
		equal, refusal := c.equal(p.Takes, args[0], args[1])
		return store.Bool(equal == (p.Op == ast.Equal)), refusal
	case ast.And, ast.Or, ast.Not:
		return logic(p.Op, args)
	case ast.IsDetermined, ast.IsFree:
		return store.Bool(args[0].IsFree() == (p.Op == ast.IsFree)), nil
	case ast.IsCell, ast.IsPort:
		return isEntity(p.Op, args[0])
	default:
		return c.text(p.Op, args)
	}
}

func logic(op ast.Op, args []store.Value) (store.Value, *Refusal) {
	trues := 0
	for _, arg := range args {
		truth, ok := arg.Bool()
		if !ok {
			return store.None, wrong(arg, Boolean)
		}
		if truth {
			trues++
		}
	}
	holds := op == ast.And && trues == len(args) || op == ast.Or && trues > 0 || op == ast.Not && trues == 0
	return store.Bool(holds), nil
}

func isEntity(op ast.Op, v store.Value) (store.Value, *Refusal) {
	if v.IsFree() {
		return store.None, wrong(v, AnyValue)
	}
	_, isCell := v.AsCell()
	_, isPort := v.AsPort()
	return store.Bool(op == ast.IsCell && isCell || op == ast.IsPort && isPort), nil
}
