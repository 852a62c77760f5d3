package library

import (
	"sync"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

// A Flow says which values a procedure hands on unchanged, so that a view can follow a value through the library.
// Comparing values would not do, because an index may be equal to an element by chance.
type Flow struct {
	// Passes gives the origin of each argument of the calls that the procedure makes. Any others are SomePart.
	Passes []Origin
	// Performs means that those calls are for their effect, and have no value.
	Performs bool
	// Fetches means that the procedure gives the content of a place: the cell that is its first argument, or else the
	// field of its first argument that the second names.
	Fetches bool
	// ListsFeatures means that the result holds the features of an argument.
	ListsFeatures bool
}

// An Origin says where a procedure takes a value from.
type Origin uint8

const (
	// SomePart is an element or a field of any argument.
	SomePart Origin = iota
	// FirstPassed is the item of the first argument that the procedure has just moved past.
	FirstPassed
	// SecondPassed is like FirstPassed, for the second argument.
	SecondPassed
	// Total is the result of the previous call, and at first the procedure's last argument.
	Total
	// Counter is an index, a feature or a count.
	Counter
)

// OriginOf returns the origin of argument i of the calls that the procedure makes.
func (f Flow) OriginOf(i int) Origin {
	if i < 0 || i >= len(f.Passes) {
		return SomePart
	}
	return f.Passes[i]
}

// MayStore reports whether the procedure may put argument i somewhere as it is. A procedure checks the type of each
// argument that it computes with.
func (p *Procedure) MayStore(i int) bool { return i < len(p.Takes) && p.Takes[i] == prim.Anything }

// Flow returns what the procedure hands on.
func (p *Procedure) Flow() Flow { return flows()[p] }

// flows holds the Flow of each procedure that does more than copy parts of its arguments.
var flows = sync.OnceValue(func() map[*Procedure]Flow {
	load()
	all := map[*Procedure]Flow{}
	set := func(flow Flow, names ...string) {
		for _, name := range names {
			all[members[name].Ref().(*store.Routine).Body.(*Procedure)] = flow
		}
	}
	passing := func(origins ...Origin) Flow { return Flow{Passes: origins} }
	set(Flow{Fetches: true}, "Cell.access", "Cell.exchange", "Array.get", "Array.exchange", "Dictionary.get",
		"Dictionary.condGet", "Dictionary.exchange", "Dictionary.condExchange", "Value..", "Value.condSelect")
	set(Flow{Passes: []Origin{FirstPassed}, Performs: true}, "List.forAll")
	set(Flow{Performs: true}, "List.forAllTail", "Record.forAll")
	set(passing(FirstPassed), "List.map")
	set(passing(FirstPassed, SecondPassed), "List.zip", "Record.zip")
	set(passing(Total, FirstPassed), "List.foldL", "List.foldLTail", "Record.foldL")
	set(passing(SomePart, Total), "List.foldR", "List.foldRTail", "Record.foldR")
	set(Flow{Passes: []Origin{Counter}, Performs: true}, "Loop.for")
	set(passing(Total, Counter), "Loop.forThread")
	for name, member := range members { // the indexed version of a walk passes the index first
		if _, exists := members[name+"Ind"]; exists {
			flow := all[member.Ref().(*store.Routine).Body.(*Procedure)]
			others := flow.Passes[min(1, len(flow.Passes)):]
			flow.Passes = append([]Origin{Counter, flow.OriginOf(0)}, others...)
			set(flow, name+"Ind")
		}
	}
	set(Flow{ListsFeatures: true}, "Record.arity", "Record.toListInd")
	return all
})
