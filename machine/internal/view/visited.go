package view

import "paso/machine/internal/store"

// Visited is the set of things that a walk through the store has met. Its zero value is empty.
//
// A walk may meet millions of entities, so each takes one bit, by its identity. The parts of a value are mostly made
// close together, so the set remembers the page of bits that it used last.
type Visited struct {
	// others holds the things that have no identity, such as environments.
	others     map[store.Ref]bool
	pages      map[int64]*idPage
	last       *idPage
	lastNumber int64
}

const idsPerPage = 4096

type idPage [idsPerPage / 64]uint64

// Add puts a thing in the set, and reports whether the thing is new.
func (s *Visited) Add(ref store.Ref) bool {
	if entity, ok := ref.(store.Entity); ok && entity.Identify().ID > 0 {
		return s.addID(entity.Identify().ID)
	}
	if s.others == nil {
		s.others = map[store.Ref]bool{}
	}
	isNew := !s.others[ref]
	s.others[ref] = true
	return isNew
}

// Has reports whether a variable is in the set.
func (s *Visited) Has(x *store.Variable) bool {
	if x.ID <= 0 {
		return s.others[x]
	}
	page := s.pages[x.ID/idsPerPage]
	return page != nil && page[x.ID%idsPerPage/64]&(1<<(x.ID%64)) != 0
}

func (s *Visited) addID(id int64) bool {
	if number := id / idsPerPage; s.last == nil || number != s.lastNumber {
		if s.pages == nil {
			s.pages = map[int64]*idPage{}
		}
		if s.pages[number] == nil {
			s.pages[number] = new(idPage)
		}
		s.last, s.lastNumber = s.pages[number], number
	}
	word, bit := &s.last[id%idsPerPage/64], uint64(1)<<(id%64)
	isNew := *word&bit == 0
	*word |= bit
	return isNew
}
