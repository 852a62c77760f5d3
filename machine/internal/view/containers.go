package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/syntax/words"
)

// This file takes apart the values of dataflow programs that hold others and are not written with them.

func isContainer(v value) bool {
	switch v.Ref.(type) {
	case *store.Instance, *store.ObjectClass, *store.Array, *store.Dictionary, *store.Chunk:
		return true
	}
	return false
}

// containerHeading says what a container is.
func (o *Observer) containerHeading(v value) string {
	switch ref := v.Ref.(type) {
	case *store.Instance:
		return Name(cmp.Or(ref.Class.Name, o.say("view.object")))
	case *store.ObjectClass:
		return "class " + Name(cmp.Or(ref.Name, "$"))
	case *store.Array:
		return o.say("view.array")
	case *store.Dictionary:
		return o.say("view.dictionary")
	}
	return o.say("view.chunk")
}

// contents returns up to limit parts of a container, and whether there are more. An attribute is written as it is read, with "@".
func (o *Observer) contents(v value, limit int) (parts []part, more bool) {
	owner := v.Ref.(store.Entity)
	add := func(name string, place store.Place) {
		parts = append(parts, part{name, ": ", About(words.New("why.field", name, notate.Label(owner)), place)})
	}
	addMutable := func(prefix string, feature value, place store.Place) {
		name := prefix + o.Show(feature)
		subject := aboutPart(words.New("why.field", name, notate.Label(owner)), v, feature, place)
		parts = append(parts, part{name, ": ", subject})
	}
	fixed := func(v value) store.Place { return store.Place{Value: v, At: owner.Identify().Born} }
	switch ref := v.Ref.(type) {
	case *store.Instance:
		for i, place := range ref.Attributes {
			addMutable("@", ref.Class.Attributes[i].Name, place)
		}
		for i, feature := range ref.Features {
			add(o.Show(ref.Class.Features[i].Name), fixed(feature))
		}
	case *store.ObjectClass:
		for _, parent := range ref.Parents {
			add("from", fixed(value{Ref: parent}))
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

// firstEntries returns the entries with the least keys, without sorting them all.
func firstEntries(d *store.Dictionary, count int) (entries []*store.Entry) {
	byKey := func(a, b *store.Entry) int { return store.CompareFeatures(a.Key.Value, b.Key.Value) }
	for entry := range d.All() {
		if len(entries) == count && byKey(entry, entries[count-1]) > 0 {
			continue
		}
		at, _ := slices.BinarySearchFunc(entries, entry, byKey)
		entries = slices.Insert(entries, at, entry)
		entries = entries[:min(len(entries), count)]
	}
	return entries
}

// methodNames lists the methods that a class defines itself.
func (o *Observer) methodNames(class *store.ObjectClass) (names []string) {
	for label, method := range class.Methods {
		if method.Owner == class {
			names = append(names, o.Show(label))
		}
	}
	slices.Sort(names)
	return names
}

// asText returns a list of character codes in quotes if it reads like text, or else "".
func asText(list value, width int) string {
	var text []rune
	wordlike := 0
	for list = list.Deref(); list != store.Nil && len(text) <= width; {
		cell, ok := list.ListCell()
		if !ok {
			return ""
		}
		code := cell.Fields()[0].Deref()
		r := rune(code.N) //nolint:gosec // it is checked next
		if code.Ref != nil || code.N < 0 || code.N > unicode.MaxLatin1 || !unicode.IsPrint(r) && r != '\n' {
			return ""
		}
		if r == ' ' || 'a' <= r && r <= 'z' {
			wordlike++
		}
		text, list = append(text, r), cell.Fields()[1].Deref()
	}
	if len(text) < 2 || 2*wordlike < len(text) {
		return ""
	} else if len(text) > width {
		return strings.TrimSuffix(strconv.Quote(string(text[:width])), `"`) + `…"`
	}
	return strconv.Quote(string(text))
}
