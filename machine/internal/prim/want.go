package prim

import (
	"cmp"
	"unicode"

	"paso/machine/internal/store"
)

// A Want is a kind of operand that an operation expects. A type error names the Want that was not met.
type Want uint8

// The wants.
const (
	AnyValue Want = iota // anything but a free variable
	Boolean
	Integer
	Integers
	IntegerBounds
	Numbers
	LikeNumbers
	LikeOrdered
	LikeIntegersOrBooleans
	String
	Strings
	Pair
	Compound // a compound value of the form that the operation reads
	Feature
	Object
	Objects
	Method
	Callable
	Callback // a Callable, or a free variable, which is waited for only when it is called
	Cell
	Port
	Anything // any value, or even a free variable
	Number
	Float
	Floats
	Natural
	Finite   // a float that is neither infinite nor NaN
	Range    // From#To#Step
	Priority // low, medium or high
	Character
	Atom
	Name
	Literal
	Record
	Tuple
	List
	Text      // a virtual string
	Container // anything that has fields for the dot to select
	Table     // an array or a dictionary
	Chunk
	Array
	Dictionary
	Class
	Instance
	Lock
	Thread
)

// Accepts reports whether a dereferenced value is of the wanted kind. It does not look inside a list or a virtual
// string.
func (w Want) Accepts(v store.Value) bool {
	kind := v.Kind()
	shape, _ := v.Parts()
	switch w {
	case Anything:
		return true
	case AnyValue, Text:
		return kind != store.KindFree && kind != store.KindFailure
	case Number:
		return kind == store.KindInteger || kind == store.KindFloat
	case Natural:
		return v.IsSmall() && v.N >= 0 || !v.IsSmall() && v.IsInt() && v.BigInt().Sign() > 0
	case Character:
		return v.IsSmall() && 0 <= v.N && v.N <= unicode.MaxRune
	case Name:
		return kind == store.KindName || kind == store.KindBoolean
	case Literal:
		return v.IsLiteral()
	case Feature:
		return v.IsFeature()
	case Record:
		return shape != nil || v.IsLiteral()
	case Tuple:
		return shape != nil && shape.Features == nil || v.IsLiteral()
	case List:
		return shape == store.ListCell || v == store.Nil
	case Callable:
		return kind == store.KindFunction || kind == store.KindMethod || kind == store.KindInstance
	case Callback:
		return kind == store.KindFree || Callable.Accepts(v)
	case Table:
		return kind == store.KindArray || kind == store.KindDictionary
	case Container:
		return Record.Accepts(v) || Table.Accepts(v) ||
			kind == store.KindChunk || kind == store.KindInstance || kind == store.KindClass
	default:
		return kind == kindsWanted[w]
	}
}

var kindsWanted = [...]store.Kind{
	Boolean: store.KindBoolean, Integer: store.KindInteger, Float: store.KindFloat, Atom: store.KindAtom,
	Cell: store.KindCell, Port: store.KindPort, Chunk: store.KindChunk,
	Array: store.KindArray, Dictionary: store.KindDictionary, Class: store.KindClass,
	Instance: store.KindInstance, Lock: store.KindLock, Thread: store.KindThread,
}

// TypeName returns the atom that stands for the want in an exception.
func (w Want) TypeName() string { return cmp.Or(typeNames[w], "value") }

var typeNames = [Thread + 1]string{
	Boolean: "bool", Integer: "int", Integers: "int", IntegerBounds: "int",
	Numbers: "number", LikeNumbers: "number", Number: "number", LikeOrdered: "comparable",
	Float: "float", Floats: "float", Character: "char", Atom: "atom", Name: "name", Literal: "literal",
	Feature: "feature", Record: "record", Container: "record", Tuple: "tuple", List: "list",
	Text: "virtualString", Callable: "procedure", Cell: "cell", Port: "port", Chunk: "chunk",
	Array: "array", Dictionary: "dictionary", Table: "dictionary", Class: "class",
	Instance: "object", Natural: "int", Finite: "float", Pair: "pair", Range: "tuple", Priority: "atom",
	Callback: "procedure", Lock: "lock", Thread: "thread",
}
