package store

import "iter"

// A Dictionary has an Entry for each key that it has ever held, in any replay. The entry of a removed key holds None.
// The entries of the present keys are linked in a list, so that visiting them spends no time on removed keys.
type Dictionary struct {
	Identity
	Entries map[Key]*Entry
	Size    Place
	Newest  Place // the entry of the key that was added last, or None
	// Collected is the stream of a weak dictionary, and nil for any other.
	Collected *Variable
}

// An Entry is a key of a Dictionary and its item. A replay finds the same Entry, but allocates a new copy of a key that
// is a Name. So the key is kept in a Place, where the replay can write its own copy.
type Entry struct {
	Key, Item Place
	// Older and Newer hold the entry's neighbours in the list, or None.
	Older, Newer Place
}

// EntryIn returns the entry that a link of the list holds, or nil.
func EntryIn(link Place) *Entry {
	entry, _ := link.Value.Ref().(*Entry)
	return entry
}

// All visits the entries of the dictionary's present keys, the most recently added first.
func (d *Dictionary) All() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for entry := EntryIn(d.Newest); entry != nil; entry = EntryIn(entry.Older) {
			if !yield(entry) {
				return
			}
		}
	}
}
