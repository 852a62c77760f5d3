package state

// Forget drops the keys beyond one, for a run that has gone back to take another way.
func (r *Register) Forget(beyond int64) {
	for len(r.entries) > 0 && r.entries[len(r.entries)-1].key > beyond {
		r.stems[r.entries[len(r.entries)-1].stem].count--
		r.entries = r.entries[:len(r.entries)-1]
	}
	r.last = min(r.last, beyond)
}
