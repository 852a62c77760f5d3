package prim

import (
	"math/big"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// This file does arithmetic on ratios without big.Rat, which reduces each result by the gcd of its whole numerator and
// denominator, in quadratic time. The operands are already in lowest terms, so gcds between their parts suffice, and
// those take linear time when either operand is small.

// A fraction is in lowest terms, with a positive denominator. Its parts are shared, and never change.
type fraction struct{ num, den *big.Int }

var one = big.NewInt(1)

// toFraction converts an integer or a ratio.
func toFraction(v store.Value) fraction {
	if ratio, ok := v.Ref().(store.Ratio); ok {
		return fraction{ratio.Num(), ratio.Denom()}
	}
	return fraction{v.BigInt(), one}
}

func ratios(op ast.Op, a, b fraction) store.Value {
	var result fraction
	switch op {
	case ast.Add:
		result = a.plus(b)
	case ast.Subtract:
		result = a.plus(fraction{new(big.Int).Neg(b.num), b.den})
	case ast.Multiply:
		result = a.times(b)
	default:
		result = a.times(b.inverse())
	}
	return store.Fraction(result.num, result.den)
}

// plus returns a + b. Any factor common to the sum's numerator and denominator divides both a.den and b.den, so only
// their gcd is searched for such a factor.
func (a fraction) plus(b fraction) fraction {
	shared := gcd(a.den, b.den)
	aRest, bRest := quotient(a.den, shared), quotient(b.den, shared)
	num := new(big.Int).Add(product(a.num, bRest), product(b.num, aRest))
	common := gcd(num, shared)
	return fraction{quotient(num, common), product(aRest, quotient(b.den, common))}
}

func (a fraction) times(b fraction) fraction {
	g, h := gcd(a.num, b.den), gcd(b.num, a.den)
	return fraction{product(quotient(a.num, g), quotient(b.num, h)), product(quotient(a.den, h), quotient(b.den, g))}
}

func (a fraction) inverse() fraction {
	if a.num.Sign() < 0 {
		return fraction{new(big.Int).Neg(a.den), new(big.Int).Neg(a.num)}
	}
	return fraction{a.den, a.num}
}

func (a fraction) equals(b fraction) bool { return a.num.Cmp(b.num) == 0 && a.den.Cmp(b.den) == 0 }

func isOne(n *big.Int) bool { return n.Cmp(one) == 0 }

func gcd(a, b *big.Int) *big.Int {
	if isOne(a) || isOne(b) {
		return one
	}
	return new(big.Int).GCD(nil, nil, a, b)
}

func quotient(a, b *big.Int) *big.Int {
	if isOne(b) {
		return a
	}
	return new(big.Int).Quo(a, b)
}

func product(a, b *big.Int) *big.Int {
	switch {
	case isOne(a):
		return b
	case isOne(b):
		return a
	}
	return new(big.Int).Mul(a, b)
}
