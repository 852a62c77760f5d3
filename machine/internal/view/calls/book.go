package calls

import (
	"iter"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// On the book's machine the calls under way are the bodies that still have pairs on the stack. A last call takes the
// last pair of its caller's body, and so ends that call.

// A body is the pairs of one call.
type body struct {
	env *store.Env
	// next is the statement of its top pair, and depth is the number of pairs below all of its own.
	next  *state.Code
	depth int
}

// bodies visits the calls under way, innermost first.
func bodies(o *view.Observer) iter.Seq[body] {
	return func(yield func(body) bool) {
		b := body{depth: o.StackDepth()}
		for pair := range o.Pairs(0) {
			if env := o.BodyOf(pair); env != b.env {
				if b.env != nil && !yield(b) {
					return
				}
				b.env, b.next = env, pair.Code
			}
			b.depth--
		}
		if b.env != nil {
			yield(b)
		}
	}
}

func (b body) text(o *view.Observer, width int) string {
	return ofFunction(o, b.env.Scope.Owner.(*ast.Func), b.env.Slots, width)
}

func (b body) describe(o *view.Observer, width int) Call {
	call := Call{Thread: o.ThreadNumber(), Start: b.env.Born, Depth: b.depth}
	if width > 0 {
		call.Text = b.text(o, width)
	}
	return call
}

func bodiesUnderWay(o *view.Observer, count, width int) (calls []Call) {
	for b := range bodies(o) {
		if len(calls) == count {
			break
		}
		calls = append(calls, b.describe(o, width))
	}
	return calls
}

// bodyFrom finds the outermost call that has at least depth pairs below it.
func bodyFrom(o *view.Observer, depth int) (call Call, found bool) {
	at := func(depth int) *store.Env {
		for pair := range o.Pairs(o.StackDepth() - 1 - depth) {
			return o.BodyOf(pair)
		}
		return nil
	}
	if depth >= o.StackDepth() {
		return Call{}, false
	}
	for below := at(depth - 1); depth < o.StackDepth(); depth++ {
		if env := at(depth); env != nil && env != below {
			return body{env: env, depth: depth}.describe(o, 0), true
		}
	}
	return Call{}, false
}
