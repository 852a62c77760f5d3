// Package expand rewrites the rarer forms of Oz as phrases of the common forms, so that neither machine needs rules for
// them.
//
// The variables that an expansion adds have names that no program can write. The phrases that it adds have no text of
// their own, or else the place of the form that they stand for. Their steps are explained by their purpose.
package expand

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A builder makes phrases that stand for the text at one place.
type builder struct{ phrase.Place }

func at(n phrase.Phrase) builder { return builder{phrase.PlaceOf(n.Where().Span)} }

// saying returns a builder whose phrases explain their steps with a sentence.
func (b builder) saying(purpose words.ID) builder {
	b.Purpose = purpose
	return b
}

// empty is the place of a leaf that has no text.
func (b builder) empty() phrase.Place {
	return builder{phrase.EmptyAt(b.Span.Start)}.saying(b.Purpose).Place
}

func (b builder) variable(name string) phrase.Phrase {
	return &phrase.Variable{Place: b.empty(), Name: name}
}

func (b builder) wildcard() phrase.Phrase { return &phrase.Wildcard{Place: b.empty()} }

func (b builder) constant(value ast.Constant) phrase.Phrase {
	return &phrase.Constant{Place: b.empty(), Value: value}
}

func (b builder) atom(text string) phrase.Phrase { return b.constant(ast.Atom(text)) }

func (b builder) call(callee phrase.Phrase, args ...phrase.Phrase) phrase.Phrase {
	return &phrase.Call{Place: b.Place, Callee: callee, Args: args}
}

// library calls a procedure of the library, even where the program shadows its name.
func (b builder) library(name ast.Predefined, args ...phrase.Phrase) phrase.Phrase {
	return b.call(b.constant(name), args...)
}

func (b builder) infix(level phrase.Level, left phrase.Phrase, operator string, right phrase.Phrase) phrase.Phrase {
	return &phrase.Chain{
		Place: b.Place, Level: level, Operands: []phrase.Phrase{left, right},
		Operators: []scan.Token{{Kind: scan.Punct, Span: b.empty().Span, Text: operator}},
	}
}

// equation returns left = right.
func (b builder) equation(left, right phrase.Phrase) phrase.Phrase {
	return b.infix(phrase.Unifying, left, "=", right)
}

func (b builder) cons(head, tail phrase.Phrase) phrase.Phrase {
	items := []phrase.Phrase{head}
	return &phrase.List{Place: b.Place, Items: items, Tail: tail, Simple: phrase.AreSimple(append(items, tail))}
}

func (b builder) record(label phrase.Phrase, fields ...phrase.Field) *phrase.Record {
	r := &phrase.Record{Place: b.Place, Label: label, Fields: fields}
	r.Simple = phrase.AreSimple(phrase.Subterms(r))
	return r
}

func (b builder) body(phrases ...phrase.Phrase) *phrase.Body {
	return &phrase.Body{Place: b.Place, Phrases: phrases}
}

// local returns some phrases in the scope of new variables.
func (b builder) local(names []string, phrases ...phrase.Phrase) *phrase.Body {
	n := b.body(phrases...)
	for _, name := range names {
		n.Declared = append(n.Declared, phrase.Declaration{Name: name})
	}
	return n
}

// when returns a statement under a test, or alone if the test is nil.
func (b builder) when(test, statement phrase.Phrase) phrase.Phrase {
	if test == nil {
		return statement
	}
	return &phrase.Conditional{Place: b.Place, Tests: []phrase.Test{{Subject: test, Then: only(statement)}}}
}

// only returns a body that holds one phrase, and has the phrase's place.
func only(n phrase.Phrase) *phrase.Body {
	return &phrase.Body{Place: *n.Where(), Phrases: []phrase.Phrase{n}}
}
