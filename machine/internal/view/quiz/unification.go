package quiz

import (
	"maps"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A solver unifies terms on paper: it keeps its bindings to itself.
type solver struct {
	// startsAfresh means that every variable is taken to be free, whatever the store says.
	startsAfresh, checksOccurs bool
	// Each of these makes the solver go wrong in one way.
	overwrites, forgets, copiesAliases, bindsOnlyLeft, ignoresRight, bindsOnce, ignoresArity, skipsClashes bool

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
		x, _ := v.Ref.(*store.Variable)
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
	x, leftIsFree := left.Ref.(*store.Variable)
	y, rightIsFree := right.Ref.(*store.Variable)
	if s.work++; s.work > mostWork {
		return false
	}
	for _, sides := range [][2]value{{written, right}, {other, left}} {
		variable, _ := sides[0].Ref.(*store.Variable)
		_, wasBound := s.bound[variable]
		if wasBound && (!leftIsFree && !rightIsFree || s.forgets && sides[0] == written) {
			if s.overwrites {
				s.bound[variable] = sides[1]
			}
			if s.overwrites || s.forgets || s.bindsOnce {
				return !s.bindsOnce
			}
		}
	}
	switch {
	case store.Same(left, right), leftIsFree && rightIsFree && s.copiesAliases:
		return true
	case leftIsFree:
		return s.bind(x, right)
	case rightIsFree:
		return s.ignoresRight || !s.bindsOnlyLeft && s.bind(y, left)
	}
	a, _ := left.Ref.(*store.Record)
	b, _ := right.Ref.(*store.Record)
	if a == nil || b == nil || !a.SameShape(b) && (!s.ignoresArity || !a.Shape.SameLabel(b.Shape)) {
		return s.skipsClashes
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
		x, isFree := v.Ref.(*store.Variable)
		r, isRecord := v.Ref.(*store.Record)
		if !isFree && !isRecord || met[v.Ref] || len(met) > mostWork {
			return
		}
		if met[v.Ref] = true; isFree {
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

// isOrdinary reports whether the free variables of some terms can be told apart by name, and can all be bound.
func (moment) isOrdinary(free []*store.Variable, show func(value) string) bool {
	names := map[string]bool{"_": true}
	for _, x := range free {
		name := show(value{Ref: x})
		if names[name] || name[0] == '_' && x.Spelling == nil || x.Demand().ReadOnly {
			return false
		}
		names[name] = true
	}
	return true
}

// equationInHand returns the two sides of the equation that the next step solves.
func (m moment) equationInHand() (terms state.Terms, ok bool) {
	if m.Mode() == state.Unifying {
		u := m.Unifier()
		terms.Left, terms.Right = u.Sides(u.InHand)
		return terms, true
	}
	if c := m.starts; m.isBook() && c != nil && c.Reduce == state.DoPoseOperands {
		terms = state.Terms{Left: m.atom(c.Operands[0]), Right: m.atom(c.Operands[1])}
	} else if m.isBook() && c != nil && c.Reduce == state.DoBindTo {
		terms = state.Terms{Left: m.atom(c.Operands[0]), Right: m.atom(c.Parts[0])}
	} else {
		return terms, false
	}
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
	if !isShown(e.Left) || !isShown(e.Right) || !m.isOrdinary(s.variablesOf(e.Left, e.Right), m.show) {
		return nil
	}
	if e.Left.IsFree() {
		e.free, e.other = e.Left, e.Right
	} else if e.Right.IsFree() {
		e.free, e.other = e.Right, e.Left
	}
	e.isCyclic = !e.free.IsNone() && !e.other.IsFree() &&
		slices.Contains(s.variablesOf(e.other), e.free.Deref().Ref.(*store.Variable))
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
	a, _ = e.Left.Deref().Ref.(*store.Record)
	if b, _ = e.Right.Deref().Ref.(*store.Record); a == nil || b == nil {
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
	if solved.work > mostWork || hasUnifier && !isLast || len(s.variables) == 0 || !m.isOrdinary(s.variables, show) {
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
		if x, isFree := v.Ref.(*store.Variable); isFree && !s.start.startsAfresh {
			return value{Ref: x.Demand().Representative}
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
		first[solved.walk(value{Ref: x})] = value{Ref: x}
	}
	walk := func(v value) value {
		v = solved.walk(v)
		if _, isFree := v.Ref.(*store.Variable); isFree {
			return first[v]
		}
		return v
	}
	var bindings []string
	for _, x := range s.variables {
		if v := (value{Ref: x}); walk(v) != v {
			bindings = append(bindings, s.term(v, s.start.walk)+" = "+s.term(v, walk))
		}
	}
	if bindings == nil {
		return say("quiz.empty-unifier")
	}
	return codes(bindings)
}

// solvedBy predicts the answer of a solver that goes wrong. It predicts nothing if that answer is a unifier after all.
func (s system) solvedBy(wrong solver) answer {
	wrong.startsAfresh, wrong.checksOccurs = s.start.startsAfresh, wrong.checksOccurs != s.start.checksOccurs
	if !wrong.solve(s.equations) {
		return when(wrong.work <= mostWork, say("quiz.no-unifier"))
	}
	exact, onTop := s.start, s.start
	onTop.bound = wrong.bound
	isUnifier := exact.solve(s.equations) && onTop.solve(s.equations) && len(onTop.bound) == len(wrong.bound)
	return when(!isUnifier, s.unifier(wrong))
}
