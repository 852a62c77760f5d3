package state

import (
	"slices"

	"paso/machine/internal/store"
)

// A Hop is one field of a record, on the way into a term.
type Hop struct {
	Record *store.Record
	Index  int
}

// Field returns what the hop leads to, as it is written.
func (h Hop) Field() value { return h.Record.AsValue().Part(h.Index).Value }

// PathTo returns a shortest path from the top of a term to a free variable within it, or nil.
// It visits a record once, however often that is shared.
func PathTo(x *store.Variable, term value) []Hop {
	top, ok := term.AsRecord()
	if !ok {
		return nil
	}
	reachedBy := map[*store.Record]Hop{top: {}}
	for queue := []*store.Record{top}; len(queue) > 0; queue = queue[1:] {
		_, size := queue[0].AsValue().Parts()
		for i := range size {
			hop := Hop{queue[0], i}
			field := hop.Field().Deref()
			if field.Ref() == x {
				return pathEndingIn(hop, reachedBy)
			}
			if r, ok := field.AsRecord(); ok {
				if _, met := reachedBy[r]; !met {
					reachedBy[r], queue = hop, append(queue, r)
				}
			}
		}
	}
	return nil
}

func pathEndingIn(last Hop, reachedBy map[*store.Record]Hop) (path []Hop) {
	for hop := last; hop.Record != nil; hop = reachedBy[hop.Record] {
		path = append(path, hop)
	}
	slices.Reverse(path)
	return path
}

// FailedCheck reports whether the occurs check has ended the unification.
func (u *Unifier) FailedCheck() bool {
	return u.Outcome == Clashed && u.Log[(u.Solved-1)%Logged].Rule == RuleUnifyOccurs
}
