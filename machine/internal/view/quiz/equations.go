package quiz

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// equationInHand returns the two sides of the equation that the next step solves.
func (m moment) equationInHand() (terms state.Terms, ok bool) {
	if m.Mode() == state.Unifying {
		u := m.Unifier()
		terms.Left, terms.Right = u.Sides(u.InHand)
		return terms, true
	}
	if !m.isBook() || m.starts == nil {
		return terms, false
	}
	left, right := m.starts.Sides()
	if left == nil {
		return terms, false
	}
	terms = state.Terms{Left: left.ValueIn(m.Env()), Right: right.ValueIn(m.Env())}
	return terms, !terms.Left.IsNone() && !terms.Right.IsNone()
}

// An equation is the one that the next step solves.
type equation struct {
	moment
	state.Terms
	// free is a side that is a free variable, and other is the other side. If neither is free, free is None.
	free, other value
	// aliases names the other variables that have been unified with the free side.
	aliases []string
	// hasUnifier means that the equation can be solved, and isCyclic that the free side occurs in the other.
	hasUnifier, isCyclic bool
}

func askEquation(m moment) *draft {
	terms, ok := m.equationInHand()
	if !ok {
		return nil
	}
	e := equation{moment: m, Terms: terms, free: store.None}
	s := solver{checksOccurs: m.Unifier().Checks}
	isShown := func(v value) bool { return v.IsFree() || isData(v) || v.Kind() == store.KindCell }
	if !isShown(e.Left) || !isShown(e.Right) || !areOrdinary(s.variablesOf(e.Left, e.Right), m.show) {
		return nil
	}
	if e.Left.IsFree() {
		e.free, e.other = e.Left, e.Right
	} else if e.Right.IsFree() {
		e.free, e.other = e.Right, e.Left
	}
	e.isCyclic = !e.free.IsNone() && !e.other.IsFree() &&
		slices.Contains(s.variablesOf(e.other), e.free.Deref().Ref().(*store.Variable))
	if e.hasUnifier = s.solve([]state.Terms{terms}); s.work > mostWork || e.side(e.Left) == e.side(e.Right) {
		return nil
	}
	d := &draft{kind: kindEquation, at: m.Focus()}
	d.ask = say("quiz.ask-equation", code(e.side(e.Left)+" = "+e.side(e.Right)))
	e.giveSides(d)
	d.right, d.rule = e.outcome()
	isInArm := m.Mode() == state.Unifying && m.Unifier().Arm > 0 // the arm is asked about whole
	d.situation, d.isEasy = e, isInArm || d.rule == "quiz.rule-bind" && !e.isCyclic
	return d
}

// side writes a side of an equation: a variable by its name, and any other term in full.
func (e equation) side(v value) string {
	if x := named(v); x != nil {
		return e.NameOf(x)
	}
	return e.show(v)
}

// giveSides tells what the store holds for the variables on the two sides, and finds the aliases of the free side.
func (e *equation) giveSides(d *draft) {
	for _, v := range []value{e.Left, e.Right} {
		if !v.IsFree() {
			if named(v) != nil {
				d.give(say("quiz.is-bound", code(e.side(v)), code(e.show(v))))
			}
			continue
		}
		var aliases []string
		for _, b := range e.declared(e.Env()) {
			if x := b.Place().Value; named(x) != nil && x.Deref() == v.Deref() && e.side(x) != e.side(v) {
				aliases = append(aliases, e.side(x))
			}
		}
		if aliases = slices.Compact(aliases); aliases == nil {
			d.give(say("quiz.is-free", code(e.side(v))))
		} else {
			d.give(say("quiz.is-aliased", code(e.side(v)), codes(aliases)))
		}
		if v == e.free {
			e.aliases = aliases
		}
	}
	if e.isCyclic && e.Program().Result == ast.ResultUnifier {
		d.give(occursCheck(e.Unifier().Checks))
	}
}

func occursCheck(isOn bool) words.Message {
	if isOn {
		return say("quiz.check-on")
	}
	return say("quiz.check-off")
}

func (e equation) outcome() (answer, words.ID) {
	a, b := e.records()
	switch {
	case store.Same(e.Left.Deref(), e.Right.Deref()):
		return say("quiz.holds"), "quiz.rule-same"
	case e.areBothFree():
		return say("quiz.aliases", say("common.and", code(e.side(e.Left)), code(e.side(e.Right)))), "quiz.rule-alias"
	case e.isCyclic && e.Unifier().Checks:
		return fails(), "quiz.rule-occurs"
	case len(e.aliases) > 0:
		return e.binds(e.aliases), "quiz.rule-bind-aliases"
	case !e.free.IsNone():
		return e.binds(nil), "quiz.rule-bind"
	case a == nil || !a.SameShape(b):
		return fails(), "quiz.rule-clash"
	case e.isBook() || e.Met(a, b, e.Steps()+1) != nil: // the book's machine solves the fields in the same step
		return answer{}, ""
	}
	return say("quiz.decomposes"), "quiz.rule-decompose"
}

func fails() answer { return say("quiz.fails") }

func (e equation) areBothFree() bool { return e.Left.IsFree() && e.Right.IsFree() }

// bindsToPartial reports whether one side is free, and the other is or holds a free variable.
func (e equation) bindsToPartial() bool {
	return !e.free.IsNone() && len(new(solver).variablesOf(e.other)) > 0
}

// records returns the two sides if both are records.
func (e equation) records() (a, b *store.Record) {
	a, _ = e.Left.Deref().AsRecord()
	if b, _ = e.Right.Deref().AsRecord(); a == nil || b == nil {
		return nil, nil
	}
	return a, b
}

// binds says that the free side, with some of its aliases, takes the other side as its value.
func (e equation) binds(aliases []string) answer {
	if e.free.IsNone() || e.other.IsFree() {
		return answer{}
	}
	names := slices.Sorted(slices.Values(append([]string{e.side(e.free)}, aliases...)))
	listed := words.List(len(names), func(i int) words.Message { return code(names[i]) })
	return say("quiz.binds", listed, code(e.show(e.other)))
}

// boundSide returns a side that is a bound variable, and the other side.
func (e equation) boundSide() (variable, other value, ok bool) {
	if named(e.Left) != nil && !e.Left.IsFree() {
		return e.Left, e.Right, true
	}
	return e.Right, e.Left, named(e.Right) != nil && !e.Right.IsFree()
}
