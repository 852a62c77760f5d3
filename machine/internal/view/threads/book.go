package threads

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// On the book's machine every result goes through a formal, so a variable is seldom bound by the identifier that
// declared it. Its binder is looked for in the pairs, whose environments say what each identifier stands for.

// whyFreeInPairs is the part of WhyFree that looks at what the threads have yet to run.
func whyFreeInPairs(o *view.Observer, v store.Value) words.Message {
	if binder := binderIn(o.ThreadReader, v); binder != nil {
		at := o.Program().File.Place(binder.Where().Span.Start)
		if binder == o.Focus() {
			return words.New("thread.needs-itself", at)
		}
		return words.New("thread.bound-later", at)
	}
	for _, t := range o.NewestThreads() {
		parked := state.ParkedOf(t)
		if t != o.Current() && parked != nil && binderIn(parked.Reader(), v) != nil {
			return becameOfBinder(o, t, v)
		}
	}
	return words.Message{}
}

// binderIn finds an equation in a thread's pairs that has the variable on its left. It looks at a bounded number of
// nodes.
func binderIn(t state.ThreadReader, v store.Value) ast.Node {
	looked := 0
	for pair := range t.Pairs(0) {
		if pair.Kind != state.StatementPair {
			continue
		}
		for n := range ast.Walk(pair.Code.Node) {
			if looked++; looked > view.MaxScanned {
				return nil
			}
			if name := leftOf(n); name != nil {
				env, slot := pair.Env.Find(name.Text)
				if env != nil && env.Scope == name.Scope && env.Slots[slot].Value.Deref() == v.Deref() {
					return n
				}
			}
		}
	}
	return nil
}

func leftOf(n ast.Node) (name *ast.Name) {
	switch n := n.(type) {
	case *ast.Bind:
		name, _ = n.Target.(*ast.Name)
	case *ast.Prim:
		if n.Primitive.Op == ast.Unify {
			name, _ = n.Args[0].(*ast.Name)
		}
	}
	return name
}
