// Package nameless finds words for a variable that was never declared, such as the tail of a stream.
package nameless

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// ListOtherNames lists OtherNames in one message, which is zero if there are none.
func ListOtherNames(o *view.Observer, v store.Value) words.Message {
	names := OtherNames(o, v)
	return words.List(len(names), func(i int) words.Message { return names[i] })
}

// OtherNames returns the ways in which other panes show a nameless variable: by a caller's name, or as a stream's end.
func OtherNames(o *view.Observer, v store.Value) (names []words.Message) {
	if !o.Dialect.DescribesNameless || !view.IsNameless(v) {
		return nil
	}
	if name := passedAs(o, v); name != "" && name != o.NameInScope(v) {
		names = append(names, words.Verbatim(name))
	}
	if stream := streams.NameByTail(o, v); stream != "" && stream == o.NameInScope(v) {
		names = append(names, words.New("view.end-of-outer", stream))
	} else if stream != "" {
		names = append(names, words.New("view.end-of", stream))
	}
	return names
}

// passedAs returns the name by which the caller passed a free variable to the current call, or "".
func passedAs(o *view.Observer, v store.Value) string {
	looked := 0
	for f, held := range o.From(max(o.Level-1+o.Hidden(), 0)) {
		if f.Role.IsCall() {
			return operandFor(f.Latest(held), v)
		}
		looked++
		if looked == view.Page {
			break
		}
	}
	return ""
}

func operandFor(call state.Call, v store.Value) string {
	i := slices.IndexFunc(
		call.Arguments,
		func(argument store.Place) bool { return argument.Value.Deref() == v.Deref() },
	)
	if i < 0 || call.Site.IsCallback || i+1 >= len(call.Site.Operands) {
		return ""
	}
	if operand := call.Site.Operands[i+1]; operand.IsName() && !ast.IsInvented(operand.Node) {
		return view.Quote(operand)
	}
	return ""
}

// A Holder is a value that has a nameless variable inside it.
type Holder struct {
	// Name is the value's name, or the value's text if it has no name.
	Name string
	// IsTail means that the value is a list whose tail is the variable.
	IsTail bool
	// Feature names the field that holds the variable, at any depth. It is None if the field belongs to a list cell.
	Feature store.Value
}

// holderReach bounds the search for a Holder, because a trace searches once for each list cell that the program builds.
const holderReach = 400

// HolderOf finds what holds a free variable: a name in scope, a result being built, or a term being unified.
func HolderOf(o *view.Observer, v store.Value) (in Holder, found bool) {
	if stream := streams.NameWithin(o, v, holderReach); stream != "" {
		return Holder{Name: stream, IsTail: true}, true
	}
	search := fieldSearch{sought: v.Deref(), budget: holderReach}
	for _, b := range append(o.InScope(o.Env(), view.Page), o.InScope(o.TopEnv(), view.Page)...) {
		if feature, ok := search.in(b.Place().Value); ok && b.Name() != view.ResultPlace {
			return Holder{Name: b.Name(), Feature: feature}, true
		}
	}
	search.budget = holderReach
	for _, whole := range append(beingBuilt(o), o.Unifier().Terms[:]...) {
		if length, isTail := streams.CellsBefore(whole, v, holderReach); isTail && length > 0 {
			return Holder{Name: o.Show(whole), IsTail: true}, true
		}
		if feature, ok := search.in(whole); ok {
			return Holder{Name: o.Show(whole), Feature: feature}, true
		}
	}
	return Holder{}, false
}

// beingBuilt returns the results that the top frames will give once their holes are filled.
func beingBuilt(o *view.Observer) (results []store.Value) {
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
		if looked == view.NearFrames {
			break
		}
	}
	return results
}

// A fieldSearch looks for the field that holds a variable. Its budget of fields also ends a search through a cycle.
type fieldSearch struct {
	sought store.Value
	budget int
}

// The method in searches the fields of a value, nearest first. One value may use only a quarter of the remaining
// budget.
func (s *fieldSearch) in(whole store.Value) (feature store.Value, found bool) {
	floor := s.budget - s.budget/4
	for queue := []store.Value{whole.Deref()}; len(queue) > 0; queue = queue[1:] {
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

// ListEndingIn returns the innermost name in scope for a list that ends in a nameless free variable, or "".
func ListEndingIn(o *view.Observer, tail store.Value) string {
	if x := view.Declared(tail); x == nil || x.Spelling != nil || o.NameInScope(tail) != "" {
		return ""
	}
	const longest = 1 << 20 // the most cells to follow, since a list may be cyclic
	for _, b := range o.InScope(o.Env(), view.Page) {
		if _, found := streams.CellsBefore(b.Place().Value, tail, longest); found {
			return b.Name()
		}
	}
	return ""
}
