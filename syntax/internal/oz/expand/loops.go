package expand

import (
	"fmt"
	"slices"

	"paso/syntax/internal/oz/phrase"
)

// Functions rewrites the generators "X from F" of a loop, each of which calls F once a turn. It returns nil if the loop
// has none. In a for, but not in a comprehension, an exception of the program's own ends the loop.
//
//	for X from F do S end ⟹
//	local f = F in for box in (next; box \= nil; next) do case box of [X] then S end end end
//	where next is try [{f}] catch error(...)=e then raise e end [] failure(...)=e then raise e end [] _ then nil end
func Functions(written *phrase.Loop) phrase.Phrase {
	const keepFunction = "expansion.keep-function"
	n := *written
	n.Generators = slices.Clone(n.Generators)
	var names []string
	var start []phrase.Phrase
	for i, g := range n.Generators {
		supply, ok := g.List.(*phrase.Supply)
		if !ok {
			continue
		}
		b, function := at(supply).saying(keepFunction), fmt.Sprint("function ", i+1)
		names, start = append(names, function), append(start, b.equation(b.variable(function), supply.Function))
		b = b.saying("expansion.ask-function")
		next := b.call(&phrase.Variable{Place: at(supply.Function).saying(b.Purpose).Place, Name: function})
		n.Generators[i] = phrase.Generator{Pattern: g.Pattern, From: next, Next: next}
		if supply.EndsByRaising {
			box := b.saying("expansion.take-value").cons(g.Pattern, b.saying("expansion.take-value").atom("nil"))
			full := &phrase.WhileFull{Place: b.saying("expansion.test-function").Place}
			n.Generators[i] = phrase.Generator{Pattern: box, From: b.boxed(next), While: full, Next: b.boxed(next)}
		}
	}
	if names == nil {
		return nil
	}
	return builder{n.Place}.saying(keepFunction).local(names, append(start, &n)...)
}

// boxed returns a list of the value of an expression, or nil if it raises anything but an error or a failure.
func (b builder) boxed(value phrase.Phrase) phrase.Phrase {
	const caught = "exception"
	n := &phrase.Try{Place: b.Place, Body: b.body(b.cons(value, b.atom("nil")))}
	b = b.saying("expansion.sort-exception")
	for _, label := range []string{"error", "failure"} {
		pattern := b.equation(b.variable(caught), &phrase.Record{Place: b.empty(), Label: b.atom(label), Open: true})
		again := &phrase.Enclosed{Place: b.Place, Keyword: "raise", Body: b.body(b.variable(caught))}
		n.Arms = append(n.Arms, phrase.Arm{Pattern: pattern, Body: b.body(again)})
	}
	n.Arms = append(n.Arms, phrase.Arm{Pattern: b.wildcard(), Body: b.body(b.atom("nil"))})
	return n
}

// LazyAppend returns the body of a loop with the procedure of its option yieldAppend, given the name of a procedure
// that yields one element.
//
//	for yieldAppend:A do S end ⟹ for yield:y do local proc {A xs} {ForAll xs y} end in S end end
func LazyAppend(body *phrase.Body, name *phrase.Variable, yield string) *phrase.Body {
	const list = "list"
	b := at(name).saying("expansion.yield-each")
	defining := b.saying("expansion.define-append")
	appendAll := &phrase.Procedure{
		Place: defining.Place, Keyword: "proc", Name: name, Params: []phrase.Phrase{b.variable(list)},
		Body: b.body(b.library("ForAll", b.variable(list), b.variable(yield))),
	}
	return builder{body.Place}.saying(defining.Purpose).local([]string{name.Name}, appendAll, body)
}
