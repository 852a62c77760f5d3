package book

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A Mutable is a pair of the mutable store μ. As text it is c:x.
type Mutable struct {
	Name, Content string
	IsChanged     bool
}

func (m Mutable) String() string { return m.Name + ":" + m.Content }

// Mutables returns at most count pairs of μ from first on, oldest first, and how many there are.
func (s *State) Mutables(first, count int) (pairs []Mutable, total int) {
	all := s.observer.BookStore().Mutable
	for _, m := range window(all, first, count) {
		pairs = append(pairs, s.mutable(m))
	}
	return pairs, len(all)
}

// mutableOf returns the entry of μ for a variable that is bound to a cell or a port.
func (s *State) mutableOf(v store.Value) state.Mutable {
	if index, found := s.findMutable(v.Deref().Ref().(store.Entity).Identify().ID); found {
		return s.observer.BookStore().Mutable[index]
	}
	name, _ := v.AsVariable()
	return state.Mutable{Name: name, Entity: v.Deref()}
}

// contentOf returns the place of a cell's content or of a port's tail, or nil for any other value.
func contentOf(v store.Value) *store.Place {
	switch ref := v.Ref().(type) {
	case *store.Cell:
		return &ref.Place
	case *store.Port:
		return &ref.Tail
	}
	return nil
}

func (s *State) mutable(m state.Mutable) Mutable {
	name, content := m.Entity, contentOf(m.Entity)
	if m.Name != nil {
		name = m.Name.AsValue()
	}
	return Mutable{
		Name: s.field(name, view.QuotedWidth), Content: s.field(content.Value, view.QuotedWidth),
		IsChanged: content.At == s.observer.Steps(),
	}
}

// window returns at most count items from first on.
func window[T any](items []T, first, count int) []T {
	items = items[min(max(first, 0), len(items)):]
	return items[:min(max(count, 0), len(items))]
}
