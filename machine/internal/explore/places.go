package explore

import (
	"hash/maphash"
	"math"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

// A location is something that threads share. It goes by the ID of an entity, which is the same in every replay.
// Two parts may have one number, since that only adds conflicts.
type location struct{ entity, part int64 }

// The locations that are no part of the store.
var (
	theOutput     = location{entity: -1}
	theEnd        = location{entity: -2} // an exit writes it, and an uncaught error reads it
	randomNumbers = location{entity: -3}
	freshNames    = location{entity: -4} // names are sorted by age, as features and as keys
	threadNumbers = location{entity: -5}
	theLinks      = location{entity: -6}
)

// The tables of the library that hold values. A priority's part is the number of its thread.
var properties, priorities = store.Identity{ID: -7}, store.Identity{ID: -8}

// The parts of an array or a dictionary beside its elements, and the part that stands for a variable.
const (
	contents = math.MinInt64 + iota // a write to any element merges into it
	clearing                        // removeAll writes it, and the use of any element reads it
	binding
)

// An access is a way of touching a location. Two accesses conflict, unless both are reads or both are merges.
type access uint8

const (
	read access = iota
	merge
	write
)

type touch struct {
	location
	access access
}

func overlap(some, others []touch) bool {
	for _, a := range some {
		for _, b := range others {
			if a.location == b.location && (a.access != b.access || a.access == write) {
				return true
			}
		}
	}
	return false
}

// A link is part of a list of events, the latest first.
type link struct {
	event index
	older *link
}

// A usage holds the latest write to a location, and the other accesses since, by their access.
type usage [write + 1]*link

// tables says which events of the current run have touched what.
type tables struct {
	usages    map[location]usage
	variables map[int64]variable
	// journal holds what each changed entry was before.
	journal []change
	// overlooks is set only by tests, to show that they notice a missing conflict.
	overlooks func(location) bool
}

type change struct {
	location
	usage    usage
	variable variable
}

func newTables() tables { return tables{usages: map[location]usage{}, variables: map[int64]variable{}} }

func (t *tables) rollBack(length int) {
	for i := len(t.journal) - 1; i >= length; i-- {
		switch c := &t.journal[i]; {
		case c.part != binding:
			t.usages[c.location] = c.usage
		case c.variable == variable{}:
			delete(t.variables, c.entity)
		default:
			t.variables[c.entity] = c.variable
		}
	}
	clear(t.journal[length:])
	t.journal = t.journal[:length]
}

// touch notes an access by the event under way.
func (t *tracker) touch(at location, how access) {
	if t.overlooks != nil && t.overlooks(at) {
		return
	}
	t.isNoticeable, t.touches = true, append(t.touches, touch{at, how})
	used := t.usages[at]
	t.journal = append(t.journal, change{location: at, usage: used})
	for earlier, events := range used {
		if access(earlier) != how || how == write {
			t.conflictWithAll(events)
		}
	}
	if how == write {
		used = usage{}
	}
	used[how] = t.join(used[how])
	t.usages[at] = used
}

func (t *tracker) conflictWithAll(events *link) {
	for ; events != nil && events.event >= t.floor; events = events.older {
		t.conflictWith(events.event)
	}
}

// join adds the event under way to a list, in place of the list's first event if that is of the same thread.
func (t *tracker) join(events *link) *link {
	if events != nil && !t.isOthers(events.event) {
		events = events.older
	}
	return &link{t.count(), events}
}

// touchPart is touch for a part of an entity, unless the event under way has made the entity.
func (t *tracker) touchPart(entity store.Identity, part int64, how access) {
	if entity.Born <= t.start {
		t.hasPlace = true
		t.touch(location{entity.ID, part}, how)
	}
}

// touchPlace is for the operand of @ or :=, in a method of self.
func (t *tracker) touchPlace(target, self value, how access) {
	if !t.await(target) {
		return
	}
	known := target.Deref()
	object, inMethod := self.Deref().AsInstance()
	if cell, ok := known.AsCell(); ok {
		t.touchPart(cell.Identity, 0, how)
	} else if inMethod && known.IsFeature() {
		t.touchPart(object.Identity, partOf(known), how)
	} else if shape, size := known.Parts(); size == 2 && shape.IsHash() {
		t.touchElement(known.Part(0).Value, known.Part(1).Value, prim.Table, how)
	}
}

// touchElement is for an operation on table.key, which wants a kind of table. Only arrays and dictionaries change.
func (t *tracker) touchElement(table, key value, want prim.Want, how access) {
	if !t.await(table) || !want.Accepts(table.Deref()) || !t.await(key) || !key.Deref().IsFeature() {
		return
	}
	entity, isMutable := tableIn(table)
	if !isMutable {
		return
	}
	t.touchPart(entity, partOf(key.Deref()), how)
	if how == write {
		t.touchPart(entity, contents, merge)
	}
	if table.Kind() == store.KindDictionary {
		t.touchPart(entity, clearing, read)
	}
}

// tableIn returns the identity of the array or the dictionary that v is.
func tableIn(v value) (store.Identity, bool) {
	switch table := v.Deref().Ref().(type) {
	case *store.Array:
		return table.Identity, true
	case *store.Dictionary:
		return table.Identity, true
	}
	return store.Identity{}, false
}

var atomSeed = maphash.MakeSeed()

// partOf returns the part that a feature names, which is never negative.
func partOf(feature value) int64 {
	n := feature.N
	if name, ok := feature.Ref().(*store.Name); ok {
		n = name.ID
	} else if text, ok := feature.Atom(); ok {
		n = int64(maphash.String(atomSeed, text) >> 1)
	}
	return n & math.MaxInt64
}

// Gathers implements core.Watcher.
func (t *tracker) Gathers(cell value) {
	if t.isWatching {
		t.hasEquation = true
		t.touchPart(cell.Ref().(*store.Cell).Identity, 0, write)
	}
}
