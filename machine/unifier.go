package machine

import "paso/machine/internal/store"

// An Outcome says how far a unification or a match has come.
type Outcome uint8

// The outcomes.
const (
	NotStarted Outcome = iota
	Running
	Solved
	Clashed
	Undone // it clashed, and its bindings have been taken back
)

func (o Outcome) String() string {
	return [...]string{"not started", "in progress", "succeeded", "failed", "failed and undone"}[o]
}

// An address names an equation: that between field index of a pair of records, or with no pair, the first.
type address struct {
	pair  *pair
	index int
}

// A pair is two records that have been decomposed. It never changes, so checkpoints share it.
type pair struct {
	left, right *store.Record
	at          address // its own equation
	resume      address // the first equation after all of its fields
	older       *pair   // the one decomposed before it
	step        int64
	depth       int
}

// following returns the equation that is due once a and all within it are solved.
func (a address) following() address {
	switch {
	case a.pair == nil:
		return a
	case a.index+1 < len(a.pair.left.Fields):
		return address{a.pair, a.index + 1}
	}
	return a.pair.resume
}

func (a address) depth() int {
	if a.pair == nil {
		return 0
	}
	return a.pair.depth + 1
}

const (
	// fewPairs is how many pairs are searched for one by one, before a map is made.
	fewPairs = 8
	// logged is how many of the latest equations can be shown.
	logged = 64
)

// A unifier holds the equations of the unification under way, or of the last one.
// They are taken depth first, so the one in hand stands for all that are pending.
type unifier struct {
	code    *code
	arm     int // counted from 1, or 0 outside a case
	terms   [2]value
	start   int64
	outcome Outcome
	inHand  address
	pending int

	newest *pair
	pairs  int
	// seen indexes the oldest pairs, indexed of them, and is brought up to date only when it is needed.
	// It is shared with checkpoints and only grows: an entry counts once its step has been reached.
	seen    map[[2]int64]*pair
	indexed int

	solved int
	log    [logged]solvedEquation
	undo   []tentativeWrite
}

type solvedEquation struct {
	at   address
	rule Rule
}

// A tentativeWrite is a change that an arm made, and must take back if it fails.
type tentativeWrite struct {
	variable *store.Variable
	old      value
	new      store.Place
}

// sides returns the terms of an equation as they are written, before any binding is followed.
func (u *unifier) sides(a address) (left, right value) {
	if a.pair == nil {
		return u.terms[0], u.terms[1]
	}
	return a.pair.left.Fields[a.index], a.pair.right.Fields[a.index]
}

// met returns where two records were decomposed before step now, or nil.
func (u *unifier) met(left, right *store.Record, now int64) *pair {
	if min(left.DecomposedAt, right.DecomposedAt) == 0 || max(left.DecomposedAt, right.DecomposedAt) >= now {
		return nil
	}
	key, found := pairKey(left, right), u.newest
	if u.pairs > fewPairs {
		u.index()
		found = u.seen[key]
	}
	for found != nil && pairKey(found.left, found.right) != key {
		found = found.older
	}
	if found == nil || found.step >= now {
		return nil
	}
	return found
}

func (u *unifier) index() {
	if u.seen == nil {
		u.seen = map[[2]int64]*pair{}
	}
	for p := u.newest; u.indexed < u.pairs; p = p.older {
		u.seen[pairKey(p.left, p.right)] = p
		u.indexed++
	}
}

func pairKey(left, right *store.Record) [2]int64 {
	return [2]int64{min(left.ID, right.ID), max(left.ID, right.ID)}
}

func (u *unifier) remember(p *pair) {
	for _, r := range [...]*store.Record{p.left, p.right} {
		if r.DecomposedAt == 0 || r.DecomposedAt > p.step {
			r.DecomposedAt = p.step
		}
	}
	p.older, u.newest = u.newest, p
	u.pairs++
}

// reset forgets the last unification, touching only what that one used.
func (u *unifier) reset() {
	clear(u.log[:min(u.solved, logged)])
	clear(u.undo)
	u.newest, u.pairs, u.seen, u.indexed = nil, 0, nil, 0
	u.solved, u.undo, u.arm = 0, u.undo[:0], 0
}
