// Package store defines the machine's values, and the few places among them that can change.
package store

import (
	"math"
	"math/big"
	"unique"

	"paso/syntax/ast"
)

// A Value is anything a program can compute. An integer that fits 64 bits is held in N with a nil Ref, so it allocates
// nothing. In any other value, Ref says what N means.
type Value struct {
	Ref Ref
	N   int64
}

// A Ref is the tag of a Value, or the thing that it refers to.
type Ref interface{ ref() }

type (
	noneTag  struct{}
	boolTag  struct{}
	floatTag struct{}
	charTag  struct{}
	atom     struct{ text unique.Handle[string] }

	// A Big is an integer that does not fit 64 bits.
	Big struct{ *big.Int }
	// A Ratio is an exact fraction that is not an integer.
	Ratio struct{ *big.Rat }
	// A Builtin is a primitive held as a value.
	Builtin struct{ *ast.Primitive }
	// A Flow is a string passing through a pipeline. The Value's N counts the stages that it has passed.
	Flow struct{ *Text }
)

func (noneTag) ref()   {}
func (boolTag) ref()   {}
func (floatTag) ref()  {}
func (charTag) ref()   {}
func (atom) ref()      {}
func (Big) ref()       {}
func (Ratio) ref()     {}
func (Builtin) ref()   {}
func (Site) ref()      {}
func (Class) ref()     {}
func (*Text) ref()     {}
func (*Variable) ref() {}
func (*Record) ref()   {}
func (*Object) ref()   {}
func (*Cell) ref()     {}
func (*Port) ref()     {}
func (*Message) ref()  {}
func (*Closure) ref()  {}
func (*Env) ref()      {}

// None is the result of a node that has no value, and the content of an unassigned place.
var None = Value{Ref: noneTag{}}

// The atoms that the machine itself makes.
var (
	Nil = Atom("nil")
	OK  = Atom("ok")
)

// IsNone reports whether v is None.
func (v Value) IsNone() bool {
	_, ok := v.Ref.(noneTag)
	return ok
}

// Int returns an integer.
func Int(n int64) Value { return Value{N: n} }

// BigInt returns an integer of any size, in its smallest form.
func BigInt(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Value{Ref: Big{n}}
}

// Fraction returns num/den, which must be in lowest terms with den positive. It is an integer if den is 1.
func Fraction(num, den *big.Int) Value {
	if den.BitLen() == 1 {
		return BigInt(num)
	}
	// Setting the denominator through its reference avoids the reduction that SetFrac would repeat.
	ratio := new(big.Rat).SetInt(num)
	ratio.Denom().Set(den)
	return Value{Ref: Ratio{ratio}}
}

// IsInt reports whether v is an integer of any size.
func (v Value) IsInt() bool {
	_, ok := v.Ref.(Big)
	return ok || v.Ref == nil
}

// BigInt returns the value of an integer.
func (v Value) BigInt() *big.Int {
	if n, ok := v.Ref.(Big); ok {
		return n.Int
	}
	return big.NewInt(v.N)
}

// Bool returns the atom true or false.
func Bool(b bool) Value {
	if b {
		return Value{boolTag{}, 1}
	}
	return Value{boolTag{}, 0}
}

// Bool returns the truth of v, if it is the atom true or false.
func (v Value) Bool() (truth, ok bool) {
	_, ok = v.Ref.(boolTag)
	return v.N != 0, ok
}

// Float returns a float.
func Float(f float64) Value { return Value{floatTag{}, int64(math.Float64bits(f))} }

// Float returns the value of v, if it is a float.
func (v Value) Float() (float64, bool) {
	_, ok := v.Ref.(floatTag)
	return math.Float64frombits(uint64(v.N)), ok
}

// Char returns the character that v is, if it is one.
func (v Value) Char() (rune, bool) {
	_, ok := v.Ref.(charTag)
	return rune(v.N), ok
}

// Atom returns the atom with the given text. Equal atoms are equal Values.
func Atom(text string) Value {
	if text == "true" || text == "false" {
		return Bool(text == "true")
	}
	return Value{Ref: atom{unique.Make(text)}}
}

// Atom returns the text of v, if it is an atom.
func (v Value) Atom() (string, bool) {
	switch a := v.Ref.(type) {
	case atom:
		return a.text.Value(), true
	case boolTag:
		return [...]string{"false", "true"}[v.N], true
	}
	return "", false
}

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
		return Value{charTag{}, int64(c)}
	case ast.Unit:
		return Unit
	case ast.PlainAtom:
		return PlainAtom(string(c))
	case *ast.Primitive:
		return Value{Ref: Builtin{c}}
	}
	return None
}

// Same reports whether two values are the same constant or the same entity. It does not look into records.
func Same(a, b Value) bool {
	if a == b {
		return true
	}
	switch x := a.Ref.(type) {
	case Big:
		y, ok := b.Ref.(Big)
		return ok && x.Cmp(y.Int) == 0
	case floatTag:
		f, _ := a.Float()
		g, ok := b.Float()
		return ok && f == g
	case *Text:
		y, ok := b.Ref.(*Text)
		return ok && x.Bytes == y.Bytes && x.String() == y.String()
	}
	return false
}

// Identical is v == constant, where constant is an atom, a name or a small integer. It avoids a call into the runtime.
func Identical(v, constant Value) bool {
	if a, ok := constant.Ref.(atom); ok {
		other, ok := v.Ref.(atom)
		return ok && a == other
	}
	return v == constant
}
