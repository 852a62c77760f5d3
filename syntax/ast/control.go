package ast

// A Seq evaluates one or more items in order and yields the last. It takes no step of its own.
type Seq struct {
	Extent
	Items []Node
}

// An If evaluates the Then of the first clause whose test is true, and otherwise Else. If Else is nil too, the If has
// no value, or fails if it is Exhaustive.
type If struct {
	Extent
	Clauses    []Clause
	Else       Node
	Exhaustive bool
	// Discard means that the If has no value even if its branch has one.
	Discard bool
}

// A Clause is one test of an If and its branch.
type Clause struct{ Test, Then Node }

// A Case unifies its subject with the pattern of each arm in turn.
type Case struct {
	Extent
	Subject Node
	Arms    []*Arm
	Else    Node
}

// An Arm is a pattern and the body that runs in the scope of its variables.
type Arm struct {
	Pattern, Body Node
	Guard         Node  // only in a Match or a Try, and may be nil
	Scope         Scope // set by name resolution
}

// A Loop runs Body while Test is true. With Until, it runs Body first, and stops once Test is true.
type Loop struct {
	Extent
	Test, Body Node
	Until      bool
}

// A For runs Body for each integer between its bounds, in a fresh Scope of one name.
type For struct {
	Extent
	Scope          Scope
	From, To, Body Node
	// Collect means that the loop yields the Sequence of its body's values.
	Collect bool
}

// An Iterate binds its names to Inits, rebinds them in parallel to Steps until Test is true, and yields Result.
type Iterate struct {
	Extent
	Scope        Scope
	Inits, Steps []Node
	Test, Result Node
}

// A FuncKind says how a Func may be called and what the call yields.
type FuncKind uint8

// The kinds of Func.
const (
	Function  FuncKind = iota // yields its body's value
	Procedure                 // has no value
	Method                    // is called only by Invoke, with the object first
)

// A Func makes a closure. It has either Params and a Body, or Rules. Rules take one argument and are tried in turn, and
// a recursive Val may relink their free names.
type Func struct {
	Extent
	Kind   FuncKind
	Params Scope
	Body   Node
	Rules  []*Arm
	// Name, if present, is unified with the closure, and the Func then has no value.
	Name *Name
	// Called is the name that the function is declared with, if any. Name resolution sets it.
	Called string
}

// A Call applies a closure, or a primitive held as a value.
type Call struct {
	Extent
	Callee Node
	Args   []Node
	Use    Use
}

// A Use says how a Call treats its callee's result. It matters in Oz, where a function is a procedure whose last
// argument is its result.
type Use uint8

// The uses of a Call.
const (
	AsDeclared Use = iota // functions and procedures are distinct
	ForValue              // the last argument is left out, and is the call's value
	ForEffect             // every argument is given
	AsSelf                // the Callee is a class, and the arguments are a message and self
)

// An Invoke calls a method of an object.
type Invoke struct {
	Extent
	Object Node
	Method string
	Args   []Node
}
