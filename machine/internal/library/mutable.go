package library

import (
	"cmp"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineCells() {
	define("Cell.is", typeTest(prim.Cell), "IsCell")
	define("Cell.new", function(newCell, anything), "NewCell")
	define("Cell.access", pure(prim.Cell, func(cell value) value { return placeOf(cell).Value }), "Access")
	define("Cell.assign", effect(func(c *Call) {
		c.Write(placeOf(c.Args[0]), c.Args[1])
	}, prim.Cell, anything), "Assign")
	define("Cell.exchange", procedure(func(c *Call) *fault {
		return c.exchange(placeOf(c.Args[0]), 1)
	}, prim.Cell, anything, anything), "Exchange")
}

func defineArrays() {
	const array = prim.Array
	define("Array.is", typeTest(array), "IsArray")
	define("Array.new", function(newArray, integer, integer, anything), "NewArray")
	define("Array.get", function(selectField, array, integer), "Get")
	define("Array.put", procedure(put, array, integer, anything), "Put")
	define("Array.exchange", procedure(exchangeField, array, integer, anything, anything))
	define("Array.low", pure(array, func(a value) value { return store.Int(arrayOf(a).Low) }))
	define("Array.high", pure(array, func(a value) value {
		return store.Int(arrayOf(a).Low + int64(len(arrayOf(a).Slots)) - 1)
	}))
	define("Array.clone", function(cloneArray, array))
	define("Array.toRecord", toRecord(array, slotsOf))
	define("Tuple.toArray", function(tupleToArray, prim.Tuple))
}

func defineDictionaries() {
	const dictionary, key = prim.Dictionary, prim.Feature
	define("Dictionary.is", typeTest(dictionary), "IsDictionary")
	define("Dictionary.new", function(func(c *Call) *fault { return c.returnDictionary(nil) }), "NewDictionary")
	define("Dictionary.get", function(selectField, dictionary, key))
	define("Dictionary.condGet", function(condSelect, dictionary, key, anything))
	define("Dictionary.member", function(hasFeature, dictionary, key))
	define("Dictionary.put", procedure(put, dictionary, key, anything))
	define("Dictionary.exchange", procedure(exchangeField, dictionary, key, anything, anything))
	define("Dictionary.condExchange", procedure(condExchange, dictionary, key, anything, anything, anything))
	define("Dictionary.remove", effect(func(c *Call) {
		removeKey(c, dictionaryOf(c.Args[0]), c.Args[1])
	}, dictionary, key))
	define("Dictionary.removeAll", effect(removeAll, dictionary))
	define("Dictionary.isEmpty", predicate(dictionary, func(d value) bool { return dictionaryOf(d).Size.Value.N == 0 }))
	define("Dictionary.keys", listing(dictionary, entriesOf, featureOf))
	define("Dictionary.items", listing(dictionary, entriesOf, contentOf))
	define("Dictionary.entries", listing(dictionary, entriesOf, pairOf))
	define("Dictionary.clone", toDictionary(dictionary, entriesOf))
	define("Dictionary.toRecord", toRecord(dictionary, entriesOf))
	define("Record.toDictionary", toDictionary(prim.Record, fieldsOf))
}

// toRecord makes a function that copies the fields of an array or a dictionary into a record with a given label.
func toRecord(want prim.Want, fields func(value) []field) *Procedure {
	return function(func(c *Call) *fault {
		return c.Return(newRecord(c, c.Args[0], fields(c.Args[1])))
	}, prim.Literal, want)
}

// toDictionary makes a function that copies the fields of a record or a dictionary into a new dictionary.
func toDictionary(want prim.Want, fields func(value) []field) *Procedure {
	return function(func(c *Call) *fault { return c.returnDictionary(fields(c.Args[0])) }, want)
}

func placeOf(cell value) *store.Place        { return &cell.Ref().(*store.Cell).Place }
func arrayOf(v value) *store.Array           { return v.Ref().(*store.Array) }
func dictionaryOf(v value) *store.Dictionary { return v.Ref().(*store.Dictionary) }

func newCell(c *Call) *fault {
	return c.Return((&store.Cell{Identity: c.NewIdentity(), Place: c.Place(c.Args[0])}).AsValue())
}

// exchange unifies Args[old] with the content of a place, and writes Args[old+1] there. It writes even if the
// unification fails, as Old=C:=New does.
func (c *Call) exchange(place *store.Place, old int) *fault {
	f := c.Unify(c.Args[old], place.Value)
	if !f.IsWait() {
		c.Write(place, c.Args[old+1])
	}
	return f
}

func put(c *Call) *fault { return c.put(c.Args[2]) }

// put writes v at index Args[1] of the array or the dictionary Args[0].
func (c *Call) put(v value) *fault {
	place, f := Writable(c.Host, c.Args[0], c.Args[1], true)
	if f == nil {
		c.Write(place, v)
	}
	return f
}

func exchangeField(c *Call) *fault {
	place, f := Writable(c.Host, c.Args[0], c.Args[1], false)
	if f != nil {
		return f
	}
	return c.exchange(place, 2)
}

func condExchange(c *Call) *fault {
	old := fieldOf(c.Args[0], c.Args[1]).Value
	if old.IsNone() {
		old = c.Args[2]
	}
	f := c.Unify(c.Args[3], old)
	if f.IsWait() {
		return f
	}
	return cmp.Or(c.put(c.Args[4]), f)
}

const slotBytes = 32

func (c *Call) returnArray(low, size int64, content func(i int) value) *fault {
	if f := c.reserve(size, slotBytes); f != nil {
		return f
	}
	a := &store.Array{Identity: c.NewIdentity(), Low: low, Slots: make([]store.Place, size)}
	for i := range a.Slots {
		a.Slots[i] = c.Place(content(i))
	}
	return c.Return(a.AsValue())
}

func newArray(c *Call) *fault {
	low, high := clamped(c.Args[0]), clamped(c.Args[1])
	if c.Args[0] != store.Int(low) || c.Args[1] != store.Int(high) {
		return Fails(state.TooLarge)
	}
	return c.returnArray(low, max(high-low+1, 0), func(int) value { return c.Args[2] })
}

func cloneArray(c *Call) *fault {
	a := arrayOf(c.Args[0])
	return c.returnArray(a.Low, int64(len(a.Slots)), func(i int) value { return a.Slots[i].Value })
}

func tupleToArray(c *Call) *fault {
	contents := valuesOf(c.Args[0])
	return c.returnArray(1, int64(len(contents)), func(i int) value { return contents[i] })
}

func slotsOf(array value) []field {
	a := arrayOf(array)
	fields := make([]field, len(a.Slots))
	for i, slot := range a.Slots {
		fields[i] = field{store.Int(a.Low + int64(i)), slot.Value}
	}
	return fields
}

// entriesOf returns what a dictionary holds, in the order of a record's features.
func entriesOf(dictionary value) (fields []field) {
	for entry := range dictionaryOf(dictionary).All() {
		fields = append(fields, field{entry.Key.Value, entry.Item.Value})
	}
	slices.SortFunc(fields, byFeature)
	return fields
}

const entryBytes = 224

func (c *Call) returnDictionary(fields []field) *fault {
	if f := c.reserve(int64(len(fields)), entryBytes); f != nil {
		return f
	}
	d := &store.Dictionary{Identity: c.NewIdentity(), Entries: make(map[store.Key]*store.Entry, len(fields))}
	d.Size = c.Place(store.Int(int64(len(fields))))
	d.Newest = c.Place(store.None)
	for _, f := range fields {
		entry := &store.Entry{Key: c.Place(f.feature), Item: c.Place(f.content)}
		entry.Older, entry.Newer = d.Newest, c.Place(store.None)
		if older := store.EntryIn(d.Newest); older != nil {
			older.Newer.Value = entry.AsValue()
		}
		d.Entries[store.KeyOf(f.feature)], d.Newest.Value = entry, entry.AsValue()
	}
	return c.Return(d.AsValue())
}

// removeKey empties the places of a key's entry. It also deletes the entry, unless going back could fill the places
// again.
func removeKey(h Host, d *store.Dictionary, key value) {
	entry := d.Entries[store.KeyOf(key)]
	if entry == nil || entry.Item.Value.IsNone() {
		return
	}
	h.Write(&entry.Item, store.None)
	h.Write(&entry.Key, store.None)
	h.Write(&d.Size, store.Int(d.Size.Value.N-1))
	unlinkEntry(h, d, entry)
	if !h.MayGoBack() {
		delete(d.Entries, store.KeyOf(key))
	}
}

// unlinkEntry takes an entry out of a dictionary's list.
func unlinkEntry(h Host, d *store.Dictionary, entry *store.Entry) {
	if older := store.EntryIn(entry.Older); older != nil {
		h.Write(&older.Newer, entry.Newer.Value)
	}
	if newer := store.EntryIn(entry.Newer); newer != nil {
		h.Write(&newer.Older, entry.Older.Value)
		h.Write(&entry.Newer, store.None)
	} else {
		h.Write(&d.Newest, entry.Older.Value)
	}
}

func removeAll(c *Call) {
	entries := entriesOf(c.Args[0])
	c.Spend(len(entries) * entryBytes)
	for _, entry := range entries {
		removeKey(c, dictionaryOf(c.Args[0]), entry.feature)
	}
}
