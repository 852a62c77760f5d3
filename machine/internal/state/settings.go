package state

import "paso/machine/internal/store"

// Settings holds what the modules of Oz's library remember for a whole run. It is all in places, so going back
// restores it.
type Settings struct {
	Properties *store.Dictionary // by name
	Priorities *store.Dictionary // by the number of a thread
	Notices    *store.Dictionary // the notices that have been given, by the ID of their message
}

// NewSettings returns the Settings at the start of a run.
func NewSettings() *Settings {
	empty := func() *store.Dictionary {
		return &store.Dictionary{Entries: map[store.Key]*store.Entry{}, Newest: store.Place{Value: store.None}}
	}
	return &Settings{Properties: empty(), Priorities: empty(), Notices: empty()}
}
