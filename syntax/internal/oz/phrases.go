package oz

import (
	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

// A Phrase is a statement, an expression, a pattern or a declaration. They share one grammar, so only the phrase's
// position tells which it is.
type phrase interface{ where() *place }

// A Place locates a phrase. Span leaves out the parentheses around the phrase, and Outer includes them.
type place struct{ span, outer ast.Span }

// Where implements Phrase.
func (p *place) where() *place { return p }

// Extent returns the extent of the node that the phrase becomes.
func (p *place) extent() ast.Extent { return ast.Extent{Span: p.span} }

// Self is the name of the Variable self, and TupleLabel the label of the Record A#B.
const (
	self       = "self"
	TupleLabel = "#"
)

// EmptyAt returns the place of a phrase that has no text of its own.
func emptyAt(offset int) place { return placeOf(ast.Span{Start: offset, End: offset}) }

// PlaceOf returns the place of a phrase that has no parentheses.
func placeOf(span ast.Span) place { return place{span, span} }

type (
	// A Variable is an identifier or self. Escaped means that it was written "!X".
	variable struct {
		place
		name    string
		escaped bool
	}
	// A Wildcard is "_".
	wildcard struct{ place }
	// A Dollar is "$", which marks where the result of a call goes.
	dollar struct{ place }
	// A Constant is an atom, a number, a character or unit.
	constant struct {
		place
		value ast.Constant
	}
	// A Text is a string that is not empty.
	text struct {
		place
		content string
	}
	// A Record is label(fields) or a tuple written with "#". Open means that it ends in "...", and Simple that IsSimple
	// holds for all its values.
	record struct {
		place
		label        phrase
		fields       []field
		open, simple bool
	}
	// A Field is a value and its feature. The feature of a positional field is nil.
	field struct{ feature, value phrase }
	// A List is [A B] or, if it has a tail, A|B|Tail. Simple is as for a Record.
	list struct {
		place
		items  []phrase
		tail   phrase
		simple bool
	}
	// A Chain is operands joined by operators of one level. It is flat, so a long chain does not make a deep tree.
	chain struct {
		place
		level     level
		operands  []phrase
		operators []scan.Token
	}
	// A Prefixed is an operand after "~", "@" or "!!".
	prefixed struct {
		place
		operator string
		operand  phrase
	}
	// A Call is {Callee Args}.
	call struct {
		place
		callee phrase
		args   []phrase
	}
	// A Body is a sequence of phrases, perhaps after a declaration part.
	body struct {
		place
		declarations, phrases []phrase
		// Declared holds the names that the declaration part introduces.
		declared []declaration
	}
	// A Word is skip or fail.
	word struct {
		place
		text string
	}
	// An Unsupported is a construct that paso parses but cannot run, such as choice.
	unsupported struct {
		place
		what string
	}
)

type (
	// A Conditional is an if or a case. Each elseif and elsecase adds one more test.
	conditional struct {
		place
		tests     []test
		otherwise *body
	}
	// A Test is one branch of a Conditional: a case has Arms, and an if has Then.
	test struct {
		keyword ast.Span
		subject phrase
		arms    []arm
		then    *body
	}
	// An Arm is a pattern, a guard that may be nil, and a body.
	arm struct {
		pattern     phrase
		guard, body *body
	}
	// An Enclosed is a thread, a raise or a lock. Lock is set only in "lock L then ... end".
	enclosed struct {
		place
		keyword string
		lock    phrase
		body    *body
	}
	// A Try is a try, whose catch and finally are both optional.
	try struct {
		place
		body, finally *body
		arms          []arm
	}
	// A Loop is a for, or one suchthat of a list comprehension.
	loop struct {
		place
		generators []generator
		options    []option
		lazy       bool
		body       *body
	}
	// A Generator is "Pattern in List", "Pattern in From..To;By" or "Pattern in From;While;Next".
	generator struct{ pattern, list, from, to, by, while, next phrase }
	// A SteppedGenerator is a generator in parentheses, "(Init; While; Next)".
	steppedGenerator struct {
		place
		generator
	}
	// An Option is a feature of a loop, such as collect:C.
	option struct {
		name  scan.Token
		value phrase
	}
)

type (
	// A Procedure is a proc or a fun. The Name of an anonymous procedure or class is a Dollar.
	procedure struct {
		place
		keyword string
		lazy    bool
		name    phrase
		params  []phrase
		body    *body
	}
	// A Class is a class definition.
	class struct {
		place
		name                 phrase
		parents              []phrase
		attributes, features []field
		methods              []*method
		locking, final       bool
	}
	// A Method is a meth. Message names the whole message, and may be nil.
	method struct {
		place
		label   phrase
		formals []formal
		open    bool
		message *variable
		body    *body
	}
	// A Formal is a field of a method's head. Fallback is its default value, or nil.
	formal struct {
		field
		fallback phrase
	}
	// A Functor is a module with its imports and exports.
	functor struct {
		place
		name    phrase
		imports []imported
		exports []*variable
		// Parts holds the sections prepare and define, in order.
		parts []*body
	}
	// An Import gives a name to a module or, if Feature is set, to one member of the module.
	imported struct{ name, module, feature string }
)

// IsSimple reports whether a phrase is a plain term, whose value takes no computing.
func isSimple(n phrase) bool {
	switch n := n.(type) {
	case *variable, *wildcard, *dollar, *constant, *text:
		return true
	case *record:
		return n.simple
	case *list:
		return n.simple
	}
	return false
}

// AreSimple reports whether IsSimple holds for all the phrases.
func areSimple(phrases []phrase) bool {
	for _, n := range phrases {
		if !isSimple(n) {
			return false
		}
	}
	return true
}

// subterms returns the values in a record or a list, and nil for any other phrase.
func subterms(n phrase) (parts []phrase) {
	switch n := n.(type) {
	case *record:
		for _, f := range n.fields {
			parts = append(parts, f.value)
		}
	case *list:
		parts = append(parts, n.items...)
		if n.tail != nil {
			parts = append(parts, n.tail)
		}
	}
	return parts
}

// AtomOf returns the text of a phrase that is an atom other than true and false.
func atomOf(n phrase) (string, bool) {
	if c, ok := n.(*constant); ok {
		atom, ok := c.value.(ast.Atom)
		return string(atom), ok && atom != "true" && atom != "false"
	}
	return "", false
}
