package library

import (
	"math"
	"math/big"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// The operators that procedures compute with.
var (
	plus    = operator(ast.Add, "+", ast.Unmixed)
	times   = operator(ast.Multiply, "*", ast.Unmixed)
	less    = operator(ast.Less, "<", ast.Unmixed)
	greater = operator(ast.Greater, ">", ast.Unmixed)
	equal   = operator(ast.Equal, "==", ast.Entailed)
	negate  = &ast.Primitive{Op: ast.Negate, Name: "~", Takes: ast.Unmixed, MinArgs: 1, MaxArgs: 1}
)

func operator(op ast.Op, name string, takes ast.Domain) *ast.Primitive {
	return &ast.Primitive{Op: op, Name: name, Takes: takes, MinArgs: 2, MaxArgs: 2}
}

// defineOperators makes each operator a function of a module, as in Number.'+'.
func defineOperators(module string, operators ...*ast.Primitive) {
	for _, p := range operators {
		define(module+"."+p.Name, function(func(c *Call) *fault {
			return c.returnUnless(c.Compute(p, slices.Clone(c.Args)...))
		}, slices.Repeat([]prim.Want{anything}, p.MinArgs)...))
	}
}

func defineNumbers() {
	define("Number.is", typeTest(prim.Number), "IsNumber")
	defineOperators("Number", plus, operator(ast.Subtract, "-", ast.Unmixed), times, negate)
	define("Number.abs", function(absolute, prim.Number), "Abs")
	define("Number.pow", function(power, prim.Number, prim.Number), "Pow")

	define("Int.is", typeTest(integer), "IsInt")
	define("Int.isNat", predicate(integer, prim.Natural.Accepts), "IsNat")
	define("Int.isOdd", predicate(integer, isOdd), "IsOdd")
	define("Int.isEven", predicate(integer, func(n value) bool { return !isOdd(n) }), "IsEven")
	defineOperators("Int",
		operator(ast.DivideTruncating, "div", ast.Integers), operator(ast.Modulo, "mod", ast.Integers))
	for name, step := range map[string]int64{"Int.+1": 1, "Int.-1": -1} {
		define(name, function(func(c *Call) *fault {
			return c.returnUnless(c.Compute(plus, c.Args[0], store.Int(step)))
		}, integer))
	}
	define("Int.toFloat", pure(integer, intToFloat), "IntToFloat")
	define("Int.toString", function(shownAsString, integer), "IntToString")
}

func defineFloats() {
	define("Float.is", typeTest(prim.Float), "IsFloat")
	defineOperators("Float", operator(ast.DivideFloats, "/", ast.Unmixed))
	define("Float.toInt", function(floatToInt, prim.Float), "FloatToInt")
	define("Float.toString", function(shownAsString, prim.Float), "FloatToString")
	define("Float.exp", ofFloat(math.Exp), "Exp")
	define("Float.log", ofFloat(math.Log), "Log")
	define("Float.sqrt", ofFloat(math.Sqrt), "Sqrt")
	define("Float.ceil", ofFloat(math.Ceil), "Ceil")
	define("Float.floor", ofFloat(math.Floor), "Floor")
	define("Float.round", ofFloat(math.RoundToEven), "Round")
	define("Float.sin", ofFloat(math.Sin), "Sin")
	define("Float.cos", ofFloat(math.Cos), "Cos")
	define("Float.tan", ofFloat(math.Tan), "Tan")
	define("Float.asin", ofFloat(math.Asin), "Asin")
	define("Float.acos", ofFloat(math.Acos), "Acos")
	define("Float.atan", ofFloat(math.Atan), "Atan")
	define("Float.atan2", ofFloats(math.Atan2), "Atan2")
	define("Float.sinh", ofFloat(math.Sinh))
	define("Float.cosh", ofFloat(math.Cosh))
	define("Float.tanh", ofFloat(math.Tanh))
	define("Float.asinh", ofFloat(math.Asinh))
	define("Float.acosh", ofFloat(math.Acosh))
	define("Float.atanh", ofFloat(math.Atanh))
	define("Float.mod", ofFloats(math.Mod))
	define("Float.fPow", ofFloats(math.Pow))
}

func floatOf(v value) float64 {
	f, _ := v.Float()
	return f
}

func ofFloat(f func(float64) float64) *Procedure {
	return pure(prim.Float, func(x value) value { return store.Float(f(floatOf(x))) })
}

func ofFloats(f func(x, y float64) float64) *Procedure {
	return function(func(c *Call) *fault {
		return c.Return(store.Float(f(floatOf(c.Args[0]), floatOf(c.Args[1]))))
	}, prim.Float, prim.Float)
}

func isOdd(n value) bool {
	if n.IsSmall() {
		return n.N&1 == 1
	}
	return n.BigInt().Bit(0) == 1
}

func absolute(c *Call) *fault {
	if f, ok := c.Args[0].Float(); ok {
		return c.Return(store.Float(math.Abs(f)))
	}
	if clamped(c.Args[0]) < 0 {
		return c.returnUnless(c.Compute(negate, c.Args[0]))
	}
	return c.Return(c.Args[0])
}

// power works by repeated squaring with the operator *, so the limit on the size of integers applies.
func power(c *Call) *fault {
	base, exponent := c.Args[0], c.Args[1]
	switch {
	case base.IsInt() != exponent.IsInt():
		return Needs(prim.LikeNumbers, exponent)
	case !base.IsInt():
		return c.Return(store.Float(math.Pow(floatOf(base), floatOf(exponent))))
	case clamped(exponent) < 0:
		return Needs(prim.Natural, exponent)
	}
	result, bits, f := store.Int(1), exponent.BigInt(), (*fault)(nil)
	for i := bits.BitLen() - 1; i >= 0 && f == nil; i-- {
		result, f = c.Compute(times, result, result)
		if f == nil && bits.Bit(i) == 1 {
			result, f = c.Compute(times, result, base)
		}
	}
	return c.returnUnless(result, f)
}

func intToFloat(n value) value {
	if n.IsSmall() {
		return store.Float(float64(n.N))
	}
	f, _ := n.BigInt().Float64()
	return store.Float(f)
}

func floatToInt(c *Call) *fault {
	f := math.RoundToEven(floatOf(c.Args[0]))
	if math.IsInf(f, 0) || math.IsNaN(f) {
		return Needs(prim.Finite, c.Args[0])
	}
	n, _ := big.NewFloat(f).Int(nil)
	return c.Return(store.BigInt(n))
}
