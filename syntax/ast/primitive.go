package ast

// An Op is a built-in operation.
type Op uint8

// The built-in operations. Within a method, the operations on cells take self as a last argument, to reach its
// attributes. Add and Multiply fold from the left, Subtract and the divisions fold from the right, and comparisons
// chain.
const (
	Add Op = iota
	Subtract
	Multiply
	DivideTruncating
	DivideFlooring
	DivideExactly
	Modulo
	Negate

	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Equal
	NotEqual

	And
	Or
	Not

	Concat
	Length
	ToInt
	ToString
	Upper
	Lower
	Reverse
	Trim

	StartFlow
	Print
	Sleep

	Unify
	IsDetermined
	IsFree
	NewCell
	IsCell
	ReadCell
	WriteCell
	NewPort
	IsPort
	Send
	Clone

	DivideFloats
	ExchangeCell  // WriteCell that yields the old content
	WriteField    // writes to an array or a dictionary
	ExchangeField // WriteField that yields the old content
	ReadOnly
)

// A Domain says which operands an arithmetic operation or a comparison accepts.
type Domain uint8

// The domains of operands.
const (
	Integers           Domain = iota
	IntegersOrBooleans        // two of the same kind
	Numbers                   // integers, ratios and floats, freely mixed
	Unmixed                   // all integers or all floats; an ordering also takes atoms
	Terms                     // any terms without free variables, compared by structure
	Anything                  // numbers by value, text by content, the rest by identity
	Entailed                  // any terms; the comparison waits until the answer is certain
)

// Many is the MaxArgs of a primitive that takes any number of arguments.
const Many = -1

// A Primitive is an operation as one language offers it. The number of arguments is checked when it is applied. A
// primitive of two arguments that is held as a value takes them as one Pair.
type Primitive struct {
	Op               Op
	Name             string // as the language spells it
	Takes            Domain
	MinArgs, MaxArgs int
	CourseRule       string // the course's name for the rule, if it has one
}

// Accepts reports whether the primitive takes that many arguments.
func (p *Primitive) Accepts(count int) bool {
	return p.MinArgs <= count && (count <= p.MaxArgs || p.MaxArgs == Many)
}
