// Package phrase defines the syntax tree of Oz as it is written, before statements are told from expressions.
package phrase

import (
	"math/big"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A Phrase is a statement, an expression, a pattern or a declaration. They share one grammar, so only the phrase's
// position tells which it is.
type Phrase interface{ Where() *Place }

// A Place locates a phrase. Span leaves out the parentheses around the phrase, and Outer includes them.
type Place struct {
	Span, Outer ast.Span
	Purpose     words.ID // as in ast.Extent
}

// Where implements Phrase.
func (p *Place) Where() *Place { return p }

// Extent returns the extent of the node that the phrase becomes.
func (p *Place) Extent() ast.Extent { return ast.Extent{Span: p.Span, Purpose: p.Purpose} }

// Self is the name of the Variable self, and TupleLabel the label of the Record A#B.
const (
	Self       = "self"
	TupleLabel = "#"
)

// EmptyAt returns the place of a phrase that has no text of its own.
func EmptyAt(offset int) Place { return PlaceOf(ast.Span{Start: offset, End: offset}) }

// PlaceOf returns the place of a phrase that has no parentheses.
func PlaceOf(span ast.Span) Place { return Place{Span: span, Outer: span} }

type (
	// A Variable is an identifier or self. Escaped means that it was written "!X".
	Variable struct {
		Place
		Name    string
		Escaped bool
	}
	// A Wildcard is "_".
	Wildcard struct{ Place }
	// A Dollar is "$", which marks where the result of a call goes.
	Dollar struct{ Place }
	// A Constant is an atom, a number, a character or unit.
	Constant struct {
		Place
		Value ast.Constant
	}
	// A Text is a string that is not empty.
	Text struct {
		Place
		Content string
	}
	// A Record is label(fields) or a tuple written with "#". Open means that it ends in "...", and Simple that IsSimple
	// holds for all its values.
	Record struct {
		Place
		Label        Phrase
		Fields       []Field
		Open, Simple bool
	}
	// A Field is a value and its feature. The feature of a positional field is nil.
	Field struct{ Feature, Value Phrase }
	// A List is [A B] or, if it has a tail, A|B|Tail. Simple is as for a Record.
	List struct {
		Place
		Items  []Phrase
		Tail   Phrase
		Simple bool
	}
	// A Chain is operands joined by operators of one level. It is flat, so a long chain does not make a deep tree.
	Chain struct {
		Place
		Level     Level
		Operands  []Phrase
		Operators []scan.Token
	}
	// A Prefixed is an operand after "~", "@" or "!!".
	Prefixed struct {
		Place
		Operator string
		Operand  Phrase
	}
	// A Call is {Callee Args}.
	Call struct {
		Place
		Callee Phrase
		Args   []Phrase
	}
	// A Body is a sequence of phrases, perhaps after a declaration part.
	Body struct {
		Place
		Declarations, Phrases []Phrase
		// Declared holds the names that the declaration part introduces.
		Declared []Declaration
	}
	// A Word is skip or fail.
	Word struct {
		Place
		Text string
	}
	// An Unsupported is a construct that paso parses but cannot run, such as choice.
	Unsupported struct {
		Place
		What string
	}
)

type (
	// A Conditional is an if or a case. Each elseif and elsecase adds one more test.
	Conditional struct {
		Place
		Tests     []Test
		Otherwise *Body
	}
	// A Test is one branch of a Conditional: a case has Arms, and an if has Then.
	Test struct {
		Keyword ast.Span
		Subject Phrase
		Arms    []Arm
		Then    *Body
	}
	// An Arm is a pattern, a guard that may be nil, and a body.
	Arm struct {
		Pattern     Phrase
		Guard, Body *Body
	}
	// An Enclosed is a thread, a raise or a lock. Lock is set only in "lock L then ... end".
	Enclosed struct {
		Place
		Keyword string
		Lock    Phrase
		Body    *Body
	}
	// A Try is a try, whose catch and finally are both optional.
	Try struct {
		Place
		Body, Finally *Body
		Arms          []Arm
	}
	// A Loop is a for, or one suchthat of a list comprehension.
	Loop struct {
		Place
		Generators []Generator
		Options    []Option
		Lazy       bool
		Body       *Body
	}
	// A Generator is "Pattern in List", "Pattern in From..To;By" or "Pattern in From;While;Next".
	Generator struct{ Pattern, List, From, To, By, While, Next Phrase }
	// A SteppedGenerator is a generator in parentheses, "(Init; While; Next)".
	SteppedGenerator struct {
		Place
		Generator
	}
	// An Option is a feature of a loop, such as collect:C.
	Option struct {
		Name  scan.Token
		Value Phrase
	}
)

type (
	// A Procedure is a proc or a fun. The Name of an anonymous procedure or class is a Dollar.
	Procedure struct {
		Place
		Keyword string
		Lazy    bool
		Name    Phrase
		Params  []Phrase
		Body    *Body
	}
	// A Class is a class definition.
	Class struct {
		Place
		Name                 Phrase
		Parents              []Phrase
		Attributes, Features []Field
		Methods              []*Method
		Locking, Final       bool
	}
	// A Method is a meth. Message names the whole message, and may be nil.
	Method struct {
		Place
		Label   Phrase
		Formals []Formal
		Open    bool
		Message *Variable
		Body    *Body
	}
	// A Formal is a field of a method's head. Fallback is its default value, or nil.
	Formal struct {
		Field
		Fallback Phrase
	}
	// A Functor is a module with its imports and exports.
	Functor struct {
		Place
		Name Phrase
		// Prepare holds the sections require and prepare, and Define the sections import and define.
		Prepare, Define Section
		Exports         []Export
	}
	// A Section is some imports, and the statements that use them.
	Section struct {
		Imports []Import
		Parts   []*Body
	}
	// An Import gives a Name to a module or, if Member is set, to one member of the module.
	Import struct {
		Place
		Name     string
		Variable *Variable
		// Of is the variable that the import starts with, and Path is what follows "at", or "". Module is the last part
		// of the Path, or else Of.
		Of, Path, Module string
		// Feature is the text of the Member.
		Member  *Constant
		Feature string
	}
	// An Export is a field of a functor's module.
	Export struct {
		Place
		Feature  ast.Constant
		Variable *Variable
	}
)

// WholeFunctor returns the functor that is all of a block, or nil.
func WholeFunctor(block *Body) (whole *Functor) {
	if all := slices.Concat(block.Declarations, block.Phrases); len(all) == 1 {
		whole, _ = all[0].(*Functor)
	}
	return whole
}

// IsSimple reports whether a phrase is a plain term, whose value takes no computing.
func IsSimple(n Phrase) bool {
	switch n := n.(type) {
	case *Variable, *Wildcard, *Dollar, *Constant, *Text:
		return true
	case *Record:
		return n.Simple
	case *List:
		return n.Simple
	}
	return false
}

// AreSimple reports whether IsSimple holds for all the phrases.
func AreSimple(phrases []Phrase) bool {
	for _, n := range phrases {
		if !IsSimple(n) {
			return false
		}
	}
	return true
}

// Subterms returns the values in a record or a list, and nil for any other phrase.
func Subterms(n Phrase) (parts []Phrase) {
	switch n := n.(type) {
	case *Record:
		for _, f := range n.Fields {
			parts = append(parts, f.Value)
		}
	case *List:
		parts = append(parts, n.Items...)
		if n.Tail != nil {
			parts = append(parts, n.Tail)
		}
	}
	return parts
}

// AtomOf returns the text of a phrase that is an atom other than true and false.
func AtomOf(n Phrase) (string, bool) {
	if c, ok := n.(*Constant); ok {
		atom, ok := c.Value.(ast.Atom)
		return string(atom), ok && atom != "true" && atom != "false"
	}
	return "", false
}

// Integer returns n as a constant.
func Integer(n int) ast.Integer { return ast.Integer{Int: big.NewInt(int64(n))} }
