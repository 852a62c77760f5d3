package prim

import (
	"math"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Quick is a fast path for Apply on two operands, at a given step of the run. It returns None unless the operation is
// simple and cannot fail.
func Quick(p *ast.Primitive, a, b store.Value, step int64) store.Value {
	a, b = a.Deref(), b.Deref()
	if a.IsSmall() && b.IsSmall() {
		if v, ok := Small(p.Op, a.N, b.N); ok {
			return v
		}
		return store.None
	}
	switch p.Op {
	case ast.Equal, ast.NotEqual:
		if equal, ok := quickEqual(p.Takes, a, b, step); ok {
			return store.Bool(equal == (p.Op == ast.Equal))
		}
	case ast.And, ast.Or:
		x, isLeftBool := a.Bool()
		y, isRightBool := b.Bool()
		if isLeftBool && isRightBool {
			return store.Bool(x && y || p.Op == ast.Or && (x || y))
		}
	default:
		x, isLeftFloat := a.Float()
		y, isRightFloat := b.Float()
		takesFloats := p.Takes == ast.Unmixed || p.Takes == ast.Numbers || p.Op == ast.DivideFloats
		if isLeftFloat && isRightFloat && takesFloats {
			return quickFloats(p.Op, x, y)
		}
	}
	return store.None
}

// quickEqual compares two constants, or a constant and a record.
func quickEqual(domain ast.Domain, a, b store.Value, step int64) (equal, ok bool) {
	if domain != ast.Terms && domain != ast.Entailed && domain != ast.Anything {
		return false, false
	}
	if _, isRecord := a.AsRecord(); isRecord {
		a, b = b, a
	}
	if !a.IsSmall() && !a.IsLiteral() {
		return false, false
	}
	if r, isRecord := b.AsRecord(); isRecord {
		return false, domain != ast.Terms || r.IsGroundAt(step)
	}
	return a == b, b.IsSmall() || b.IsLiteral()
}

func quickFloats(op ast.Op, x, y float64) store.Value {
	switch op {
	case ast.Add, ast.Subtract, ast.Multiply, ast.DivideFloats:
		return store.Float(floats(op, x, y))
	case ast.DivideTruncating, ast.DivideExactly:
		if y != 0 {
			return store.Float(x / y)
		}
	case ast.Less:
		return store.Bool(x < y)
	case ast.LessOrEqual:
		return store.Bool(x <= y)
	case ast.Greater:
		return store.Bool(x > y)
	case ast.GreaterOrEqual:
		return store.Bool(x >= y)
	default:
	}
	return store.None
}

// QuickUnary is Quick for not and for negation.
func QuickUnary(p *ast.Primitive, v store.Value) store.Value {
	v = v.Deref()
	if truth, ok := v.Bool(); ok && p.Op == ast.Not {
		return store.Bool(!truth)
	}
	if v.IsSmall() && p.Op == ast.Negate && v.N != math.MinInt64 {
		return store.Int(-v.N)
	}
	return store.None
}
