package explain

import (
	"slices"

	"paso/machine/internal/explain/advice"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/equations"
	"paso/machine/internal/view/nameless"
	"paso/machine/internal/view/why"
	"paso/syntax/words"
)

func equation(s *step) { s.say("step.equation", s.shown(0), s.shown(1)) }

func unifySame(s *step) {
	if s.values[0].IsFree() {
		s.say("step.unify-same-variable", s.Written(s.values[0]), s.Written(s.values[1]))
	} else {
		s.say("step.unify-same", s.shown(0))
	}
}

func unifyBind(s *step) {
	name, x := s.Spoken(s.values[0]), s.values[0].Deref().Ref().(*store.Variable)
	s.effect(bound, s.target(s.values[0]), s.exact(s.values[1]))
	switch hasAliases, isCyclic := x.Aliases() > 1, occursNearTop(x, s.values[1]); {
	case hasAliases && isCyclic:
		s.say("step.unify-bind-aliases-cycle", name, s.shown(1), why.Aliases(s.Observer, x, name), s.Style.FirstLabel())
	case hasAliases:
		s.say("step.unify-bind-aliases", name, s.shown(1), why.Aliases(s.Observer, x, name))
	case s.Dialect.DescribesNameless && name == "_" && !isCyclic:
		unifyFill(s)
	case isCyclic:
		s.say("step.unify-bind-cycle", name, s.shown(1), s.Style.FirstLabel())
	default:
		s.say("step.unify-bind", name, s.shown(1))
	}
}

// unifyFill explains the binding of a nameless variable by naming the value that holds the variable.
func unifyFill(s *step) {
	f, _ := s.Peek(0)
	switch in, found := nameless.HolderOf(s.Observer, s.values[0]); {
	case found && in.IsTail:
		s.say("step.fill-tail", in.Name, s.shown(1))
	case found && !in.Feature.IsNone():
		s.say("step.fill-field", in.Name, s.shown(1), s.Show(in.Feature))
	case found:
		s.say("step.fill-part", in.Name, s.shown(1))
	case f.Role == state.Delivering && !s.Unifier().Code.IsCallback:
		s.say("step.unify-fill", view.Quote(s.Unifier().Code), s.shown(1))
	default:
		s.say("step.unify-bind", "_", s.shown(1))
	}
}

func unifyAlias(s *step) {
	left, right := s.Spoken(s.values[0]), s.Spoken(s.values[1])
	s.say("step.unify-alias", left, right)
	s.effect(bound, s.target(s.values[0]), s.target(s.values[1]))
}

func unifyDecompose(s *step) {
	switch r := s.values[0].Ref().(*store.Record); {
	case r.Shape == store.ListCell:
		s.say("step.decompose-list")
	case s.Style.IsOperation(s.values[0]):
		s.say("terms.decompose-operation", s.Label(r))
	case s.Style.IsProlog():
		_, size := s.values[0].Parts()
		s.say("terms.decompose", s.Label(r), words.Count(size))
	case r.Shape.Features == nil:
		s.say("step.decompose-tuple", s.Label(r), words.Count(r.Size()))
	default:
		s.say("step.decompose-record", s.Label(r))
	}
}

func unifySeen(s *step) {
	before := s.Met(s.values[0].Ref().(*store.Record), s.values[1].Ref().(*store.Record), s.Steps())
	s.say("step.unify-seen", equations.Place(s.Observer, before.At))
}

func unifyClash(s *step) {
	reason := equations.WhyClash(s.Observer, s.values[0], s.values[1])
	if s.Unifier().Arm > 0 {
		s.say("step.clash-arm", s.shown(0), s.shown(1), reason)
	} else {
		s.say("step.clash", s.shown(0), s.shown(1), reason)
	}
	if advice := advice.OnClash(s.Unifier()); !advice.IsZero() {
		s.say("step.and-also", s.Text, advice)
	}
}

func unifyOccurs(s *step) {
	s.say("terms.step", s.shown(0), s.shown(1), equations.Occurrence(s.Observer))
}

func unifyUndo(s *step) {
	freed := slices.DeleteFunc(slices.Clone(s.Unifier().Undo), func(w state.TentativeWrite) bool {
		_, wasMerged := w.Wrote.Value.Ref().(store.Class)
		return wasMerged
	})
	s.say("step.unify-undo", words.List(len(freed), func(i int) string {
		name := s.Written(freed[i].Variable.AsValue())
		s.effect(unbound, s.target(freed[i].Variable.AsValue()), "")
		return name
	}))
}

// occursNearTop reports whether a free variable is among the parts nearest the top of a term.
func occursNearTop(x *store.Variable, term store.Value) bool {
	return view.AnyOfFirstParts(term, func(part store.Place) bool { return part.Value.Deref().Ref() == x })
}
