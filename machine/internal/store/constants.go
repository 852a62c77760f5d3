package store

import (
	"math"
	"math/big"
	"unique"

	"paso/syntax/ast"
)

type (
	// A Big is an integer that does not fit 64 bits.
	Big struct{ *big.Int }
	// A Ratio is an exact fraction that is not an integer.
	Ratio struct{ *big.Rat }
	// A Builtin is a primitive held as a value.
	Builtin struct{ *ast.Primitive }
	// A Flow is a string passing through a pipeline. The Value's Extra counts the stages that it has passed.
	Flow struct{ *Text }
)

var (
	// None is the result of a node that has no value, and the content of an unassigned place.
	None = tagged(&nones, noneTag)
	// Dropped replaces a value that the run has discarded to save memory, because no code will read it. It counts as
	// None, so reading it is an error and never a wrong answer. It is shown as "…".
	Dropped = None.With(1)
	// Unit is the name unit.
	Unit = tagged(&units, unitTag)
)

// The atoms that the machine itself makes.
var (
	Nil = Atom("nil")
	OK  = Atom("ok")
)

// IsNone reports whether v is None.
func (v Value) IsNone() bool { return v.isAt(&nones) }

// IsDropped reports whether v is Dropped.
func (v Value) IsDropped() bool { return v == Dropped }

// Int returns an integer.
func Int(n int64) Value { return Value{N: n} }

// BigInt returns an integer of any size, in its smallest form.
func BigInt(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Big{n}.AsValue()
}

// Fraction returns num/den, which must be in lowest terms with den positive. It is an integer if den is 1.
func Fraction(num, den *big.Int) Value {
	if den.BitLen() == 1 {
		return BigInt(num)
	}
	// Setting the denominator through its reference avoids the reduction that SetFrac would repeat.
	ratio := new(big.Rat).SetInt(num)
	ratio.Denom().Set(den)
	return Ratio{ratio}.AsValue()
}

// IsInt reports whether v is an integer of any size.
func (v Value) IsInt() bool { return v.IsSmall() || v.tag() == bigTag }

// BigInt returns the value of an integer.
func (v Value) BigInt() *big.Int {
	if n, ok := as[big.Int](v, bigTag); ok {
		return n
	}
	return big.NewInt(v.N)
}

// Bool returns the atom true or false.
func Bool(b bool) Value {
	v := tagged(&booleans, boolTag)
	if b {
		return v.With(1)
	}
	return v
}

// Bool returns the truth of v, if it is the atom true or false.
func (v Value) Bool() (truth, ok bool) {
	ok = v.isAt(&booleans)
	return ok && v.Extra() != 0, ok
}

// Float returns a float.
func Float(f float64) Value {
	v := tagged(&floats, floatTag)
	v.N = ^int64(math.Float64bits(f))
	return v
}

// Float returns the value of v, if it is a float.
func (v Value) Float() (float64, bool) { return math.Float64frombits(uint64(^v.N)), v.isAt(&floats) }

// Char returns the character that v is, if it is one.
func (v Value) Char() (rune, bool) { return rune(v.Extra()), v.isAt(&chars) }

// Atom returns the atom with the given text. Equal atoms are equal Values.
func Atom(text string) Value {
	if text == "true" || text == "false" {
		return Bool(text == "true")
	}
	return PlainAtom(text)
}

// PlainAtom returns an atom. Unlike Atom, it does not make booleans of "true" and "false".
func PlainAtom(text string) Value { return atomOf(unique.Make(text)) }

// Atom returns the text of v, if it is an atom.
func (v Value) Atom() (string, bool) {
	switch v.tag() {
	case atomTag:
		return v.atomText(), true
	case boolTag:
		return [...]string{"false", "true"}[v.Extra()], true
	default:
		return "", false
	}
}

// IsLiteral reports whether v is an atom or a name, the values that can label a record.
func (v Value) IsLiteral() bool {
	t := v.tag()
	return t == atomTag || t == boolTag || t == unitTag || t == nameTag
}

// IsFeature reports whether v can name a field.
func (v Value) IsFeature() bool { return v.IsInt() || v.IsLiteral() }

// Constant returns the value of a literal.
func Constant(c ast.Constant) Value {
	switch c := c.(type) {
	case ast.Integer:
		return BigInt(c.Int)
	case ast.Float:
		return Float(float64(c))
	case ast.Atom:
		return Atom(string(c))
	case ast.String:
		return String(string(c))
	case ast.Char:
		return tagged(&chars, charTag).With(int64(c))
	case ast.Unit:
		return Unit
	case ast.PlainAtom:
		return PlainAtom(string(c))
	case *ast.Primitive:
		return Builtin{c}.AsValue()
	}
	return None
}

// Same reports whether two values are the same constant or the same entity. It does not look into records.
func Same(a, b Value) bool { return a == b || !a.IsSmall() && haveSameContent(a, b) }

func haveSameContent(a, b Value) bool {
	switch t := a.tag(); {
	case t != b.tag():
	case t == bigTag:
		return a.BigInt().Cmp(b.BigInt()) == 0
	case t == floatTag:
		x, _ := a.Float()
		y, _ := b.Float()
		return x == y
	case t == textTag:
		x, _ := a.AsText()
		y, _ := b.AsText()
		return x.Bytes == y.Bytes && x.String() == y.String()
	}
	return false
}
