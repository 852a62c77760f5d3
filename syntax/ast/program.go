package ast

import "paso/syntax/words"

// A Program is one runnable tree. A file may hold several.
type Program struct {
	Body Node
	// Name, if the file gives one, selects the program among the file's programs.
	Name   string
	Result Result

	// Globals is the outermost scope. Initial holds the values of the globals that start with one. The other globals
	// start unassigned or, for ResultUnifier, as free variables.
	Globals Scope
	Initial map[string]Constant

	// File is the text that was parsed, and Shown the text to read on screen.
	// They differ only where the file is in a notation not made for reading.
	File, Shown *Source
	Notation    *Notation

	// Kernel is nil unless the program is a translation into Oz's kernel language.
	Kernel *Kernel
	// World is what an Oz program can read. If it is nil, the program has no arguments and can read nothing.
	World *World
}

// A Result says what a finished run prints.
type Result uint8

// The forms of a result.
const (
	ResultValue   Result = iota // the value, if there is one
	ResultNamed                 // "name = value"
	ResultGlobals               // "name = value" for each assigned global, sorted
	ResultUnifier               // "name = value" for each global that was bound or aliased
	ResultNone                  // nothing, as the program prints for itself
)

// A Notation is how a language writes values and what it calls things.
type Notation struct {
	Minus  string                // the sign of a negative number
	Atom   func(string) string   // quotes an atom where it must be; nil leaves it bare
	String func(string) string   // quotes a string
	Func   func(fn *Func) string // writes a closure; fn is nil for a primitive held as a value
	// Signature writes a closure for a pane, by its name and parameters.
	Signature func(fn *Func) string
	// Ordinal stands between a variable's name and its number, as in X^2. Empty means "#".
	Ordinal string
	// Infix is the label of the tuples that are written as a#b, if the language has such tuples.
	Infix string
	// Operators is set in Prolog's notation, and holds the labels that are written between two fields.
	Operators map[string]Operator
	// Functor, if set, writes a label in place of Atom.
	Functor func(string) string
	// Forms holds the punctuation of each form that the language has.
	Forms   map[Form]Brackets
	Grammar Grammar

	// Callable names what a Call can call, with its article: "a function". FuncNoun is the same text in English.
	Callable words.Message
	FuncNoun string
	// Recursive is the keyword of a recursive declaration, if the language has one.
	Recursive string
	// Advise returns a hint for an undefined name, such as a keyword in the wrong case. Advice is the same text in
	// English.
	Advise func(name string) words.Message
	Advice func(name string) string
	// Lacks, if set, reports whether the language predefines an undefined name that paso leaves out.
	Lacks func(name string) bool
	// StringLookupRule is the course's name for reading a variable that holds a string.
	StringLookupRule string
	Exceptions       Exceptions
}

// IsProlog reports whether the notation is Prolog's, which has Operators and writes lists as [a, b|T].
func (n *Notation) IsProlog() bool { return n.Operators != nil }

// An Operator gives the precedence of a term written with an infix label, and the precedences that its operands need.
type Operator struct {
	Whole    Precedence
	Operands [2]Precedence
}

// Brackets is the punctuation of a compound value, and the word for it.
type Brackets struct {
	Open, Assign, Separator, Close string
	// Kind is the noun with its article, and Heading the noun alone. Noun is Kind in English.
	Kind, Heading words.Message
	Noun          string
}

// Exceptions holds the names that a course's own interpreter gives to errors, for messages to repeat.
type Exceptions struct {
	Undefined, NoField, Type, DivZero, Duplicate string
	ValMismatch, NoRule, NoClause                string
}
