package quiz

import (
	"maps"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A solver unifies terms on paper: it keeps its bindings to itself.
type solver struct {
	// startsAfresh means that every variable is taken to be free, whatever the store says.
	startsAfresh, checksOccurs bool
	mistake                    mistake

	bound map[*store.Variable]value
	// work counts the equations solved. No question is asked of a unification that takes more than mostWork.
	work int
}

const mostWork = 200

// walk follows bindings to a value or to a free variable.
func (s *solver) walk(v value) value {
	for {
		if !s.startsAfresh {
			v = v.Deref()
		}
		x, _ := v.AsVariable()
		next, isBound := s.bound[x]
		if !isBound {
			return v
		}
		v = next
	}
}

// solve reports whether some equations have a unifier, and leaves that in the solver.
func (s *solver) solve(equations []state.Terms) bool {
	s.bound, s.work = maps.Clone(s.bound), 0
	if s.bound == nil {
		s.bound = map[*store.Variable]value{}
	}
	met := map[[2]int64]bool{}
	return !slices.ContainsFunc(equations, func(e state.Terms) bool { return !s.unify(e.Left, e.Right, met) })
}

func (s *solver) unify(written, other value, met map[[2]int64]bool) bool {
	left, right := s.walk(written), s.walk(other)
	x, leftIsFree := left.AsVariable()
	y, rightIsFree := right.AsVariable()
	if s.work++; s.work > mostWork {
		return false
	}
	for _, sides := range [][2]value{{written, right}, {other, left}} {
		variable, _ := sides[0].AsVariable()
		_, wasBound := s.bound[variable]
		if wasBound && (!leftIsFree && !rightIsFree || s.mistake == forgets && sides[0] == written) {
			if s.mistake == overwrites {
				s.bound[variable] = sides[1]
			}
			if s.mistake == overwrites || s.mistake == forgets || s.mistake == bindsOnce {
				return s.mistake != bindsOnce
			}
		}
	}
	switch {
	case store.Same(left, right), leftIsFree && rightIsFree && s.mistake == copiesAliases:
		return true
	case leftIsFree:
		return s.bind(x, right)
	case rightIsFree:
		return s.mistake == ignoresRight || s.mistake != bindsOnlyLeft && s.bind(y, left)
	}
	a, _ := left.AsRecord()
	b, _ := right.AsRecord()
	if a == nil || b == nil || !a.SameShape(b) && (s.mistake != ignoresArity || !a.Shape.SameLabel(b.Shape)) {
		return s.mistake == skipsClashes
	}
	if !met[state.PairKey(a, b)] {
		met[state.PairKey(a, b)] = true
		for i := range min(a.Size(), b.Size()) {
			if !s.unify(a.Fields()[i], b.Fields()[i], met) {
				return false
			}
		}
	}
	return true
}

func (s *solver) bind(x *store.Variable, v value) bool {
	if s.checksOccurs && slices.Contains(s.variablesOf(v), x) {
		return false
	}
	s.bound[x] = v
	return true
}

// variablesOf lists the free variables of some terms, in the order in which they first appear.
func (s *solver) variablesOf(terms ...value) (free []*store.Variable) {
	met := map[store.Ref]bool{}
	var visit func(value)
	visit = func(v value) {
		v = s.walk(v)
		x, isFree := v.AsVariable()
		r, isRecord := v.AsRecord()
		if !isFree && !isRecord || met[v.Ref()] || len(met) > mostWork {
			return
		}
		if met[v.Ref()] = true; isFree {
			free = append(free, x)
			return
		}
		for _, field := range r.Fields() {
			visit(field)
		}
	}
	for _, term := range terms {
		visit(term)
	}
	return free
}

// areOrdinary reports whether the free variables of some terms can be told apart by name, and can all be bound.
func areOrdinary(free []*store.Variable, show func(value) string) bool {
	names := map[string]bool{"_": true}
	for _, x := range free {
		name := show(x.AsValue())
		if names[name] || name[0] == '_' && x.Spelling == nil || x.Demand().ReadOnly {
			return false
		}
		names[name] = true
	}
	return true
}
