package store

import "iter"

// A Dictionary has an Entry for each key that it has ever had, in any replay. The entry of a key that it lacks
// holds None. The others are linked in a list, so that visiting them takes no time for the keys that are gone.
type Dictionary struct {
	Identity
	Entries map[Key]*Entry
	Size    Place
	Newest  Place // holds the head of the list, if there is one
}

// An Entry is a key of a Dictionary, and its item. A replay makes a name anew, so the key is in a place too.
type Entry struct {
	Key, Item Place
	// Older and Newer hold its neighbours in the list, if it has them.
	Older, Newer Place
}

func (*Entry) ref() {}

// EntryIn returns the entry that a link of the list holds, or nil.
func EntryIn(link Place) *Entry {
	entry, _ := link.Value.Ref.(*Entry)
	return entry
}

// All visits the entries of the keys that the dictionary has, the latest to be added first.
func (d *Dictionary) All() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for entry := EntryIn(d.Newest); entry != nil; entry = EntryIn(entry.Older) {
			if !yield(entry) {
				return
			}
		}
	}
}
