package state

import "paso/machine/internal/store"

// An Outcome says how far a unification or a match has come.
type Outcome uint8

// The outcomes.
const (
	NotStarted Outcome = iota
	Running
	Solved
	Clashed
	Undone // the unification clashed, and its bindings have been taken back
)

func (o Outcome) String() string {
	return [...]string{"not started", "in progress", "succeeded", "failed", "failed and undone"}[o]
}

// An Address names the equation between the fields at Index of a Pair of records.
// An Address with no Pair names the unification's first equation.
type Address struct {
	Pair  *Pair
	Index int
}

// A Pair is two records that have been decomposed. It never changes, so checkpoints share it.
type Pair struct {
	Left, Right *store.Record
	At          Address // the equation between the two records
	Resume      Address // the first equation after all of its fields
	older       *Pair   // the pair that was decomposed before this pair
	Step        int64
	Depth       int
}

// Following returns the equation that is due once a and the equations within a are solved.
func (a Address) Following() Address {
	switch {
	case a.Pair == nil:
		return a
	case a.Index+1 < a.Pair.Left.Size():
		return Address{a.Pair, a.Index + 1}
	}
	return a.Pair.Resume
}

// Depth returns the number of pairs around the equation.
func (a Address) Depth() int {
	if a.Pair == nil {
		return 0
	}
	return a.Pair.Depth + 1
}

const (
	// fewPairs is how many pairs are searched for one by one, before a map is made.
	fewPairs = 8
	// Logged is how many of the latest equations can be shown.
	Logged = 64
)

// A Unifier holds the equations of the unification under way, or else of the latest unification.
// Equations are solved depth first, so the pending equations can be worked out from the address InHand.
type Unifier struct {
	Code    *Code
	Arm     int // counted from 1, or 0 outside a case
	Terms   [2]value
	Start   int64
	Outcome Outcome
	InHand  Address
	Pending int
	// Checks turns the occurs check on. Once that has failed, Occurrence is the path to the variable.
	Checks     bool
	Occurrence []Hop

	newest *Pair
	pairs  int
	// seen is an index of the pairs. It is brought up to date only when needed, and indexed counts the pairs in it.
	// The map is shared with checkpoints and only grows: an entry counts once its step has been reached.
	seen    map[[2]int64]*Pair
	indexed int

	// IsSkipped means that package fuse tried an arm without unifying, so only Code, Arm, Start and the subject in
	// Terms are set. SkippedAfter is the number of entities that had been made by then.
	IsSkipped    bool
	SkippedAfter int64

	Solved int
	Log    [Logged]SolvedEquation
	Undo   []TentativeWrite
}

// A SolvedEquation is an entry of the log.
type SolvedEquation struct {
	At   Address
	Rule Rule
}

// A TentativeWrite is a change that an arm made, and must take back if it fails.
type TentativeWrite struct {
	Variable *store.Variable
	Old      value
	Wrote    store.Place
}

// Sides returns the terms of an equation as they are written, before any binding is followed.
func (u *Unifier) Sides(a Address) (left, right value) {
	if a.Pair == nil {
		return u.Terms[0], u.Terms[1]
	}
	return a.Pair.Left.Fields()[a.Index], a.Pair.Right.Fields()[a.Index]
}

// Met returns where two records were decomposed before step now, or nil.
func (u *Unifier) Met(left, right *store.Record, now int64) *Pair {
	if a, b := left.Hints().DecomposedAt, right.Hints().DecomposedAt; min(a, b) == 0 || max(a, b) >= now {
		return nil
	}
	key, found := PairKey(left, right), u.newest
	if u.pairs > fewPairs {
		u.index()
		found = u.seen[key]
	}
	for found != nil && PairKey(found.Left, found.Right) != key {
		found = found.older
	}
	if found == nil || found.Step >= now {
		return nil
	}
	return found
}

func (u *Unifier) index() {
	if u.seen == nil {
		u.seen = map[[2]int64]*Pair{}
	}
	for p := u.newest; u.indexed < u.pairs; p = p.older {
		u.seen[PairKey(p.Left, p.Right)] = p
		u.indexed++
	}
}

// PairKey identifies two records, in either order.
func PairKey(left, right *store.Record) [2]int64 {
	return [2]int64{min(left.ID, right.ID), max(left.ID, right.ID)}
}

// Remember adds a pair to those that have been decomposed.
func (u *Unifier) Remember(p *Pair) {
	for _, r := range [...]*store.Record{p.Left, p.Right} {
		if hints := r.Hints(); hints.DecomposedAt == 0 || hints.DecomposedAt > p.Step {
			hints.DecomposedAt = p.Step
			r.SetHints(hints, p.Left)
		}
	}
	p.older, u.newest = u.newest, p
	u.pairs++
}

// Begin starts on an equation that c poses at a step.
// It forgets the previous unification, and for speed clears only the fields which that unification used.
func (u *Unifier) Begin(c *Code, left, right value, step int64) {
	if u.pairs > 0 || len(u.Undo) > 0 {
		clear(u.Log[:min(u.Solved, Logged)])
		clear(u.Undo)
		u.newest, u.pairs, u.seen, u.indexed = nil, 0, nil, 0
		u.Undo, u.InHand = u.Undo[:0], Address{}
	}
	u.Code, u.Terms[0], u.Terms[1], u.Start = c, left, right, step
	u.Outcome, u.Pending, u.Solved, u.Arm, u.IsSkipped = Running, 1, 0, 0, false
}

// Bound is Begin, for an equation that the next step solves by binding a variable.
func (u *Unifier) Bound(c *Code, left, right value, step int64) {
	u.Begin(c, left, right, step)
	u.Outcome, u.Pending, u.Solved, u.Log[0].Rule = Solved, 0, 1, RuleUnifyBind
}

// Record logs the rule that was applied to an equation.
func (u *Unifier) Record(at Address, rule Rule) {
	u.Log[u.Solved%Logged] = SolvedEquation{at, rule}
	u.Solved++
}
