package prim

import (
	"slices"

	"paso/machine/internal/store"
)

// fewRecords is how many pairs of records Entails compares before it starts to remember the pairs. Only cyclic terms
// need the pairs remembered, so small comparisons skip that cost.
const fewRecords = 64

// A Comparison is the unfinished part of comparing two long terms: the pairs of subterms in which a variable was free.
// The other subterms stay equal, since a binding is never removed. A Comparison is immutable.
type Comparison struct {
	terms [2]store.Value
	open  [][2]store.Value
}

// Entails compares two terms that may hold free variables. They are unequal as soon as any two subterms clash, and
// equal if all subterms are identical. Otherwise Entails returns the variables that could decide the answer and, for
// long terms, a Comparison. To resume the work, pass that Comparison as the argument earlier, which is otherwise nil.
func (c *Context) Entails(a, b store.Value, earlier *Comparison) (equal bool, undecided []store.Value, _ *Comparison) {
	var met map[[2]*store.Record]bool
	var room [8][2]store.Value
	var open [][2]store.Value
	terms := [2]store.Value{a.Deref(), b.Deref()}
	pending, isResumed := append(room[:0], terms), earlier != nil && earlier.terms == terms
	if isResumed {
		pending = append(pending[:0], earlier.open...)
		slices.Reverse(pending)
	}
	for records := 0; len(pending) > 0; {
		a, b = pending[len(pending)-1][0].Deref(), pending[len(pending)-1][1].Deref()
		pending = pending[:len(pending)-1]
		left, leftIsRecord := a.AsRecord()
		right, rightIsRecord := b.AsRecord()
		switch {
		case store.Same(a, b):
		case a.IsFree() || b.IsFree():
			open = append(open, [2]store.Value{a, b})
		case !leftIsRecord || !rightIsRecord || !left.SameShape(right):
			return false, nil, nil
		case !met[[2]*store.Record{left, right}]:
			records++
			if records == fewRecords {
				met = map[[2]*store.Record]bool{}
			}
			if met != nil {
				met[[2]*store.Record{left, right}] = true
				c.Work += nodeWork
			}
			for i := left.Size() - 1; i >= 0; i-- {
				pending = append(pending, [2]store.Value{left.Fields()[i], right.Fields()[i]})
			}
		}
	}
	if open == nil || met == nil && !isResumed {
		return open == nil, freeAmong(open), nil
	}
	return false, freeAmong(open), &Comparison{terms: terms, open: open}
}

func freeAmong(pairs [][2]store.Value) (free []store.Value) {
	for _, pair := range pairs {
		for _, side := range pair {
			if side.IsFree() {
				free = append(free, side)
			}
		}
	}
	return free
}
