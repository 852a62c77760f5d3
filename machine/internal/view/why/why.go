// Package why finds how a value came about, and which values a place has held, by visiting earlier steps.
package why

import (
	"cmp"
	"slices"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Reason is one line of an answer: a fact, and the step since which the fact has held.
type Reason struct {
	// Fact reads on with "since step N": "X has been 3".
	Fact string
	Step int64
	// Node is what the step worked on, and Source is the node's text.
	Node   ast.Node
	Source string
	// IsEvent means that the Fact happened at that step, and reads on with "at step N".
	IsEvent bool
	// IsWhole means that the Fact gives its own position, and needs nothing after it.
	IsWhole bool
}

// An answer has at most maxReasons lines, and follows at most maxLinks links between aliases.
const (
	maxReasons = 16
	maxLinks   = maxReasons - 4
)

// An inquiry gathers the reasons of one answer, as it visits earlier steps.
type inquiry struct {
	*view.Observer
	visit      func(step int64)
	reasons    []Reason
	followed   map[int64]bool // the steps of the links so far
	isCutShort bool
	// grownSince is the earliest step at which the answer has given a value that grew later, or 0.
	grownSince int64
}

// Reasons says which step gave a subject its value, or which step made the subject if it is free, and then how the
// value came about. It calls visit to move the machine to other steps, and leaves the machine at one of them.
func Reasons(o *view.Observer, s Subject, visit func(step int64)) []Reason {
	q := &inquiry{Observer: o, visit: visit, followed: map[int64]bool{}}
	if s.printed != nil && !s.place.Value.IsFree() {
		return q.printedReasons(*s.printed)
	}
	now := findingOf(o, s)
	q.findGrowth(&now.held)
	q.findGrowth(&now.content)
	name, isReachedLater := s.name, now.reachedAt > now.since
	switch {
	case !isReachedLater:
	case q.readElsewhere(s.route, now.reachedAt):
		q.addValue(now.reachedAt, s.name, now.held)
		s.name, isReachedLater = s.ownName, false
	default:
		s.name = words.New("why.which-is", s.name, s.ownName)
	}
	switch {
	case s.operand != nil:
		delivery := q.deliveryOf(s)
		q.addValue(delivery.step, s.name, now.held)
		q.follow(delivery)
	case now.own == nil:
		q.addValue(now.since, s.name, now.held)
		if !now.isCell && !s.isEntity() {
			q.follow(leadTo(s.place, s.lead))
		}
	case now.held.isFree:
		q.addFree(s, now)
	default:
		boundAt := now.own[len(now.own)-1].at
		q.addValue(now.since, s.name, now.held)
		q.addBinding(now.own, boundAt, now.held)
		if !now.isCell {
			q.follow(lead{step: boundAt})
		}
	}
	grown := now.held
	if now.isCell {
		grown = now.content
		q.addValue(now.filledAt, words.New("why.its-content"), grown)
		q.follow(now.inCell)
	}
	q.reasons = q.folded()
	if isReachedLater {
		q.add(now.reachedAt, q.Say("why.led-there", name))
	}
	q.addGrowth(grown)
	return q.reasons
}

// A finding is all that an answer needs from the current state. It is taken first, since a visit invalidates every
// pointer.
type finding struct {
	// The subject's place has held its value since a step, and its expression has led to that place from reachedAt.
	held             tracked
	since, reachedAt int64
	// These are set for a logic variable. Only a free variable has aliases and waiting threads.
	own     lineage
	born    int64
	aliases []lineage
	waiting []Reason
	// These are set for a cell, and describe its content.
	isCell   bool
	content  tracked
	inCell   lead
	filledAt int64
}

func findingOf(o *view.Observer, s Subject) finding {
	v := s.place.Value
	f := finding{held: track(o, v), own: lineageOf(o, v), reachedAt: reachedAt(o, s)}
	f.since = max(s.place.At, leadTo(s.place, lead{}).step)
	switch ref := v.Deref().Ref().(type) {
	case *store.Variable:
		f.born, f.aliases, f.waiting = v.Ref().(*store.Variable).Born, aliasesInReach(o, ref), waitingFor(o, v)
	case *store.Cell:
		f.isCell, f.content, f.inCell = true, track(o, ref.Value), leadTo(ref.Place, lead{})
		f.filledAt = max(ref.At, f.inCell.step)
	}
	return f
}

// readElsewhere reports whether a path had a value before the step at which it came to its present place.
func (q *inquiry) readElsewhere(path *Path, reachedAt int64) bool {
	q.visit(reachedAt)
	earlier, _ := q.changes(q.before(path), 1, view.QuotedWidth)
	return earlier != nil
}

// addFree explains a free variable: where it was made, which threads wait for it, and how it gained its aliases.
func (q *inquiry) addFree(s Subject, now finding) {
	q.addValue(max(now.born, s.place.At), s.name, now.held)
	q.addHolder(s, now.own, now.born)
	if s.place.At > now.born && now.own[0].name != "_" {
		q.add(now.born, q.Say("why.free", now.own[0].name))
	}
	for _, r := range now.waiting {
		q.add(r.Step, r.Fact)
	}
	q.addUndone(now.own[len(now.own)-1])
	for _, alias := range now.aliases {
		q.connect(now.own, alias)
	}
}

// reachedAt returns the step since which the subject's expression has read the place that it reads now, or 0.
func reachedAt(o *view.Observer, s Subject) (step int64) {
	if s.ownName.IsZero() {
		return 0
	}
	if s.route.feature != nil {
		step = SettledAt(o, s.route.feature)
	}
	return max(step, SettledAt(o, s.route.holder))
}

// waitingFor says which threads wait for a free variable.
func waitingFor(o *view.Observer, v store.Value) (reasons []Reason) {
	var waiters []*store.Waiter
	for w := v.Deref().Ref().(*store.Variable).Demand().Waiters; w != nil; w = w.Older {
		if w.Thread != nil && w.IsLive() {
			waiters = append(waiters, w)
		}
	}
	slices.SortFunc(waiters, func(a, b *store.Waiter) int { return cmp.Compare(a.Since, b.Since) })
	for i, w := range waiters[:min(len(waiters), view.ListedItems)] {
		fact := o.Say("why.waits", o.ThreadLabel(w.Thread.Number))
		if w.For == store.ItsNeed {
			fact = o.Say("why.will-compute", o.ThreadLabel(w.Thread.Number))
		} else if rest := len(waiters) - view.ListedItems; i == view.ListedItems-1 && rest > 0 {
			fact = o.Say("why.wait-too", o.ThreadLabel(w.Thread.Number), rest)
		}
		reasons = append(reasons, Reason{Fact: fact, Step: w.Since})
	}
	return reasons
}

func (q *inquiry) add(step int64, fact string) { q.addReason(Reason{Fact: fact, Step: step}) }

func (q *inquiry) addEvent(step int64, fact string) {
	q.addReason(Reason{Fact: fact, Step: step, IsEvent: true})
}

func (q *inquiry) addReason(reason Reason) {
	if slices.ContainsFunc(q.reasons, func(r Reason) bool { return r.Step == reason.Step && r.Fact == reason.Fact }) {
		return
	}
	q.reasons = append(q.reasons, q.withSource(reason))
}

// withSource gives a reason its Source and, unless it has a Node, the node that its step worked on.
func (q *inquiry) withSource(r Reason) Reason {
	if r.Step <= 0 {
		r.Node, r.Source = q.Program().Body, q.Say("why.start")
		return r
	}
	if r.Node == nil {
		r.Node = q.nodeAt(r.Step)
	}
	r.Source = notate.Quote(q.Program().Shown, r.Node, view.QuotedWidth)
	return r
}

// lastReasons is how many lines a long answer keeps after its gap.
const lastReasons = 4

// folded returns the reasons, with one line in place of the middle of a long chain.
func (q *inquiry) folded() []Reason {
	reasons := q.reasons
	if excess := len(reasons) - maxReasons; excess > 0 {
		gap := maxReasons - lastReasons - 1
		passed := reasons[gap+excess]
		passed.Fact, passed.IsEvent = q.Say("why.passed-on", excess+1), true
		reasons = slices.Concat(reasons[:gap], []Reason{passed}, reasons[len(reasons)-lastReasons:])
	}
	if q.isCutShort {
		last := &reasons[len(reasons)-1]
		last.Fact, last.IsEvent = q.Say("why.goes-further"), true
	}
	return reasons
}

// addHolder says how a parameter, a field or a cell came to stand for a variable that was declared elsewhere.
func (q *inquiry) addHolder(s Subject, own lineage, born int64) {
	if s.place.At != born && own[0].name != "_" {
		q.add(s.place.At, q.Say("why.stood-for", s.name, own[0].name))
	}
}

// addUndone mentions a failed arm that bound a free variable, if nothing has happened to the variable since the binding
// was undone.
func (q *inquiry) addUndone(root ancestor) {
	if root.at == 0 {
		return
	}
	q.visit(root.at)
	if q.Last().Rule != state.RuleUnifyUndo {
		return
	}
	for _, w := range slices.Backward(q.Unifier().Undo) {
		if w.Variable.ID == root.id {
			q.add(root.at, q.Say("why.undone", w.Wrote.At))
			return
		}
	}
}

// addBinding follows the aliases to the variable that was bound by name, and says which thread bound it.
func (q *inquiry) addBinding(own lineage, boundAt int64, held tracked) {
	q.visit(boundAt)
	rule, thread, named := q.Last().Rule, q.Last().Thread, own
	if rule == state.RuleUnifyBind {
		left, right := q.equationAt(boundAt)
		if root := own[len(own)-1].id; left.has(root) {
			named = left
		} else if right.has(root) {
			named = right
		}
	}
	q.connect(own, named)
	if first := q.reasons[0]; (len(q.reasons) > 1 || first.Step != boundAt) && named[0].name != "_" {
		q.addValue(boundAt, words.Verbatim(named[0].name), held)
	}
	if q.Made() > 1 {
		q.addEvent(boundAt, q.Say("why.bound-by", q.ThreadLabel(thread)))
	}
}

// equationAt returns the variables on each side of the equation that a step solved, as they stood before it.
func (q *inquiry) equationAt(step int64) (left, right lineage) {
	q.visit(step - 1)
	s, t := q.Unifier().Sides(q.Unifier().InHand)
	return lineageOf(q.Observer, s), lineageOf(q.Observer, t)
}
