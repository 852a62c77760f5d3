package prim

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Small computes arithmetic or a comparison on two 64-bit integers. It reports false on overflow, for a division with a
// negative operand or by zero, and for any other operation.
func Small(op ast.Op, a, b int64) (result store.Value, ok bool) {
	switch op {
	case ast.Add:
		return store.Int(a + b), (a+b > a) == (b > 0)
	case ast.Subtract:
		return store.Int(a - b), (a-b < a) == (b > 0)
	case ast.Multiply:
		return store.Int(a * b), int64(int32(a)) == a && int64(int32(b)) == b || a > 0 && a*b/a == b
	case ast.Less:
		return store.Bool(a < b), true
	case ast.LessOrEqual:
		return store.Bool(a <= b), true
	case ast.Greater:
		return store.Bool(a > b), true
	case ast.GreaterOrEqual:
		return store.Bool(a >= b), true
	case ast.Equal:
		return store.Bool(a == b), true
	case ast.NotEqual:
		return store.Bool(a != b), true
	case ast.DivideTruncating, ast.DivideFlooring:
		if a >= 0 && b > 0 {
			return store.Int(a / b), true
		}
	case ast.Modulo:
		if a >= 0 && b > 0 {
			return store.Int(a % b), true
		}
	default:
	}
	return store.Value{}, false
}

func isFloat(v store.Value) bool {
	_, ok := v.Float()
	return ok
}

func isNumber(v store.Value) bool {
	_, isRatio := v.Ref().(store.Ratio)
	return isRatio || v.IsInt() || isFloat(v)
}

// checkNumbers refuses the first operand that is outside a domain. A free variable is reported before a wrong type.
func checkNumbers(domain ast.Domain, args []store.Value) *Refusal {
	if i := slices.IndexFunc(args, store.Value.IsFree); i >= 0 {
		return wrong(args[i], AnyValue)
	}
	for _, arg := range args {
		switch {
		case domain == ast.Integers && !arg.IsInt():
			return wrong(arg, Integers)
		case !isNumber(arg):
			return wrong(arg, Numbers)
		case domain == ast.Unmixed && isFloat(arg) != isFloat(args[0]):
			return wrong(arg, LikeNumbers)
		}
	}
	return nil
}

func (c *Context) arithmetic(p *ast.Primitive, args []store.Value) (result store.Value, refusal *Refusal) {
	refusal = checkNumbers(p.Takes, args)
	if refusal != nil {
		return store.None, refusal
	}
	switch {
	case len(args) == 0 && p.Op == ast.Multiply:
		return store.Int(1), nil
	case len(args) == 0:
		return store.Int(0), nil
	case p.Op == ast.Modulo && p.Name == "mod":
		return c.remainder(args[0], args[1])
	case p.Op == ast.Add || p.Op == ast.Multiply:
		result = args[0]
		for i := 1; i < len(args) && refusal == nil; i++ {
			result, refusal = c.binary(p.Op, result, args[i])
		}
	default:
		result = args[len(args)-1]
		for i := len(args) - 2; i >= 0 && refusal == nil; i-- {
			result, refusal = c.binary(p.Op, args[i], result)
		}
	}
	return result, refusal
}

func (c *Context) binary(op ast.Op, a, b store.Value) (store.Value, *Refusal) {
	if a.IsSmall() && b.IsSmall() {
		if result, ok := Small(op, a.N, b.N); ok {
			return result, nil
		}
	}
	divides := op != ast.Add && op != ast.Subtract && op != ast.Multiply
	switch {
	case divides && (b == store.Int(0) || store.Same(b, store.Float(0))):
		return store.None, &Refusal{Kind: diag.DivZero, Operand: a}
	case isFloat(a) || isFloat(b):
		return store.Float(floats(op, toFloat(a), toFloat(b))), nil
	}
	size, exact := max(bits(a), bits(b)), op == ast.DivideExactly || !a.IsInt() || !b.IsInt()
	if op == ast.Multiply || exact {
		size = bits(a) + bits(b)
	}
	limit := c.MaxIntBits
	if exact {
		limit /= ratioCost
	}
	if size > limit {
		return store.None, &Refusal{Kind: diag.Limit, Wanted: Numbers}
	}
	c.Work += size / 8
	if op != ast.Add && op != ast.Subtract || exact {
		c.Work += bits(a) / 256 * (bits(b) / 256)
	}
	if exact {
		return ratios(op, toFraction(a), toFraction(b)), nil
	}
	return store.BigInt(integers(op, a.BigInt(), b.BigInt())), nil
}

