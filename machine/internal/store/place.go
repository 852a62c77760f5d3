package store

import (
	"cmp"

	"paso/syntax/ast"
)

// A Place is the only thing in the store that changes. At is the step that last wrote or made the place. The trail uses
// At to tell whether to save the place, and "why" uses it to find the step.
type Place struct {
	Value Value
	At    int64
}

// An Identity names an entity, and is the same on every replay of a run.
type Identity struct {
	ID   int64 // the entity's number, in order of creation
	Born int64 // the step that made the entity
}

// Identify returns the identity.
func (i Identity) Identify() Identity { return i }

// An Entity is a Ref with an Identity.
type Entity interface{ Identify() Identity }

// A Variable is a single-assignment logic variable. Its Place holds its value, or the variable that it is aliased to.
// The root of a set of free aliases holds a Class or a Demand.
type Variable struct {
	Place
	Identity
	Spelling *NumberedSpelling // nil for an anonymous variable
}

// A NumberedSpelling is the name of one variable. It lies outside the Variable because most variables have no name.
type NumberedSpelling struct {
	*Spelling
	Ordinal int64 // the variable's number among those of the same name
}

// NewVariable returns a free variable with no name.
func NewVariable(id Identity) *Variable {
	x := new(Variable)
	x.Init(id)
	return x
}

// NewNamedVariable is NewVariable for a variable with a name. It takes a single allocation.
func NewNamedVariable(id Identity, spelling *Spelling, ordinal int64) *Variable {
	both := &struct {
		Variable
		name NumberedSpelling
	}{name: NumberedSpelling{spelling, ordinal}}
	both.Init(id)
	both.Spelling = &both.name
	return &both.Variable
}

// Init turns a zero Variable into a free variable.
func (x *Variable) Init(id Identity) {
	x.Identity, x.Value, x.At = id, Class{x}.AsValue().With(1), id.Born
}

// A Spelling is a name as one scope declares it.
type Spelling struct {
	Name  string
	Scope *ast.Scope
	Unit  *ast.Program
	// Count counts the variables made with that name, in any scope.
	Count *Place
	// Latest is the Ordinal of the last pattern variable that an optimised "case" counted without allocating it. The
	// variable gets that Ordinal if it has to be made later.
	Latest int64
}

// A Class marks the root of a set of free variables that have been unified. The Value's Extra is the size of the set.
// The screen calls the whole set by the name of its Representative.
type Class struct{ Representative *Variable }

// Class returns the set of aliases whose root is x, if x is a free root.
func (x *Variable) Class() (Class, bool) {
	if d, ok := x.Value.AsDemand(); ok {
		return Class{cmp.Or(d.Representative, x)}, true
	}
	representative, ok := as[Variable](x.Value, classTag)
	return Class{representative}, ok
}

// Aliases returns the number of variables in the set whose root is x, counting x.
func (x *Variable) Aliases() int64 { return x.Value.Extra() }

// IsPlain reports whether x is a free root that has no Demand, so that binding it wakes no thread.
func (x *Variable) IsPlain() bool {
	_, isPlain := as[Variable](x.Value, classTag)
	return isPlain
}

// Resolved is like Deref, but returns a free variable itself and not its root, so the variable keeps its name.
func (v Value) Resolved() Value {
	known := v.Deref()
	if known.N == int64(variableTag) && !known.IsSmall() {
		return v
	}
	return known
}

// Closure returns the closure that v is or is bound to, or nil.
func (v Value) Closure() *Closure {
	for v.N == int64(variableTag) && !v.IsSmall() { // a free root holds a Class or a Demand, which gives nil
		v = (*Variable)(v.to).Value
	}
	closure, _ := v.AsClosure()
	return closure
}

// IsFree reports whether v is a variable with no value.
func (v Value) IsFree() bool {
	v = v.Deref()
	return v.N == int64(variableTag) && !v.IsSmall()
}

// A Cell holds one value that can be replaced.
type Cell struct {
	Place
	Identity
}

// A Port appends messages to a stream.
type Port struct {
	Identity
	Stream Value
	Tail   Place
	// Newest holds the last *Message, or None. Its Extra counts the messages.
	Newest Place
	Older  *Port // the port that was made before this port
}

// A Message is an entry in a port's log. The log lets the screen show the end of a long stream.
type Message struct {
	Place
	Older *Message
}

// An Object has fields that can be updated.
type Object struct {
	Identity
	Shape  *Shape
	Fields []Place
}

// A Closure is a function with the environment that it was made in.
type Closure struct {
	Identity
	Func *ast.Func
	Code Code
	Env  *Env
	// IsRecursive means that the innermost scope of Env holds its recursive bindings.
	IsRecursive bool
}

// Code is a function's body in the form that the machine runs.
type Code interface{ Syntax() ast.Node }
