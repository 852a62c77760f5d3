package book

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A variable is reachable if an environment on some stack maps to it, or a reachable value holds it. A procedure
// holds only its contextual environment.

// maxReached bounds the search, in pairs and references, to about a millisecond.
const maxReached = 30_000

// A reach is the search for what is reachable in one state.
type reach struct {
	*State
	met     view.Visited
	pending []store.Value
	// budget is what is left of maxReached. If it is negative, the search was given up and says nothing.
	budget int
}

// MarksUnreachable reports whether the rows say what is unreachable. They do not if too much is reachable to search.
func (s *State) MarksUnreachable() bool { return s.reach().budget >= 0 }

// isUnreachable is false once no stack is left, as the mark would then be on every row.
func (s *State) isUnreachable(root *store.Variable) bool {
	return len(s.live()) > 0 && s.MarksUnreachable() && !s.reach().met.Has(root)
}

func (s *State) reach() *reach { return view.OncePerState(s.observer, search) }

func search(o *view.Observer) *reach {
	r := &reach{State: Of(o), budget: maxReached}
	for _, t := range r.live() {
		if r.budget -= r.stackOf(t).StackDepth(); r.budget < 0 {
			return r
		}
		var previous *store.Env
		for pair := range r.stackOf(t).Pairs(0) {
			if r.budget < 0 {
				return r
			}
			if pair.Env != previous {
				r.layoutOf(pair.Env).each(pair.Env, r.addMapped)
			}
			previous = pair.Env
			for _, v := range pair.Held {
				r.add(v)
			}
		}
	}
	for len(r.pending) > 0 && r.budget >= 0 {
		v := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		r.addParts(v)
	}
	return r
}

func (r *reach) addMapped(_ mapping, v store.Value) { r.add(v) }

func (r *reach) add(v store.Value) {
	r.budget--
	switch v.Ref().(type) {
	case store.Entity, *store.Failure, *store.Routine:
		if r.met.Add(v.Ref()) {
			r.pending = append(r.pending, v)
		}
	}
}

func (r *reach) addParts(v store.Value) {
	switch ref := v.Ref().(type) {
	case *store.Variable:
		r.add(ref.Value)
		if demand, ok := ref.Value.AsDemand(); ok && demand.Source != nil {
			r.add(demand.Source.AsValue())
		}
	case *store.Closure:
		r.contextLayout(ref).each(ref.Env, r.addMapped)
	case *store.Port:
		r.add(ref.Tail.Value)
	case *store.Failure:
		r.add(ref.Exception)
	case *store.Dictionary:
		for entry := range ref.All() {
			if r.add(entry.Item.Value); r.budget < 0 {
				return
			}
		}
	default:
		view.Referents(v, r.budget+1, r.add)
	}
}
