package expand

import (
	"fmt"
	"slices"

	"paso/syntax/internal/oz/phrase"
)

func asEquation(n phrase.Phrase) (*phrase.Chain, bool) {
	chain, ok := n.(*phrase.Chain)
	return chain, ok && chain.Level == phrase.Unifying
}

// withSubterms returns a copy of a record or a list in which change has been applied to each value. It returns any
// other phrase as it is.
func withSubterms(n phrase.Phrase, change func(phrase.Phrase) phrase.Phrase) phrase.Phrase {
	switch n := n.(type) {
	case *phrase.Record:
		r := *n
		r.Fields = slices.Clone(r.Fields)
		for i := range r.Fields {
			r.Fields[i].Value = change(r.Fields[i].Value)
		}
		r.Simple = !r.Open && phrase.AreSimple(phrase.Subterms(&r))
		return &r
	case *phrase.List:
		l := *n
		l.Items = slices.Clone(l.Items)
		for i := range l.Items {
			l.Items[i] = change(l.Items[i])
		}
		if l.Tail != nil {
			l.Tail = change(l.Tail)
		}
		l.Simple = phrase.AreSimple(phrase.Subterms(&l))
		return &l
	}
	return n
}

// EarlyEquations returns the statements to run before the fields of a record. As in Mozart, an equation that is a field
// binds what takes no computing ahead of the calls in earlier fields.
//
//	f({F} X=g({G})) ⟹ X=g(_)  f({F} X=g({G}))
func EarlyEquations(n phrase.Phrase) (early []phrase.Phrase) {
	if list, ok := n.(*phrase.List); ok && len(list.Items) > 1 { // each further item is in a record of its own
		return nil
	}
	hasComputed := false
	for _, field := range phrase.Subterms(n) {
		equation, isEquation := asEquation(field)
		if !isEquation {
			hasComputed = hasComputed || !phrase.IsSimple(field)
			continue
		}
		var sides []phrase.Phrase
		for _, side := range equation.Operands {
			if known := outline(side); hasComputed && !isWildcard(known) {
				sides = append(sides, known)
			}
		}
		for i := 1; i < len(sides); i++ {
			early = append(early, at(equation).equation(sides[0], sides[i]))
		}
		hasComputed = hasComputed || !phrase.AreSimple(equation.Operands)
	}
	return early
}

func isWildcard(n phrase.Phrase) bool {
	_, ok := n.(*phrase.Wildcard)
	return ok
}

// outline returns a term with _ in place of each part that takes computing.
func outline(n phrase.Phrase) phrase.Phrase {
	switch {
	case phrase.IsSimple(n):
		return n
	case phrase.Subterms(n) == nil || isOpen(n):
		return at(n).wildcard()
	}
	return withSubterms(n, outline)
}

func isOpen(n phrase.Phrase) bool {
	r, ok := n.(*phrase.Record)
	return ok && r.Open
}

// hasOpenRecord reports whether a term is an open record or has one among its parts.
func hasOpenRecord(n phrase.Phrase) bool {
	if equation, ok := asEquation(n); ok {
		return slices.ContainsFunc(equation.Operands, hasOpenRecord)
	}
	return !phrase.IsSimple(n) && (isOpen(n) || slices.ContainsFunc(phrase.Subterms(n), hasOpenRecord))
}

// OpenEquation rewrites an equation in which some sides have open records and another gives the value. It returns nil
// for any other equation. The result is an expression if yields is set.
//
//	f(a:X ...) = E ⟹ local whole = E in case whole of f(a:x ...) then X = x else whole = f(a:_) end end
//
// The equation in the else cannot hold, and so fails as the original does.
func OpenEquation(n *phrase.Chain, yields bool) phrase.Phrase {
	const whole = "whole"
	b, o := at(n).saying("expansion.keep-whole"), opener{}
	var values, patterns []phrase.Phrase
	for _, side := range n.Operands {
		if hasOpenRecord(side) {
			patterns = append(patterns, side)
		} else {
			values = append(values, b.equation(b.variable(whole), side))
		}
	}
	if values == nil || patterns == nil {
		return nil
	}
	for _, pattern := range patterns {
		values = append(values, o.unify(pattern, whole))
	}
	if yields {
		values = append(values, b.variable(whole))
	}
	return b.local([]string{whole}, values...)
}

// An opener numbers the variables that stand for the parts of a value.
type opener struct{ parts int }

// unify returns a statement that unifies a term, which may have open records, with a variable.
func (o *opener) unify(term phrase.Phrase, variable string) phrase.Phrase {
	b := at(term).saying("expansion.match-open")
	if !hasOpenRecord(term) {
		return at(term).equation(term, b.saying("expansion.take-part").variable(variable))
	}
	var names []string
	var then []phrase.Phrase
	if equation, ok := asEquation(term); ok {
		for _, side := range equation.Operands {
			then = append(then, o.unify(side, variable))
		}
		return b.body(then...)
	}
	shallow := withSubterms(term, func(part phrase.Phrase) phrase.Phrase {
		o.parts++
		name := fmt.Sprint("part ", o.parts)
		names, then = append(names, name), append(then, o.unify(part, name))
		return at(part).saying("expansion.keep-part").variable(name)
	})
	if !isOpen(term) {
		return b.local(names, append([]phrase.Phrase{b.equation(shallow, b.variable(variable))}, then...)...)
	}
	clash := b.saying("expansion.open-clash")
	closed := withSubterms(term, func(phrase.Phrase) phrase.Phrase { return clash.wildcard() }).(*phrase.Record)
	closed.Place, closed.Open, closed.Simple = clash.Place, false, true
	var failing phrase.Phrase = closed
	if closed.Fields == nil {
		failing, then = closed.Label, []phrase.Phrase{&phrase.Word{Place: b.empty(), Text: "skip"}}
	}
	test := phrase.Test{Subject: b.variable(variable), Arms: []phrase.Arm{{Pattern: shallow, Body: b.body(then...)}}}
	otherwise := only(clash.equation(clash.variable(variable), failing))
	return &phrase.Conditional{Place: b.Place, Tests: []phrase.Test{test}, Otherwise: otherwise}
}
