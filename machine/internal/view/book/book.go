// Package book describes a state of the book's machine in the notation of the book: stacks of pairs, and a store.
package book

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A State describes the state that the machine is in, until the machine moves.
//
// What a method costs grows with what it returns, but for two things that are found at most once for each state. To
// find the variables that have become one takes a glance at each variable, and the search for what is reachable is
// bounded.
type State struct {
	observer *view.Observer
	names    *names
}

// Of returns the description of the state that an observer sees.
func Of(o *view.Observer) *State { return &State{o, view.OncePerProgram(o, newNames)} }

// UseNames makes an observer of the book's machine call free variables by their names in the store, in every view.
func UseNames(o *view.Observer) {
	o.Style.NameOf = func(x *store.Variable) string { return Of(o).names.of(x) }
}

// last returns what the last step did, or nil unless that step was made singly.
func (s *State) last() *state.BookStep {
	if last := s.observer.Last(); last.Step == s.observer.Steps() {
		return last.Book
	}
	return nil
}
