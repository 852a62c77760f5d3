package state

import "slices"

// AppendShared appends to a list that checkpoints share. If the room after the list is taken, then this is a replay
// and a later checkpoint holds what is there, so the list is copied first.
func AppendShared[T comparable](list []T, item T) []T {
	var none T
	if room := list[len(list):cap(list)]; len(room) > 0 && room[0] != none {
		list = slices.Clip(list)
	}
	return append(list, item)
}
