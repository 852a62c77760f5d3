// Package ast defines the one tree that every language is parsed into, and the
// source spans that tie it to the text. Nodes are named for what they mean:
// where languages differ, their front ends pick different fields or primitives.
package ast

import (
	"math/big"

	"paso/syntax/words"
)

// A Node is an expression, a command, a declaration or a pattern.
type Node interface {
	// Where returns the node's spans.
	Where() *Extent
}

// An Extent locates a node. Parentheses around a node are not part of it.
type Extent struct {
	// Span is the node's place in Program.File.
	Span Span
	// Shown is the node's place in Program.Shown. A front end that rewrites its file for reading sets it; otherwise
	// name resolution copies Span.
	Shown Span
	// Purpose is set on a node that a front end has added to carry out a written form. It is the sentence that explains
	// the node's steps, which would otherwise speak of code that is not in the text.
	Purpose words.ID
}

// Where implements Node.
func (e *Extent) Where() *Extent { return e }

// A Constant is the value of a literal: an Integer, Float, Atom, String, Char or *Primitive.
type Constant interface{ constant() }

type (
	// An Integer is unbounded.
	Integer struct{ *big.Int }
	// A Float is an IEEE double.
	Float float64
	// An Atom is a symbolic constant. Every language's booleans are the atoms true and false.
	Atom string
	// A String is a sequence of code points.
	String string
	// A Char is one code point.
	Char rune
)

func (Integer) constant()    {}
func (Float) constant()      {}
func (Atom) constant()       {}
func (String) constant()     {}
func (Char) constant()       {}
func (*Primitive) constant() {}

// A Literal is a constant. It takes no step. As a pattern it matches an equal value.
type Literal struct {
	Extent
	Value Constant
}

// A Name is a use of a variable. In a pattern it declares the variable.
type Name struct {
	Extent
	Text string

	// Scope is the scope that declares the name, or nil if the tree has none. It is Hops scopes out from the use, and
	// holds the name at index Slot. Name resolution sets these fields.
	Scope      *Scope
	Hops, Slot int
	// Dynamic means that the name is looked up by its spelling at run time, because it is undeclared or may be
	// relinked.
	Dynamic bool
}

// A Fresh is "_": a new free variable, or a pattern that matches anything.
type Fresh struct{ Extent }

// A Skip does nothing and has no value.
type Skip struct{ Extent }

// A Missing stands for code that cannot be run. Reaching it is an error.
type Missing struct {
	Extent
	// Malformed means that the cause is a badly built term, as opposed to an undefined name.
	Malformed bool
	// Unsupported means that the cause is a feature that paso does not have.
	Unsupported bool
	// Problem says what is wrong, and Remedy is the hint. Message and Hint are the same texts in English.
	Problem, Remedy words.Message
	Message, Hint   string
}

// A Prim applies a primitive to its arguments, evaluated from left to right.
type Prim struct {
	Extent
	Primitive *Primitive
	Args      []Node
}

// A Form is a kind of compound value.
type Form uint8

// The forms of compound value.
const (
	Term     Form = iota // a label and distinct features, kept sorted
	Pair                 // two unnamed fields
	Struct               // named fields in written order; of duplicates, the first is read
	Object               // distinct named fields that can be updated
	Sequence             // the values that a For collects
)

// A Record builds a compound value. As a pattern, a Struct matches any Struct that has at least the same fields.
type Record struct {
	Extent
	Form   Form
	Label  string // only a Term has a label
	Fields []Field
	// Open makes a Term pattern match records that have other fields too.
	Open bool
	// Ahead means that the record is built and bound to its result variable before its fields are evaluated, along with
	// the Ahead records and lists inside it. Each field that is not a Literal, a Name, a Fresh or a Chars starts as a
	// new variable.
	Ahead bool
}

// A Field is one part of a Record. Its Feature is an Atom or an Integer; a Pair's are 1 and 2.
type Field struct {
	Feature Constant
	Value   Node
}

// A List builds list cells that end in Tail, or in the atom nil if there is none.
type List struct {
	Extent
	Items []Node
	Tail  Node
	// Ahead is as for a Record.
	Ahead bool
}

// A Select reads a field of a value of the given form.
type Select struct {
	Extent
	Form            Form
	Record, Feature Node
}

// An Update replaces an existing field of an object and yields the atom ok.
type Update struct {
	Extent
	Object Node
	Field  string
	Value  Node
}

// An As is a pattern that names the whole of what Pattern matches.
type As struct {
	Extent
	Name    *Name
	Pattern Node
}

// An Equation unifies two terms, written as patterns over the program's globals.
type Equation struct {
	Extent
	Left, Right Node
	// OccursCheck makes the equation fail rather than bind a variable to a term that contains the variable.
	OccursCheck bool
}

// A Yield is what an assignment evaluates to.
type Yield uint8

// The results of an assignment.
const (
	YieldNothing Yield = iota
	YieldOK
	YieldValue
)

// An Assign gives a mutable variable a new value.
type Assign struct {
	Extent
	Target     *Name
	Value      Node
	Yield      Yield
	OnlyString bool
	CourseRule string // the course's name for the rule, if it has one
	// Warning is the hint to give if the assignment is used as a test and fails, since it was then meant as a
	// comparison. Caution is the same text in English.
	Warning words.Message
	Caution string
}

// An Increment adds By to a mutable integer variable and yields the new value.
type Increment struct {
	Extent
	Target *Name
	By     int
}

// A Swap exchanges the values of two mutable variables of the same kind.
type Swap struct {
	Extent
	Left, Right *Name
}

// A Pipeline passes the flow that Source yields through its stages.
type Pipeline struct {
	Extent
	Source Node
	Stages []*Stage
}

// A Stage is one action on a flow: a string filter, Print, or Sleep with its Arg.
type Stage struct {
	Extent
	Primitive *Primitive
	Arg       Node
}
