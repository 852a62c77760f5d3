package quiz

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A system is some equations whose unifier is asked for.
type system struct {
	moment
	equations []state.Terms
	start     solver
	variables []*store.Variable
}

// askUnifier asks as the last equation of "paso unify" starts, or an earlier one that will fail. In a program, it asks
// as two records start to unify.
func askUnifier(m moment) *draft {
	terms, ok := m.equationInHand()
	if !ok || !m.isBook() && m.Unifier().Solved > 0 {
		return nil
	}
	s := system{moment: m, equations: []state.Terms{terms}, start: solver{checksOccurs: m.Unifier().Checks}}
	if m.Program().Result == ast.ResultUnifier {
		s.equations, s.start.startsAfresh = slices.Clone(m.past.equations), true
	}
	if a, _ := (equation{Terms: terms}).records(); a == nil && len(s.equations) == 1 {
		return nil
	}
	d := &draft{kind: kindUnifier, at: m.Focus(), ask: say("quiz.ask-unifier"), rule: "quiz.rule-unifier"}
	var sides []value
	for _, e := range s.equations {
		sides = append(sides, e.Left, e.Right)
		d.give(code(s.term(e.Left, s.start.walk) + " = " + s.term(e.Right, s.start.walk)))
	}
	s.variables = s.start.variablesOf(sides...)
	solved, unchecked := s.start, s.start
	unchecked.checksOccurs = !solved.checksOccurs
	hasUnifier := solved.solve(s.equations)
	isLast := !s.start.startsAfresh || m.Depth() == 1
	show := func(v value) string { return s.term(v, s.start.walk) }
	if solved.work > mostWork || hasUnifier && !isLast || len(s.variables) == 0 || !areOrdinary(s.variables, show) {
		return nil
	}
	if s.start.startsAfresh && unchecked.solve(s.equations) != hasUnifier {
		d.give(occursCheck(solved.checksOccurs))
	}
	if d.situation, d.right = s, s.unifier(solved); !hasUnifier {
		d.right, d.rule = say("quiz.no-unifier"), "quiz.rule-no-unifier"
	}
	d.isEasy = !m.isBook() && m.Unifier().Arm > 0
	d.isOpen = func() bool { return m.Mode() == state.Unifying && m.Unifier().Solved > 0 }
	return d
}

func (s system) term(v value, walk func(value) value) string {
	style := s.Style
	style.Deref = func(v value) value {
		v = walk(v)
		if x, isFree := v.AsVariable(); isFree && !s.start.startsAfresh {
			return x.Demand().Representative.AsValue()
		}
		return v
	}
	return style.Brief(v, valueWidth)
}

// unifier writes a solver's bindings in one form, whichever way its variables were joined: each is fully substituted,
// and variables that have become one go by the first of them.
func (s system) unifier(solved solver) answer {
	first := map[value]value{}
	for _, x := range slices.Backward(s.variables) {
		first[solved.walk(x.AsValue())] = x.AsValue()
	}
	walk := func(v value) value {
		v = solved.walk(v)
		if _, isFree := v.AsVariable(); isFree {
			return first[v]
		}
		return v
	}
	var bindings []string
	for _, x := range s.variables {
		if v := (x.AsValue()); walk(v) != v {
			bindings = append(bindings, s.term(v, s.start.walk)+" = "+s.term(v, walk))
		}
	}
	if bindings == nil {
		return say("quiz.empty-unifier")
	}
	return codes(bindings)
}

// under predicts the answer of a solver that goes wrong. It predicts nothing if that answer is a unifier after all.
func (s system) under(m mistake) answer {
	wrong := s.start
	wrong.mistake, wrong.checksOccurs = m, wrong.checksOccurs != (m == flipsOccursCheck)
	if !wrong.solve(s.equations) {
		return when(wrong.work <= mostWork, say("quiz.no-unifier"))
	}
	exact, onTop := s.start, s.start
	onTop.bound = wrong.bound
	isUnifier := exact.solve(s.equations) && onTop.solve(s.equations) && len(onTop.bound) == len(wrong.bound)
	return when(!isUnifier, s.unifier(wrong))
}
