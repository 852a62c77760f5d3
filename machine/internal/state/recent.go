package state

import (
	"slices"

	"paso/machine/internal/store"
)

// mostRecent is how many of the newest threads an error's hint looks through.
const mostRecent = 2000

// RecentThreads keeps the newest threads from being collected, so that a hint does not depend on the collector.
type RecentThreads struct {
	ring []*store.Thread
	next int
}

// Add takes in a new thread, in place of the oldest if there is no more room.
func (r *RecentThreads) Add(t *store.Thread) {
	if len(r.ring) < mostRecent {
		r.ring = append(r.ring, t)
		return
	}
	r.ring[r.next], r.next = t, (r.next+1)%mostRecent
}

// NewestThreads returns the latest threads to be made, the newest first, whether or not the run remembers them all.
func (s *State) NewestThreads() (threads []*store.Thread) {
	for t := s.Newest; t != nil && len(threads) < mostRecent; t = t.Older {
		threads = append(threads, t)
	}
	if s.Newest == nil {
		threads = slices.Concat(s.Blocks, s.Recent.ring)
		slices.SortFunc(threads, func(a, b *store.Thread) int { return int(b.Number - a.Number) })
	}
	return threads[:min(mostRecent, len(threads))]
}
