package prim

import (
	"strings"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// order reports whether a comparison holds between each operand and the next.
func order(p *ast.Primitive, args []store.Value) (store.Value, *Refusal) {
	holds := func(sign int) bool {
		result, _ := Small(p.Op, int64(sign), 0)
		return result == store.Bool(true)
	}
	if first, ok := args[0].Atom(); ok && p.Takes == ast.Unmixed {
		second, ok := args[1].Atom()
		if !ok {
			return store.None, wrong(args[1], LikeOrdered)
		}
		return store.Bool(holds(strings.Compare(first, second))), nil
	}
	if refusal := checkNumbers(p.Takes, args); refusal != nil {
		return store.None, refusal
	}
	for i := 1; i < len(args); i++ {
		if sign, ordered := compareNumbers(args[i-1], args[i]); !ordered || !holds(sign) {
			return store.Bool(false), nil
		}
	}
	return store.Bool(true), nil
}

func (c *Context) equal(domain ast.Domain, a, b store.Value) (bool, *Refusal) {
	_, aIsBool := a.Bool()
	_, bIsBool := b.Bool()
	switch {
	case domain == ast.Terms:
		return c.equalTerms(a, b)
	case domain == ast.Anything && isNumber(a) && isNumber(b):
		if !isFloat(a) && !isFloat(b) {
			return toFraction(a).equals(toFraction(b)), nil
		}
		sign, ordered := compareNumbers(a, b)
		return ordered && sign == 0, nil
	case domain == ast.Anything, a.IsInt() && b.IsInt(), domain == ast.IntegersOrBooleans && aIsBool && bIsBool:
		return store.Same(a, b), nil
	case domain == ast.Integers:
		return false, checkNumbers(domain, []store.Value{a, b})
	case a.IsInt() || aIsBool:
		a = b
	}
	return false, wrong(a, LikeIntegersOrBooleans)
}

// nodeWork is how much Context.Work grows for each record that is visited.
const nodeWork = 64

// equalTerms compares two terms by structure. A pair of records met again counts as equal, so the comparison ends even
// on cyclic terms.
func (c *Context) equalTerms(a, b store.Value) (bool, *Refusal) {
	for _, term := range [...]store.Value{a, b} {
		if free, found := c.findFree(term); found {
			return false, wrong(free, AnyValue)
		}
	}
	// Records assumed equal are merged, as in union-find, which keeps the work linear.
	var merged map[*store.Record]*store.Record
	representative := func(r *store.Record) *store.Record {
		root := r
		for merged[root] != nil {
			root = merged[root]
		}
		for r != root {
			r, merged[r] = merged[r], root
		}
		return root
	}
	for pending := [][2]store.Value{{a, b}}; len(pending) > 0; {
		a, b = pending[len(pending)-1][0].Deref(), pending[len(pending)-1][1].Deref()
		pending = pending[:len(pending)-1]
		left, leftIsRecord := a.AsRecord()
		right, rightIsRecord := b.AsRecord()
		if !leftIsRecord || !rightIsRecord || !left.SameShape(right) {
			if !store.Same(a, b) {
				return false, nil
			}
			continue
		}
		left, right = representative(left), representative(right)
		if left == right {
			continue
		}
		if merged == nil {
			merged = map[*store.Record]*store.Record{}
		}
		merged[left] = right
		c.Work += nodeWork
		for i := left.Size() - 1; i >= 0; i-- {
			pending = append(pending, [2]store.Value{left.Fields()[i], right.Fields()[i]})
		}
	}
	return true, nil
}

// findFree returns a free variable within a term, if there is one. It marks the records that have none, so that
// comparing each tail of a list with nil takes linear time overall.
func (c *Context) findFree(term store.Value) (free store.Value, found bool) {
	var marked []*store.Record
	var last *store.Record
	for pending := []store.Value{term}; len(pending) > 0 && !found; {
		free = pending[len(pending)-1].Deref()
		pending = pending[:len(pending)-1]
		found = free.IsFree()
		if r, ok := free.AsRecord(); ok && !r.IsGroundAt(c.Step) {
			markGround(r, c.Step, last)
			marked, last = append(marked, r), r
			for i := r.Size() - 1; i >= 0; i-- {
				pending = append(pending, r.Fields()[i])
			}
		}
	}
	c.Work += nodeWork * len(marked)
	if found || c.Tentative {
		for _, r := range marked {
			markGround(r, 0, last)
			last = r
		}
	}
	return free, found
}

func markGround(r *store.Record, step int64, last *store.Record) {
	r.SetHints(store.Hints{GroundAt: step, DecomposedAt: r.Hints().DecomposedAt}, last)
}
