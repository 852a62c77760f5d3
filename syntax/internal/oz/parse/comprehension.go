package parse

import (
	"slices"

	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
)

// collect names the procedure that adds an element to a comprehension. The name is in lower case, so it cannot clash
// with a variable.
const collect = "collect"

// comprehension turns the rest of [X suchthat X in L] into nested for loops that collect the item X.
//
//	comprehension = "suchthat" head ["if" phrase] [comprehension]
func (p *parser) comprehension(items []phrase.Phrase, closeWith func(closer string) phrase.Place) phrase.Phrase {
	var loops []*phrase.Loop
	var filters []phrase.Phrase
	for p.Peek(0).Is("suchthat") {
		p.Open(p.Next())
		n := &phrase.Loop{}
		p.loopHead(n)
		var filter phrase.Phrase
		if p.Accept("if") {
			filter = p.phrase()
		}
		loops, filters = append(loops, n), append(filters, filter)
	}
	for range loops {
		p.Leave()
	}
	whole := closeWith("]")
	if len(items) > 1 {
		return &phrase.Unsupported{Place: whole, What: "[A B suchthat ...]"}
	}
	item := items[0].Where()
	adder := &phrase.Variable{Place: phrase.EmptyAt(item.Outer.Start), Name: collect}
	var inner phrase.Phrase = &phrase.Call{Place: phrase.PlaceOf(item.Outer), Callee: adder, Args: items}
	for i, n := range slices.Backward(loops) {
		if filters[i] != nil {
			inner = &phrase.Conditional{Place: whole, Tests: []phrase.Test{{Subject: filters[i], Then: bodyOf(inner)}}}
		}
		n.Place, n.Body = whole, bodyOf(inner)
		inner = n
	}
	option := phrase.Option{Name: scan.Token{Span: whole.Span, Text: collect}, Value: adder}
	loops[0].Options = append(loops[0].Options, option)
	return inner
}

// bodyOf returns a body that holds a single phrase.
func bodyOf(n phrase.Phrase) *phrase.Body {
	return &phrase.Body{Place: *n.Where(), Phrases: []phrase.Phrase{n}}
}
