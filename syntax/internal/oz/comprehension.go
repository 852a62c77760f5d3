package oz

import (
	"slices"

	"paso/syntax/internal/scan"
)

// collect names the procedure that adds an element to a comprehension. The name is in lower case, so it cannot clash
// with a variable.
const collect = "collect"

// comprehension turns the rest of [X suchthat X in L] into nested for loops that collect the item X.
//
//	comprehension = "suchthat" head ["if" phrase] [comprehension]
func (p *parser) comprehension(items []phrase, closeWith func(closer string) place) phrase {
	var loops []*loop
	var filters []phrase
	for p.Peek(0).Is("suchthat") {
		p.Open(p.Next())
		n := &loop{}
		p.loopHead(n)
		var filter phrase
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
		return &unsupported{whole, "[A B suchthat ...]"}
	}
	item := items[0].where()
	adder := &variable{place: emptyAt(item.outer.Start), name: collect}
	var inner phrase = &call{placeOf(item.outer), adder, items}
	for i, n := range slices.Backward(loops) {
		if filters[i] != nil {
			inner = &conditional{place: whole, tests: []test{{subject: filters[i], then: bodyOf(inner)}}}
		}
		n.place, n.body = whole, bodyOf(inner)
		inner = n
	}
	loops[0].options = append(loops[0].options, option{scan.Token{Span: whole.span, Text: collect}, adder})
	return inner
}

// bodyOf returns a body that holds a single phrase.
func bodyOf(n phrase) *body { return &body{place: *n.where(), phrases: []phrase{n}} }
