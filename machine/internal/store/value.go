// Package store defines the machine's values, and the few places among them that can change.
package store

import "unsafe"

// A Value is anything a program can compute. Most of a heap is values, so a Value is only two words:
//
//	a small integer, which fits 64 bits    to is nil, and N is the integer
//	a float                                to is &floats, and N is the complement of its bits
//	anything else                          to is what it refers to; the low byte of N is its tag, and the rest its Extra
//
// Only this file and tags.go know that. Other code may read N only once IsSmall has said that it is an integer.
// Values are equal, by ==, if they are the same constant or refer to the same thing.
type Value struct {
	to unsafe.Pointer
	N  int64
}

// These give the constants that refer to nothing an address to be told apart by.
var nones, units, booleans, floats, chars byte

const tagBits = 8

func tagged[T any](to *T, t tag) Value { return Value{unsafe.Pointer(to), int64(t)} }

func (v Value) isAt(anchor *byte) bool { return v.to == unsafe.Pointer(anchor) }

func (v Value) tag() tag {
	switch {
	case v.to == nil:
		return smallTag
	case v.isAt(&floats):
		return floatTag
	}
	return tag(v.N)
}

// as returns what v refers to, if v has a tag.
func as[T any](v Value, t tag) (*T, bool) {
	if tag(v.N) != t || v.to == unsafe.Pointer(&floats) {
		return nil, false
	}
	return (*T)(v.to), v.to != nil
}

// Variables and records are asked for most, and never have an Extra, so one comparison of N tells them from a float:
// the bits of a float whose N is a bare tag would be a NaN that no arithmetic makes.

// AsVariable returns the variable that v is, if it is one, whether or not the variable is bound.
func (v Value) AsVariable() (*Variable, bool) {
	if v.N != int64(variableTag) {
		return nil, false
	}
	return (*Variable)(v.to), v.to != nil
}

// AsRecord returns the record that v is, if it is one.
func (v Value) AsRecord() (*Record, bool) {
	if v.N != int64(recordTag) {
		return nil, false
	}
	return (*Record)(v.to), v.to != nil
}

// Deref follows bound variables to a value, or to the root of a set of free aliases.
func (v Value) Deref() Value {
	for v.N == int64(variableTag) && v.to != nil {
		content := (*Variable)(v.to).Value
		if content.marksRoot() {
			break
		}
		v = content
	}
	return v
}

// marksRoot reports whether v is a Class or a Demand, as the root of a set of free aliases holds.
func (v Value) marksRoot() bool {
	return tag(v.N)|1 == demandTag && v.to != nil && v.to != unsafe.Pointer(&floats)
}

// IsSmall reports whether v is an integer that fits 64 bits, which is then its N.
func (v Value) IsSmall() bool { return v.to == nil }

// With returns v with an Extra of up to 56 bits. v must not be a number, a variable or a record.
func (v Value) With(extra int64) Value { return Value{v.to, int64(tag(v.N)) | extra<<tagBits} }

// Extra returns the number that a Value carries beside what it refers to. Each user of With says what it means.
func (v Value) Extra() int64 { return v.N >> tagBits }
