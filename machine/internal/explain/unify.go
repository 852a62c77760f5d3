package explain

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func (s *step) equation() { s.say("step.equation", s.shown(0), s.shown(1)) }

func (s *step) caseArm() {
	f, _ := s.Peek(0)
	s.Node = s.code.Arms[f.Arm()].Node
	if f.Role == state.Testing {
		s.say("step.test-arm", f.Arm()+1, len(s.code.Arms), s.shown(0), view.Excerpt(s.code, s.Node, view.QuotedWidth))
		return
	}
	s.say("step.case-arm", f.Arm()+1, len(s.code.Arms), s.shown(0), s.shown(1))
}

func (s *step) caseElse() {
	branch := s.code.Parts[len(s.code.Arms)]
	s.Node = branch.Node
	if s.Current != nil {
		s.say("step.test-else", view.Quote(branch))
	} else {
		s.say("step.case-else", view.Quote(branch))
	}
}

func (s *step) unifySame() {
	if s.values[0].IsFree() {
		s.say("step.unify-same-variable", s.Written(s.values[0]), s.Written(s.values[1]))
	} else {
		s.say("step.unify-same", s.shown(0))
	}
}

func (s *step) unifyBind() {
	name, x := s.Spoken(s.values[0]), s.values[0].Deref().Ref.(*store.Variable)
	s.effect(bound, s.target(s.values[0]), s.exact(s.values[1]))
	switch hasAliases, isCyclic := x.Value.N > 1, view.Occurs(x, s.values[1]); {
	case hasAliases && isCyclic:
		s.say("step.unify-bind-aliases-cycle", name, s.shown(1), s.Aliases(x, name), s.Style.FirstLabel())
	case hasAliases:
		s.say("step.unify-bind-aliases", name, s.shown(1), s.Aliases(x, name))
	case s.Current != nil && name == "_" && !isCyclic:
		s.unifyFill()
	case isCyclic:
		s.say("step.unify-bind-cycle", name, s.shown(1), s.Style.FirstLabel())
	default:
		s.say("step.unify-bind", name, s.shown(1))
	}
}

// unifyFill words the binding of a variable that has no name by what holds the variable.
func (s *step) unifyFill() {
	f, _ := s.Peek(0)
	switch in, found := s.Holder(s.values[0]); {
	case found && in.IsTail:
		s.say("step.fill-tail", in.Name, s.shown(1))
	case found && !in.Feature.IsNone():
		s.say("step.fill-field", in.Name, s.shown(1), s.Show(in.Feature))
	case found:
		s.say("step.fill-part", in.Name, s.shown(1))
	case f.Role == state.Delivering && !s.Unifier.Code.IsCallback:
		s.say("step.unify-fill", view.Quote(s.Unifier.Code), s.shown(1))
	default:
		s.say("step.unify-bind", "_", s.shown(1))
	}
}

func (s *step) unifyAlias() {
	left, right := s.Spoken(s.values[0]), s.Spoken(s.values[1])
	s.say("step.unify-alias", left, right)
	s.effect(bound, s.target(s.values[0]), s.target(s.values[1]))
}

func (s *step) unifyDecompose() {
	switch r := s.values[0].Ref.(*store.Record); {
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

func (s *step) unifySeen() {
	before := s.Unifier.Met(s.values[0].Ref.(*store.Record), s.values[1].Ref.(*store.Record), s.Steps)
	s.say("step.unify-seen", s.Place(before.At))
}

func (s *step) unifyClash() {
	reason := s.WhyClash(s.values[0], s.values[1])
	if s.Unifier.Arm > 0 {
		s.say("step.clash-arm", s.shown(0), s.shown(1), reason)
	} else {
		s.say("step.clash", s.shown(0), s.shown(1), reason)
	}
	if advice := clashAdvice(&s.Unifier); !advice.IsZero() {
		s.say("step.and-also", s.Text, advice)
	}
}

func (s *step) unifyOccurs() { s.say("terms.step", s.shown(0), s.shown(1), s.Occurrence()) }

func (s *step) unifyUndo() {
	freed := slices.DeleteFunc(slices.Clone(s.Unifier.Undo), func(w state.TentativeWrite) bool {
		_, wasMerged := w.Wrote.Value.Ref.(store.Class)
		return wasMerged
	})
	s.say("step.unify-undo", words.List(len(freed), func(i int) string {
		name := s.Written(value{Ref: freed[i].Variable})
		s.effect(unbound, s.target(value{Ref: freed[i].Variable}), "")
		return name
	}))
}

// pattern writes the part of the pattern that is in hand.
func (s *step) pattern() string {
	return view.PatternText(s.code, &s.Matcher.Arm.Pattern.Tests[s.Matcher.InHand()], view.QuotedWidth)
}

func (s *step) matchBind() {
	name := view.Name(s.Matcher.Arm.Pattern.Tests[s.Matcher.InHand()].Node.(*ast.Name).Text)
	s.say("step.match-bind", name, s.shown(0))
	if s.Current != nil && s.values[0].IsFree() && s.shown(0) == "_" {
		s.say("step.match-bind-free", name)
	}
	s.effect(bound, name, s.exact(s.values[0]))
}

func (s *step) matchSame() { s.say("step.match-same", s.shown(0)) }
func (s *step) matchAny()  { s.say("step.match-any", s.shown(0)) }

func (s *step) matchDecompose() {
	if _, isCell := s.values[0].Deref().ListCell(); isCell {
		s.say("step.match-cell", s.shown(0))
	} else {
		s.say("step.match-decompose", s.shown(0), s.Noun(s.values[0]))
	}
}

func (s *step) matchClash() {
	s.say("step.match-clash", s.shown(0), s.pattern())
	if advice := barAdvice(s.code, s.Matcher.Arm.Node); !advice.IsZero() {
		s.say("step.and-also", s.Text, advice)
	}
}
