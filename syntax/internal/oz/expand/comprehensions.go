package expand

import (
	"fmt"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
)

// A Comprehension is [Outputs suchthat Levels do Body].
type Comprehension struct {
	phrase.Place
	Outputs []Output
	Levels  []Level
	Body    *phrase.Body // nil if there is no "do"
}

// An Output is "Feature:Value if Filter". Its Feature and its Filter may be nil.
type Output struct {
	phrase.Field
	Filter phrase.Phrase
}

// A Level is one "suchthat". Its Loop has no place and no body yet, and its Filter may be nil.
type Level struct {
	Loop   *phrase.Loop
	Filter phrase.Phrase
}

// Expand returns a comprehension as nested loops.
func (c Comprehension) Expand() phrase.Phrase {
	// The option collect makes a loop lazy element by element, which is right only if there is one level.
	isLazy := slices.ContainsFunc(c.Levels, func(l Level) bool { return l.Loop.Lazy })
	if c.isOneList() && (!isLazy || len(c.Levels) == 1 && c.Levels[0].Filter == nil && c.Outputs[0].Filter == nil) {
		return c.collecting()
	}
	return c.withCells(isLazy)
}

func (c Comprehension) isOneList() bool { return len(c.Outputs) == 1 && c.Outputs[0].Feature == nil }

// collecting gathers one list with an option of the outermost loop.
//
//	[E suchthat X in Xs if T] ⟹ for X in Xs collect:c do if T then {c E} end end
func (c Comprehension) collecting() phrase.Phrase {
	output := c.Outputs[0]
	item := adding(output.Value)
	collect := item.variable(phrase.Collect)
	whole := c.nest(builder{c.Place}.when(output.Filter, item.call(collect, output.Value)), nil)
	option := phrase.Option{Name: scan.Token{Span: c.Span, Text: phrase.Collect}, Value: collect}
	c.Levels[0].Loop.Options = append(c.Levels[0].Loop.Options, option)
	return whole
}

// nest puts the comprehension's body and a statement within its loops. A lazy level calls pause for a statement to run
// before each of its turns, unless pause is nil.
func (c Comprehension) nest(inner phrase.Phrase, pause func() phrase.Phrase) phrase.Phrase {
	b := builder{c.Place}
	if c.Body != nil {
		inner = b.body(c.Body, inner)
	}
	for _, level := range slices.Backward(c.Levels) {
		loop, turn := level.Loop, b.when(level.Filter, inner)
		loop.Place, loop.Body, inner = c.Place, only(turn), loop
		if loop.Lazy && pause != nil {
			loop.Lazy, loop.Body = false, b.body(turn, pause())
			inner = b.body(pause(), loop)
		}
	}
	return inner
}

// withCells binds the result first, and keeps the free end of each list in a cell.
//
//	[a:E suchthat X in Xs] ⟹
//	$ = '#'(a:l)  end = {NewCell l}  for X in Xs do local rest in (end := rest) = E|rest end end  @end = nil
func (c Comprehension) withCells(isLazy bool) phrase.Phrase {
	plain := builder{c.Place}
	b, ending := plain.saying("expansion.start-lists"), plain.saying("expansion.end-lists")
	pausing := plain.saying("expansion.await-need")
	var names []string
	var lists, ends []phrase.Field
	var start, turn, finish []phrase.Phrase
	for i, feature := range c.features() {
		list, end, output := fmt.Sprint("list ", i+1), fmt.Sprint("end ", i+1), c.Outputs[i]
		if c.isOneList() {
			list = phrase.ResultName
		} else {
			names, lists = append(names, list), append(lists, phrase.Field{Feature: feature, Value: b.variable(list)})
		}
		names, ends = append(names, end), append(ends, phrase.Field{Value: pausing.content(end)})
		start = append(start, b.equation(b.variable(end), b.library("NewCell", b.variable(list))))
		turn = append(turn, plain.when(output.Filter, extension(end, output.Value)))
		finish = append(finish, ending.equation(ending.content(end), ending.atom("nil")))
	}
	if !c.isOneList() {
		start = append(start, b.equation(b.variable(phrase.ResultName), b.record(b.atom(phrase.TupleLabel), lists...)))
	}
	pause := func() phrase.Phrase {
		if len(ends) == 1 {
			return pausing.library("WaitNeeded", ends[0].Value)
		}
		return pausing.library("Record.waitNeededFirst", pausing.record(b.atom(phrase.TupleLabel), ends...))
	}
	var work phrase.Phrase = b.body(append([]phrase.Phrase{c.nest(b.body(turn...), pause)}, finish...)...)
	if isLazy {
		work = &phrase.Enclosed{Place: b.Place, Keyword: "thread", Body: only(work)}
	}
	return &phrase.Outcome{Place: b.Place, Body: b.local(names, append(start, work)...)}
}

// content returns what the cell in a variable holds.
func (b builder) content(cell string) phrase.Phrase {
	return &phrase.Prefixed{Place: b.Place, Operator: "@", Operand: b.variable(cell)}
}

// adding returns the builder of the phrases that add a value to a list.
func adding(value phrase.Phrase) builder {
	return builder{phrase.PlaceOf(value.Where().Outer)}.saying("expansion.extend-list")
}

// extension adds a value to the list whose free end is in a cell.
func extension(end string, value phrase.Phrase) phrase.Phrase {
	const rest = "rest"
	b := adding(value)
	old := b.infix(phrase.Assigning, b.variable(end), ":=", b.variable(rest))
	cell := b.cons(value, b.variable(rest)).(*phrase.List)
	cell.Simple = false // so that the exchange is made first, and the cell is bound before the value is computed
	return b.local([]string{rest}, b.equation(old, cell))
}

// features returns the feature of each output. Those that have none take the least numbers that no other has.
func (c Comprehension) features() (features []phrase.Phrase) {
	taken := map[string]bool{}
	for _, output := range c.Outputs {
		if written, ok := output.Feature.(*phrase.Constant); ok {
			if n, ok := written.Value.(ast.Integer); ok {
				taken[n.String()] = true
			}
		}
	}
	number := 0
	for _, output := range c.Outputs {
		if output.Feature == nil {
			for number++; taken[fmt.Sprint(number)]; {
				number++
			}
			output.Feature = at(output.Value).constant(phrase.Integer(number))
		}
		features = append(features, output.Feature)
	}
	return features
}

// FieldGenerator returns the generator "Feature:Value in Record", which goes through the fields of a record.
func FieldGenerator(whole phrase.Place, feature, value, record phrase.Phrase) phrase.Generator {
	b := builder{whole}
	pair := b.record(b.atom(phrase.TupleLabel), phrase.Field{Value: feature}, phrase.Field{Value: value})
	fields := at(record).saying("expansion.list-fields").library("Record.toListInd", record)
	return phrase.Generator{Pattern: pair, List: fields}
}
