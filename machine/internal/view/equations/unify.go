package equations

import (
	"math"
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A unifyView shows each equation with its variables as they stood when it was in hand.
type unifyView struct {
	*view.Observer
	Equations
	width int
	// undone holds the bindings that have been taken back.
	undone  map[*store.Variable]store.Place
	unifier *state.Unifier
}

func ofUnification(o *view.Observer, width int) Equations {
	u := o.Unifier()
	v := &unifyView{Observer: o, unifier: u, width: width, undone: map[*store.Variable]store.Place{}}
	v.Equations = Equations{
		Outcome: u.Outcome,
		Node:    u.Code.Node,
		Title:   view.Quote(u.Code),
		Solved:  u.Solved,
		Pending: u.Pending,
		Checks:  u.Checks,
	}
	v.HasAnonymous = o.Program().Result == ast.ResultUnifier && slices.ContainsFunc(o.Codes(), hasAnonymous)
	v.Sides = [2]string{o.Say("view.left-term"), o.Say("view.right-term")}
	if u.Arm > 0 {
		v.Sides = [2]string{o.Say("view.subject"), o.Say("view.pattern")}
		v.Node = u.Code.Arms[u.Arm-1].Node
		v.Title = o.Say("view.arm", u.Arm, len(u.Code.Arms), view.Excerpt(u.Code, v.Node, view.QuotedWidth))
	}
	if u.Outcome == state.Undone {
		for _, w := range u.Undo[max(0, len(u.Undo)-view.MaxScanned):] {
			v.undone[w.Variable] = w.Wrote
		}
	}
	v.Earlier = max(0, u.Solved-state.Logged)
	for i := v.Earlier; i < u.Solved; i++ {
		v.addSolved(u.Log[i%state.Logged], u.Start+int64(i)+1)
	}
	for p := u.InHand.Pair; p != nil && v.rowOf(p) >= 0; p = p.At.Pair {
		row := &v.Rows[v.rowOf(p)]
		row.Progress = enclosing(u.Outcome)
		if row.Progress == Spoiled {
			row.Note = v.Say("view.differs-inside")
			if v.goesByLabel(p.Left) {
				row.Left, row.Right = row.Left+"(…)", row.Right+"(…)"
			}
		}
	}
	v.Current = len(v.Rows) - 1
	v.addPending()
	v.addBindings()
	if u.Outcome == state.Solved {
		v.Common = o.Style.Brief(u.Terms[0], 2*width)
	}
	return v.Equations
}

// hasAnonymous reports whether c is an equation with a "_" in one of its terms.
func hasAnonymous(c *state.Code) bool {
	isAnonymous := func(part *state.Code) bool {
		_, ok := part.Node.(*ast.Fresh)
		return ok
	}
	_, isEquation := c.Node.(*ast.Equation)
	return isEquation && slices.ContainsFunc(slices.Concat(c.Arms[0].Term, c.Arms[1].Term), isAnonymous)
}

// rowOf returns the row in which a pair was decomposed. The result is negative if that step is too old to have a row.
func (v *unifyView) rowOf(p *state.Pair) int { return int(p.Step-v.unifier.Start) - 1 - v.Earlier }

// root follows a variable's links as they stood after a step. It returns the last variable, and its value or None.
func (v *unifyView) root(x *store.Variable, step int64) (*store.Variable, store.Value) {
	for {
		place, wasUndone := v.undone[x]
		if !wasUndone {
			place = x.Place
		}
		if _, free := (&store.Variable{Place: place}).Class(); free || place.At > step {
			return x, store.None
		}
		next, isLink := place.Value.AsVariable()
		if !isLink {
			return x, place.Value
		}
		x = next
	}
}

// asOf dereferences a term as it stood after a step. A free variable keeps the name that it was written with.
func (v *unifyView) asOf(term store.Value, step int64) store.Value {
	x, ok := term.AsVariable()
	if !ok {
		return term
	}
	root, bound := v.root(x, step)
	switch {
	case !bound.IsNone():
		return bound
	case x.Spelling == nil:
		return root.AsValue()
	}
	return term
}

func (v *unifyView) term(term store.Value, step int64) string {
	if x, free := v.asOf(term, step).AsVariable(); free && v.Dialect.DescribesNameless && x.Spelling == nil {
		if name := v.StandIn(term); name != "" {
			return diag.Abridge(name, v.width)
		}
	}
	style := v.Style
	style.Deref = func(part store.Value) store.Value { return v.asOf(part, step) }
	return style.Brief(term, v.width)
}

// side writes one side of an equation, by its label alone if its fields have rows of their own.
func (v *unifyView) side(term store.Value, step int64, opened bool) string {
	current := v.asOf(term, step)
	text := v.term(current, step)
	if r, ok := current.AsRecord(); ok && opened && v.goesByLabel(r) {
		text = v.Label(r)
	}
	if x, ok := term.AsVariable(); ok && x.Spelling != nil && current != term {
		if name := v.nameHere(x); name != "" {
			return diag.Abridge(v.Say("view.is", name, text), v.width)
		}
	}
	return text
}

// goesByLabel reports whether a decomposed record reads well as its label alone.
func (v *unifyView) goesByLabel(r *store.Record) bool {
	return r.Shape != store.ListCell && !v.Style.IsOperation(r.AsValue())
}

// nameHere returns a name that means x in the current scope, preferring x's own name, or "" if there is none.
func (v *unifyView) nameHere(x *store.Variable) string {
	if view.Sees(v.Env(), x) {
		return v.NameOf(x)
	}
	for _, b := range v.InScope(v.Env(), view.Page) {
		if !b.Shadowed && b.Place().Value.Ref() == x {
			return b.Name()
		}
	}
	return ""
}

func (v *unifyView) row(at state.Address, step int64, opened bool) EquationRow {
	left, right := v.unifier.Sides(at)
	row := EquationRow{Left: v.side(left, step, opened), Right: v.side(right, step, opened)}
	if at.Pair != nil {
		row.Feature = v.Show(at.Pair.Left.Shape.Feature(at.Index))
	}
	row.Guide = guide(lastsOf(at))
	return row
}

// lastsOf returns the argument of guide for an equation: whether the equation, and each equation around it, is that of
// a record's last field. It covers only as many levels as guide draws.
func lastsOf(at state.Address) (lasts []bool) {
	for ; at.Pair != nil && len(lasts) <= maxTermGuides; at = at.Pair.At {
		lasts = append(lasts, at.Index == at.Pair.Left.Size()-1)
	}
	return lasts
}

func (v *unifyView) addSolved(e state.SolvedEquation, step int64) {
	row := v.row(e.At, step-1, e.Rule == state.RuleUnifyDecompose)
	row.Progress, row.Changed = Holds, step == v.Steps()
	left, right := v.unifier.Sides(e.At)
	left, right = v.asOf(left, step-1), v.asOf(right, step-1)
	switch e.Rule {
	case state.RuleUnifyBind:
		if _, ok := left.AsVariable(); ok {
			row.Left += " ← " + v.term(right, step-1)
		} else {
			row.Right += " ← " + v.term(left, step-1)
		}
		row.Note = v.Say("view.bound")
	case state.RuleUnifyAlias:
		row.Note = v.Say("view.made-one")
	case state.RuleUnifySame:
		row.Note = v.Say("view.same")
	case state.RuleUnifyDecompose:
		row.Note = v.Say("view.same-shape")
	case state.RuleUnifySeen:
		before := v.Met(left.Ref().(*store.Record), right.Ref().(*store.Record), step)
		row.Note = v.Say("view.met-at", Place(v.Observer, before.At))
		if i := v.rowOf(before); i >= 0 && row.Changed {
			v.Rows[i].MetAgain = true
		}
	case state.RuleUnifyOccurs:
		v.addOccurrence(row, e.At)
		return
	default:
		row.Progress, row.Note = Fails, v.Say("view.clash")
		reason := WhyClash(v.Observer, left, right)
		v.Clash = v.Say("view.clash-at", Place(v.Observer, e.At), reason, v.term(left, step-1), v.term(right, step-1))
		v.Solved--
	}
	if v.Outcome == state.Undone && (e.Rule == state.RuleUnifyBind || e.Rule == state.RuleUnifyAlias) {
		row.Note, row.Undone = v.Say("view.undone"), true
		row.Changed = v.Steps() == v.unifier.Start+int64(v.unifier.Solved)+1
	}
	v.Rows = append(v.Rows, row)
}

// addPending adds the equations to come. Records of the same shape are opened early, so that rows stay put from step to
// step.
func (v *unifyView) addPending() {
	u := v.unifier
	at := u.InHand
	if u.Outcome != state.Running {
		at = at.Following()
	}
	limit := len(v.Rows) + state.Logged
	for n := 0; n < u.Pending && len(v.Rows) < limit; n, at = n+1, at.Following() {
		first := len(v.Rows)
		v.addAhead(at, limit, map[[2]int64]bool{})
		if u.Outcome != state.Running {
			continue
		}
		if n == 0 {
			v.Rows[first].Progress, v.Current = InHand, first
		}
		if left, right := u.Sides(at); n < view.ListedItems {
			v.ToDo = append(v.ToDo, v.term(left, now)+" = "+v.term(right, now))
		}
	}
}

func (v *unifyView) addAhead(at state.Address, limit int, opened map[[2]int64]bool) {
	s, t := v.unifier.Sides(at)
	left, _ := v.asOf(s, now).AsRecord()
	right, _ := v.asOf(t, now).AsRecord()
	opens := left != nil && right != nil && left != right && left.SameShape(right) &&
		!opened[state.PairKey(left, right)] && v.Met(left, right, v.Steps()+1) == nil
	v.Rows = append(v.Rows, v.row(at, now, opens))
	if !opens {
		return
	}
	opened[state.PairKey(left, right)] = true
	ahead := &state.Pair{Left: left, Right: right, At: at}
	for i := 0; i < left.Size() && len(v.Rows) < limit; i++ {
		v.addAhead(state.Address{Pair: ahead, Index: i}, limit, opened)
	}
}

// touched returns the named variables that the logged equations bound or aliased. If the program is only equations, it
// returns every variable.
func (v *unifyView) touched() (variables []*store.Variable) {
	add := func(term store.Value) {
		for x, ok := term.AsVariable(); ok; x, ok = x.Value.Ref().(*store.Variable) {
			if x.Spelling != nil && !slices.Contains(variables, x) {
				variables = append(variables, x)
			}
		}
	}
	if v.Program().Result == ast.ResultUnifier {
		for _, slot := range v.Globals().Slots[:min(len(v.Globals().Slots), view.Page)] {
			add(slot.Value)
		}
	}
	u := v.unifier
	for i := v.Earlier; i < u.Solved; i++ {
		e, before := u.Log[i%state.Logged], u.Start+int64(i)
		left, right := u.Sides(e.At)
		for _, side := range [...]store.Value{left, right} {
			if _, wasFree := v.asOf(side, before).AsVariable(); wasFree && e.Rule != state.RuleUnifySame {
				add(side)
			}
		}
	}
	return variables
}

func (v *unifyView) addBindings() {
	var roots []*store.Variable
	names := map[*store.Variable][]string{}
	for _, x := range v.touched() {
		root, _ := v.root(x, now)
		if names[root] == nil {
			roots = append(roots, root)
		}
		names[root] = append(names[root], v.NameOf(x))
	}
	for _, root := range roots {
		class := strings.Join(names[root], " = ")
		if _, bound := v.root(root, now); !bound.IsNone() {
			v.Bindings = append(v.Bindings, class+" = "+v.binding(bound))
		} else if len(names[root]) > 1 {
			v.Bindings = append(v.Bindings, class)
		}
	}
}

// binding writes a variable's value. In a program of equations, aliases share one name, as they do in the final
// unifier.
func (v *unifyView) binding(bound store.Value) string {
	if v.Program().Result == ast.ResultUnifier {
		return v.Style.Brief(bound, v.width)
	}
	return v.term(bound, now)
}

// The constant now is later than every step, so asOf(term, now) gives the term's current state.
const now = math.MaxInt64
