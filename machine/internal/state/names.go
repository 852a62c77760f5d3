package state

import (
	"cmp"
	"slices"
	"strconv"

	"paso/machine/internal/store"
)

// Names holds the names that threads, ports and objects were given when they were made. Names are no part of the
// registers: a run is deterministic, so a name that has been given once holds for every replay.
type Names struct {
	// Threads is keyed by a thread's Number, and Entities by the ID of a port or an object.
	Threads, Entities Register
}

// A Register gives each of its keys a different name. The second key to ask for Stock is Stock^2.
type Register struct {
	entries []registered // in order of their keys
	stems   []stem
	indexOf map[string]int32 // into stems
	// last is the greatest key that has been added, with a name or without.
	last int64
}

type registered struct {
	key           int64
	stem, ordinal int32
}

type stem struct {
	text  string
	count int32
}

// IsNew reports whether a key has yet to be added. It is false during a replay.
func (r *Register) IsNew(key int64) bool { return key > r.last }

// Add gives a new key a name. The key stays nameless if the text is empty.
func (r *Register) Add(key int64, text []byte) {
	if r.last = key; len(text) == 0 {
		return
	}
	i, known := r.indexOf[string(text)]
	if !known {
		if r.indexOf == nil {
			r.indexOf = map[string]int32{}
		}
		i = int32(len(r.stems)) //nolint:gosec // package naming bounds the number of names
		r.stems = append(r.stems, stem{text: string(text)})
		r.indexOf[r.stems[i].text] = i
	}
	r.stems[i].count++
	if len(r.entries) == cap(r.entries) { // append grows a long slice by only a quarter
		r.entries = slices.Grow(r.entries, len(r.entries))
	}
	r.entries = append(r.entries, registered{key, i, r.stems[i].count})
}

// Stem returns a key's name without its ordinal, or "".
func (r *Register) Stem(key int64) (text string, ordinal int32) {
	i, found := slices.BinarySearchFunc(r.entries, key, func(e registered, key int64) int {
		return cmp.Compare(e.key, key)
	})
	if !found {
		return "", 0
	}
	return r.stems[r.entries[i].stem].text, r.entries[i].ordinal
}

// Name returns a key's name, or "". The sign stands between a stem and its ordinal.
func (r *Register) Name(key int64, sign string) string {
	text, ordinal := r.Stem(key)
	if ordinal > 1 {
		return text + cmp.Or(sign, "#") + strconv.Itoa(int(ordinal))
	}
	return text
}

// Key returns the key with a name, or 0.
func (r *Register) Key(name, sign string) int64 {
	for _, e := range r.entries {
		text := r.stems[e.stem].text
		if len(text) <= len(name) && name[:len(text)] == text && r.Name(e.key, sign) == name {
			return e.key
		}
	}
	return 0
}

// ThreadName returns the name of the thread with a number, or "" if it has none or has not been made yet.
func (r Reader) ThreadName(number int64) string {
	if r.state.Names == nil || number > r.state.Made {
		return ""
	}
	return r.state.Names.Threads.Name(number, r.state.Program.Notation.Ordinal)
}

// ThreadNamed returns the number of the thread with a name, or 0 if no such thread has been made yet.
func (r Reader) ThreadNamed(name string) int64 {
	if r.state.Names != nil {
		if number := r.state.Names.Threads.Key(name, r.state.Program.Notation.Ordinal); number <= r.state.Made {
			return number
		}
	}
	return 0
}

// NameOfID returns the name of the port or the object with an ID, or "".
func (r Reader) NameOfID(id int64) string {
	// An expression that is evaluated aside uses the IDs that the run has yet to give.
	if r.state.Names == nil || id > r.state.IDs {
		return ""
	}
	return r.state.Names.Entities.Name(id, r.state.Program.Notation.Ordinal)
}

// EntityName returns the name of a port or an object. It is "" for any other value.
func (r Reader) EntityName(v store.Value) string {
	switch ref := v.Deref().Ref().(type) {
	case *store.Port, *store.Instance, *store.Object:
		return r.NameOfID(ref.(store.Entity).Identify().ID)
	}
	return ""
}
