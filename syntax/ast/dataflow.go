package ast

// These nodes are for dataflow: threads that wait for free variables, and results that are
// bound before they are complete. A node that a front end invents has an empty span, and is never shown.

// A Blocks is the Body of a dataflow program. Each block runs in its own thread, and sees the names of earlier blocks.
type Blocks struct {
	Extent
	Items []*Block
	// Skipped holds the syntax errors of the blocks that do not run.
	Skipped []error
	// Functors holds the other files that the program may link.
	Functors []*FunctorFile
	// Link finds what an import or a call of Module.link means. The site is the span of that import or call, and name
	// is the imported variable, if any. The answer is a file, a module of the library, or else an error at the site.
	Link func(site Span, name, path string) (*FunctorFile, Predefined, error)
	// UnusedInserts is nil unless the program computes the path of a functor. Such a program holds every file that the
	// path might name, and UnusedInserts returns the Path of each of those that Link has not been asked for so far.
	UnusedInserts func() []string
}

// A Block binds the names of its Scope to new free variables, and runs its Body.
type Block struct {
	Extent
	Scope Scope
	Body  Node
}

// A Spawn runs Body in a new thread. If Yields is set, its value is a variable that the thread will bind. If Lazy is
// set too, the thread starts only when that variable is needed.
type Spawn struct {
	Extent
	Body         Node
	Yields, Lazy bool
}

// A Bind evaluates Target, and then evaluates Value with Target as its result variable, so a record is bound before its
// fields are evaluated. Its value is Target if Yields is set, and otherwise it has none.
type Bind struct {
	Extent
	Target, Value Node
	Yields        bool
}

// An Outcome is a call with "$" among its arguments. The single name of its Scope stands for the Outcome's own result,
// which Body binds.
type Outcome struct {
	Extent
	Scope Scope
	Body  Node
}

// A Match tests its subject against the pattern of each arm in turn. It never binds the subject, and waits where it
// meets a free variable. Patterns are made of Name, Fresh, Literal, Chars, Record, Compose, List, Pinned, and Equation
// for two patterns of one value. A repeated Name must match equal values.
type Match struct {
	Extent
	Subject Node
	Arms    []*Arm
	Else    Node
}

// A Pinned is the pattern !X, which matches the value of a variable declared outside the pattern.
type Pinned struct {
	Extent
	Name *Name
}

// A Chars builds the list of a text's code points.
type Chars struct {
	Extent
	Text string
}

// A Compose is a Record whose label or features include variables. Each is a Literal or a Name. Even in a pattern, such
// a Name reads a variable from outside.
type Compose struct {
	Extent
	Label            Node
	Features, Values []Node
	// Open and Ahead are as for a Record.
	Open, Ahead bool
}

// A Try matches an exception that Body raises against Arms, and runs Finally however Body ends. It has Arms, Finally or
// both.
type Try struct {
	Extent
	Body    Node
	Arms    []*Arm
	Finally Node
}

// A Raise raises a value as an exception.
type Raise struct {
	Extent
	Value Node
}

// A Lock runs Body while holding a lock. The value of the field Lock is a lock, or an object that has one.
type Lock struct {
	Extent
	Lock, Body Node
}

// An Each is Oz's for loop. Its generators advance together until one of them ends.
type Each struct {
	Extent
	// Scope has a name for each of the Generators, made anew on each turn.
	Scope      Scope
	Generators []Generator
	// OptionScope encloses Scope, and has a name for the procedure of each of the Options.
	OptionScope Scope
	Options     []Option
	// While is tested before Body and Until after it, both in Scope. Default is the
	// result if no option gives one, and is evaluated before the loop. All three may be nil.
	While, Until, Default, Body Node
}

// A Generator gives a loop's variable a value on each turn. It has one of three forms:
//
//   - "X in List" gives the elements of a list.
//   - "X in From..To;By" counts. If By is nil, the step is 1.
//   - "X in From;While;Next" gives From first and Next on each later turn, until While is false. While may be nil.
//
// While and Next are evaluated in the loop's Scope.
type Generator struct{ List, From, To, By, While, Next Node }

// An Option is a procedure that a loop's body can call to leave the loop, or to add to the loop's result.
type Option uint8

// The options of an Each.
const (
	Break Option = iota
	Continue
	Return
	Collect
	Append
	Prepend
	Sum
	Product
	Count
	Minimize
	Maximize
	// YieldLazily is Collect in a thread of its own, which goes on only when the next element is needed.
	YieldLazily
)

// The constants that only dataflow programs have.
type (
	// A Unit is the name unit.
	Unit struct{}
	// A PlainAtom is the quoted atom 'true' or 'false', which in Oz is not a boolean.
	PlainAtom string
	// A Predefined is a procedure or a module of the library, by its name there: "Map", "List" or "System.show".
	Predefined string
)

func (Unit) constant()       {}
func (PlainAtom) constant()  {}
func (Predefined) constant() {}

// IsInvented reports whether a node has no text of its own.
func IsInvented(n Node) bool { return n.Where().Span.Start == n.Where().Span.End }

// IsDataflow reports whether the program has threads that wait, and exceptions.
func (p *Program) IsDataflow() bool {
	_, ok := p.Body.(*Blocks)
	return ok
}
