package tree

import (
	"cmp"
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/why"
	"paso/syntax/words"
)

// This file takes apart Oz's objects, classes, arrays, dictionaries and chunks, whose text does not show their
// contents.

// ContainerHeading names the kind of a container, or its class.
func ContainerHeading(o *view.Observer, v store.Value) string {
	switch ref := v.Ref().(type) {
	case *store.Instance:
		return view.Name(cmp.Or(ref.Class.Name, o.Say("view.object")))
	case *store.ObjectClass:
		return "class " + view.Name(cmp.Or(ref.Name, "$"))
	case *store.Array:
		return o.Say("view.array")
	case *store.Dictionary:
		return o.Say("view.dictionary")
	}
	return o.Say("view.chunk")
}

// Contents returns up to limit parts of a container, and whether there are more. An attribute's name starts with "@".
func Contents(o *view.Observer, v store.Value, limit int) (parts []Part, more bool) {
	owner := v.Ref().(store.Entity)
	add := func(name string, place store.Place) {
		parts = append(parts, Part{name, ": ", why.About(words.New("why.field", name, o.Called(owner)), place)})
	}
	addMutable := func(prefix string, feature store.Value, place store.Place) {
		name := prefix + o.Show(feature)
		subject := why.AboutPart(words.New("why.field", name, o.Called(owner)), v, feature, place)
		parts = append(parts, Part{name, ": ", subject})
	}
	fixed := func(v store.Value) store.Place { return store.Place{Value: v, At: owner.Identify().Born} }
	switch ref := v.Ref().(type) {
	case *store.Instance:
		for i, place := range ref.Attributes {
			addMutable("@", ref.Class.Attributes[i].Name, place)
		}
		for i, feature := range ref.Features {
			add(o.Show(ref.Class.Features[i].Name), fixed(feature))
		}
	case *store.ObjectClass:
		for _, parent := range ref.Parents {
			add("from", fixed(parent.AsValue()))
		}
		for _, attribute := range ref.Attributes {
			if attribute.Owner == ref && !attribute.Init.IsNone() {
				add("attr "+o.Show(attribute.Name), fixed(attribute.Init))
			}
		}
	case *store.Array:
		for i, place := range ref.Slots[:min(len(ref.Slots), limit+1)] {
			addMutable("", store.Int(ref.Low+int64(i)), place)
		}
	case *store.Dictionary:
		for _, entry := range firstEntries(ref, limit+1) {
			addMutable("", entry.Key.Value, entry.Item)
		}
	case *store.Chunk:
		record := ref.Record.Deref()
		shape, size := record.Parts()
		for i := range min(size, limit+1) {
			add(o.Show(shape.Feature(i)), record.Part(i))
		}
	}
	return parts[:min(len(parts), limit)], len(parts) > limit
}

// firstEntries returns the count entries with the least keys, without sorting the whole dictionary.
func firstEntries(d *store.Dictionary, count int) (entries []*store.Entry) {
	for entry := range d.All() {
		if len(entries) == count && view.ByKey(entry, entries[count-1]) > 0 {
			continue
		}
		at, _ := slices.BinarySearchFunc(entries, entry, view.ByKey)
		entries = slices.Insert(entries, at, entry)
		entries = entries[:min(len(entries), count)]
	}
	return entries
}

// MethodNames lists the methods that a class defines itself.
func MethodNames(o *view.Observer, class *store.ObjectClass) (names []string) {
	for label, method := range class.Methods {
		if method.Owner == class {
			names = append(names, o.Show(label))
		}
	}
	slices.Sort(names)
	return names
}
