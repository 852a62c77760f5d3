package explain

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func local(s *step) {
	slots := s.Env().Slots
	if len(slots) == 0 {
		s.say("step.block")
		return
	}
	declared := words.List(len(slots), func(i int) string {
		s.allocates(slots[i].Value)
		return s.Show(slots[i].Value)
	})
	s.say("step.local", declared, words.Count(len(slots)))
}

// newBindings describes what the new scope holds, and records each binding as an effect.
func newBindings(s *step) words.Message {
	env := s.Env()
	if len(env.Slots) == 0 {
		return words.New("step.nothing-bound")
	}
	return words.List(len(env.Slots), func(slot int) words.Message {
		name, v := view.Name(env.Scope.Names[slot]), env.Slots[slot].Value
		if v.IsNone() {
			return words.New("step.is-left-out", name)
		}
		if isSupplied(env.Scope, slot) {
			return supplied(s, name, v)
		}
		s.effect(bound, name, s.exact(v))
		if !v.IsFree() {
			return words.New("step.is-now", name, s.mention(v))
		} else if name == view.ResultPlace {
			return words.New("step.is-result-place")
		} else if s.Written(v) == name || s.Dialect.DescribesNameless && s.Written(v) == "_" {
			return words.New("step.is-still-free", name)
		}
		return words.New("step.is-now", name, s.Written(v))
	})
}

func let(s *step) {
	if _, ok := s.code.Node.(*ast.Iterate); ok {
		s.say("step.iterate", newBindings(s))
	} else {
		s.say("step.let", newBindings(s))
	}
}

func letrec(s *step) { s.say("step.letrec", newBindings(s)) }

func declare(s *step) {
	switch n := s.code.Node.(type) {
	case *ast.Both:
		declares(s, "step.both", "step.both-nothing", &n.Scope)
	case *ast.Hide:
		if s.code.Reduce == state.DoReveal {
			s.say("step.reveal", view.Quote(s.code.Next.Operands[0]))
		} else {
			declares(s, "step.hide", "step.hide-nothing", &n.Scope)
		}
	}
}

func declares(s *step, some, none words.ID, scope *ast.Scope) {
	if len(scope.Names) == 0 {
		s.say(none)
	} else {
		s.say(some, names(scope.Names))
	}
}

func tie(s *step) {
	var tied []string
	for slot, place := range s.Env().Slots {
		if _, ok := place.Value.AsClosure(); ok {
			tied = append(tied, s.Env().Scope.Names[slot])
		}
	}
	s.say("step.tie", names(tied))
}
