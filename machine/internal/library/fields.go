package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Field returns container.feature, for a record, a chunk, an array, a dictionary, an object or a class. The fault waits
// for a free operand, or says that there is no such field.
func Field(container, feature value) (store.Place, *fault) {
	known, name := container.Deref(), feature.Deref()
	if name.IsFeature() {
		if place := fieldOf(known, name); !place.Value.IsNone() {
			return place, nil
		}
	}
	if !prim.Container.Accepts(known) {
		return store.Place{}, Needs(prim.Container, container)
	}
	if !name.IsFeature() {
		return store.Place{}, Needs(prim.Feature, feature)
	}
	if member, ok := absentMember(known, name); ok {
		return store.Place{}, Fails(state.Absent, store.PlainAtom(member))
	}
	return store.Place{}, Fails(state.NoField, known, name)
}

// fieldOf is Field for dereferenced operands. If there is no such field, the place holds None.
func fieldOf(container, name value) store.Place {
	switch ref := container.Ref().(type) {
	case *store.Record:
		if i := ref.Shape.Position(name, ref.Size()); i >= 0 {
			return container.Part(i)
		}
	case *store.Chunk:
		return fieldOf(ref.Record, name)
	case *store.Array:
		if place := store.Element(container, name); place != nil {
			return *place
		}
	case *store.Dictionary:
		if entry := ref.Entries[store.KeyOf(name)]; entry != nil {
			return entry.Item
		}
	case *store.Instance:
		if i := store.IndexOf(ref.Class.Features, name); i >= 0 {
			return store.Place{Value: ref.Features[i], At: ref.Born}
		}
	case *store.ObjectClass:
		if i := store.IndexOf(ref.Features, name); i >= 0 {
			return store.Place{Value: ref.Features[i].Init, At: ref.Born}
		}
	}
	return store.Place{Value: store.None}
}

// Writable returns the place of an array's element or a dictionary's item. If adds is set, a missing key is added to a
// dictionary.
func Writable(h Host, container, feature value, adds bool) (*store.Place, *fault) {
	known, name := container.Deref(), feature.Deref()
	_, isArray := known.AsArray()
	dictionary, isDictionary := known.Ref().(*store.Dictionary)
	switch {
	case !isArray && !isDictionary:
		return nil, Needs(prim.Table, container)
	case !name.IsFeature():
		return nil, Needs(prim.Feature, feature)
	case store.Element(known, name) != nil:
		return store.Element(known, name), nil
	case isArray, !adds && fieldOf(known, name).Value.IsNone():
		return nil, Fails(state.NoField, known, name)
	}
	entry := dictionary.Entries[store.KeyOf(name)]
	if entry == nil {
		// The new places have At 0, which is before any checkpoint. So the trail saves them when they are written, and
		// going back empties them.
		entry = &store.Entry{Key: store.Place{Value: store.None}, Item: store.Place{Value: store.None}}
		dictionary.Entries[store.KeyOf(name)] = entry
	}
	if entry.Item.Value.IsNone() {
		h.Write(&entry.Key, name)
		h.Write(&dictionary.Size, store.Int(dictionary.Size.Value.N+1))
		if older := store.EntryIn(dictionary.Newest); older != nil {
			h.Write(&older.Newer, entry.AsValue())
		}
		h.Write(&entry.Older, dictionary.Newest.Value)
		h.Write(&dictionary.Newest, entry.AsValue())
	}
	return &entry.Item, nil
}
