package view

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A variable that was never declared, such as the tail of a stream, has no name. This file finds words for it.

// Guises lists how other panes show a nameless variable that has a name in scope. It is zero if they have no other way.
func (o *Observer) Guises(v value) words.Message {
	guises := o.guises(v)
	if guises == nil {
		return words.Message{}
	}
	return words.List(len(guises), func(i int) words.Message { return guises[i] })
}

func (o *Observer) guises(v value) (guises []words.Message) {
	if o.Current == nil || !isUnnamedPlace(v) {
		return nil
	}
	if name := o.passedAs(v); name != "" && name != o.NameInScope(v) {
		guises = append(guises, words.Verbatim(name))
	}
	if stream := o.StreamOf(v); stream != "" && stream == o.NameInScope(v) {
		guises = append(guises, words.New("view.end-of-outer", stream))
	} else if stream != "" {
		guises = append(guises, words.New("view.end-of", stream))
	}
	return guises
}

// passedAs returns the caller's name for a free argument of the current call, by which that call is shown, or "".
func (o *Observer) passedAs(v value) string {
	looked := 0
	for f, held := range o.From(max(o.level-1+o.Hidden(), 0)) {
		if f.Role.IsCall() {
			return operandFor(f.Latest(held), v)
		}
		looked++
		if looked == page {
			break
		}
	}
	return ""
}

func operandFor(call state.Call, v value) string {
	i := slices.IndexFunc(call.Arguments, func(argument store.Place) bool { return argument.Value.Deref() == v.Deref() })
	if i < 0 || call.Site.IsCallback || i+1 >= len(call.Site.Operands) {
		return ""
	}
	if operand := call.Site.Operands[i+1]; operand.IsName() && !ast.IsInvented(operand.Node) {
		return Quote(operand)
	}
	return ""
}

// A Holder is a value that has a nameless variable inside it.
type Holder struct {
	// Name is the value's name or, if it has none, the value itself.
	Name string
	// IsTail means that the value is a list, which the variable ends.
	IsTail bool
	// Feature is that of the field that holds the variable, at any depth, or None if the field is a list's.
	Feature value
}

// holderReach bounds the search for a Holder, which is made for each cell of a list that is built in a trace.
const holderReach = 400

// Holder finds what holds a free variable: a name in scope, a result being built, or a term being unified.
func (o *Observer) Holder(v value) (in Holder, found bool) {
	if stream := o.streamWithin(v, holderReach); stream != "" {
		return Holder{Name: stream, IsTail: true}, true
	}
	search := fieldSearch{sought: v.Deref(), budget: holderReach}
	for _, b := range append(o.inScope(o.Env, page), o.inScope(o.TopEnv, page)...) {
		if feature, ok := search.in(b.place().Value); ok && b.name() != ResultPlace {
			return Holder{Name: b.name(), Feature: feature}, true
		}
	}
	search.budget = holderReach
	for _, whole := range append(o.beingBuilt(), o.Unifier.Terms[:]...) {
		if length, isTail := cellsBefore(whole, v, holderReach); isTail && length > 0 {
			return Holder{Name: o.Show(whole), IsTail: true}, true
		}
		if feature, ok := search.in(whole); ok {
			return Holder{Name: o.Show(whole), Feature: feature}, true
		}
	}
	return Holder{}, false
}

// beingBuilt returns the results that the top frames will give once their places are filled.
func (o *Observer) beingBuilt() (results []value) {
	looked := 0
	for f, held := range o.All() {
		switch {
		case f.HasTarget():
			results = append(results, state.TargetOf(held).Result)
		case f.Role == state.Delivering:
			results = append(results, state.DeliveryOf(held).Result)
		case f.Role == state.InRoutine:
			_, variables := state.RoutineValues(held)
			results = append(append(results, state.RoutineOf(held).Stream), variables...)
		}
		looked++
		if looked == heldFrames {
			break
		}
	}
	return results
}

// A fieldSearch looks for the field that holds a variable. Its budget of fields also ends a search through a cycle.
type fieldSearch struct {
	sought value
	budget int
}

// in searches the nearest fields of a value first. One value may take only a quarter of what is left of the budget.
func (s *fieldSearch) in(whole value) (feature value, found bool) {
	floor := s.budget - s.budget/4
	for queue := []value{whole.Deref()}; len(queue) > 0; queue = queue[1:] {
		shape, size := queue[0].Parts()
		for i := 0; i < size && s.budget > floor; i++ {
			s.budget--
			switch field := queue[0].Part(i).Value.Deref(); {
			case field != s.sought:
				queue = append(queue, field)
			case shape == store.ListCell:
				return store.None, true
			default:
				return shape.Feature(i), true
			}
		}
	}
	return store.None, false
}