// ratioCost divides the limit on an integer's bits to give the limit for a ratio, since arithmetic on large ratios
// takes quadratic time.
const ratioCost = 16

func bits(v store.Value) int {
	switch n := v.Ref().(type) {
	case store.Big:
		return n.BitLen()
	case store.Ratio:
		return n.Num().BitLen() + n.Denom().BitLen()
	}
	return 64
}

func integers(op ast.Op, a, b *big.Int) *big.Int {
	result := new(big.Int)
	switch op {
	case ast.Add:
		return result.Add(a, b)
	case ast.Subtract:
		return result.Sub(a, b)
	case ast.Multiply:
		return result.Mul(a, b)
	default:
	}
	_, remainder := result.QuoRem(a, b, new(big.Int))
	if op != ast.DivideTruncating && remainder.Sign()*b.Sign() < 0 {
		result.Sub(result, big.NewInt(1))
		remainder.Add(remainder, b)
	}
	if op == ast.Modulo {
		return remainder
	}
	return result
}

func floats(op ast.Op, a, b float64) float64 {
	switch op {
	case ast.Add:
		return a + b
	case ast.Subtract:
		return a - b
	case ast.Multiply:
		return a * b
	default:
		return a / b
	}
}

func toRatio(v store.Value) *big.Rat {
	if ratio, ok := v.Ref().(store.Ratio); ok {
		return ratio.Rat
	}
	if f, ok := v.Float(); ok {
		return new(big.Rat).SetFloat64(f)
	}
	return new(big.Rat).SetInt(v.BigInt())
}

func toFloat(v store.Value) float64 {
	f, ok := v.Float()
	switch {
	case v.IsSmall():
		f = float64(v.N)
	case !ok:
		f, _ = toRatio(v).Float64()
	}
	return f
}

// compareNumbers orders two numbers exactly. They are unordered if either is NaN.
func compareNumbers(a, b store.Value) (sign int, ordered bool) {
	f, aIsFloat := a.Float()
	g, bIsFloat := b.Float()
	switch {
	case aIsFloat && math.IsNaN(f) || bIsFloat && math.IsNaN(g):
		return 0, false
	case a.IsInt() && b.IsInt():
		return a.BigInt().Cmp(b.BigInt()), true
	case aIsFloat && bIsFloat:
		return cmp.Compare(f, g), true
	case aIsFloat && math.IsInf(f, 0):
		return cmp.Compare(f, 0), true
	case bIsFloat && math.IsInf(g, 0):
		return cmp.Compare(0, g), true
	}
	return toRatio(a).Cmp(toRatio(b)), true
}

func divideFloats(args []store.Value) (store.Value, *Refusal) {
	if i := slices.IndexFunc(args, store.Value.IsFree); i >= 0 {
		return store.None, wrong(args[i], AnyValue)
	}
	if i := slices.IndexFunc(args, func(v store.Value) bool { return !isFloat(v) }); i >= 0 {
		return store.None, wrong(args[i], Floats)
	}
	return store.Float(toFloat(args[0]) / toFloat(args[1])), nil
}

// remainder is Modulo with the sign of the dividend.
func (c *Context) remainder(a, b store.Value) (store.Value, *Refusal) {
	quotient, refusal := c.binary(ast.DivideTruncating, a, b)
	if refusal != nil {
		return store.None, refusal
	}
	return store.BigInt(new(big.Int).Sub(a.BigInt(), new(big.Int).Mul(quotient.BigInt(), b.BigInt()))), nil
}
