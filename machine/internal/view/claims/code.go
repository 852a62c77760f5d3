package claims

import (
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// eval reads a node, and returns what is known of its value.
func (r *Reader) eval(n ast.Node, e env) value {
	v := r.argument(n, e)
	if _, isName := n.(*ast.Name); isName && r.sought != nil && r.isSought(r.deref(v)) {
		r.seen |= mentions
	}
	return v
}

// argument is eval for the argument of a call, where it is for the callee to use the value or not.
func (r *Reader) argument(n ast.Node, e env) value {
	for i, operand := range r.given {
		if operand.node == n {
			r.given = slices.Delete(r.given, i, i+1)
			return operand.value
		}
	}
	if n == nil || !r.hasFuel() {
		return unknown
	}
	return r.read(n, e)
}

func (r *Reader) read(n ast.Node, e env) value {
	switch n := n.(type) {
	case *ast.Name:
		return e.lookup(n)
	case *ast.Literal:
		return store.Constant(n.Value)
	case *ast.Fresh:
		return (&local{}).AsValue()
	case *ast.Seq:
		result := unknown
		for _, item := range n.Items {
			result = r.eval(item, e)
		}
		return result
	case *ast.Block:
		return r.eval(n.Body, r.declare(e, &n.Scope))
	case *ast.Local:
		return r.eval(n.Body, r.declare(e, &n.Scope))
	case *ast.Outcome:
		inner := r.declare(e, &n.Scope)
		r.eval(n.Body, inner)
		return inner.scope.slots[0]
	case *ast.Bind:
		target := r.eval(n.Target, e)
		r.unify(target, r.eval(n.Value, e), n)
		return target
	case *ast.Prim:
		return r.primitive(n, e)
	case *ast.Call:
		var room [4]value
		callee, args := r.eval(n.Callee, e), room[:0]
		for _, arg := range n.Args {
			args = append(args, r.argument(arg, e))
		}
		return r.call(n, n.Use, callee, args)
	case *ast.Func:
		return r.function(n, e)
	case *ast.If:
		return r.conditional(n, n.Clauses, e)
	case *ast.Match:
		return r.match(n, r.eval(n.Subject, e), n.Arms, n.Else, e)
	}
	return r.readRarer(n, e)
}

func (r *Reader) readRarer(n ast.Node, e env) value {
	switch n := n.(type) {
	case *ast.Record:
		made := &record{label: store.PlainAtom(n.Label)}
		made.features, made.fields = make([]value, len(n.Fields)), make([]value, len(n.Fields))
		for i, field := range n.Fields {
			made.features[i], made.fields[i] = store.Constant(field.Feature), r.eval(field.Value, e)
		}
		return made.AsValue()
	case *ast.Compose:
		made := &record{label: r.deref(r.eval(n.Label, e))}
		for i := range n.Values {
			made.features = append(made.features, r.deref(r.eval(n.Features[i], e)))
			made.fields = append(made.fields, r.eval(n.Values[i], e))
		}
		return made.AsValue()
	case *ast.List:
		return r.list(n, e)
	case *ast.Select:
		whole, feature := r.deref(r.eval(n.Record, e)), r.deref(r.eval(n.Feature, e))
		r.needs(whole, n)
		part, _ := r.field(whole, feature)
		return part
	case *ast.Spawn:
		start := r.fork()
		result := r.eval(n.Body, e)
		r.backTo(start)
		return result
	case *ast.Try:
		result := r.eval(n.Body, e)
		r.eval(n.Finally, e)
		return result
	case *ast.Lock:
		r.needs(r.eval(n.Lock, e), n)
		return r.eval(n.Body, e)
	case *ast.Raise:
		r.eval(n.Value, e)
	case *ast.Each:
		lists := make([]value, len(n.Generators))
		for i, g := range n.Generators {
			lists[i] = r.eval(g.List, e)
			r.needs(r.eval(g.From, e), n)
			r.needs(r.eval(g.To, e), n)
		}
		r.turns(n, lists, r.extend(e, &n.OptionScope))
	case *ast.MakeClass:
		if n.Name != nil {
			r.unify(e.lookup(n.Name), unknown, n)
		}
	}
	return unknown
}

func (r *Reader) list(n *ast.List, e env) value {
	items := make([]value, len(n.Items))
	for i, item := range n.Items {
		items[i] = r.eval(item, e)
	}
	list := store.Nil
	if n.Tail != nil {
		list = r.eval(n.Tail, e)
	}
	for _, item := range slices.Backward(items) {
		list = cons(item, list)
	}
	return list
}

func (r *Reader) function(n *ast.Func, e env) value {
	if r.sought != nil {
		for _, name := range capturedBy(r.observer, n) {
			r.eval(name, e)
		}
	}
	made := (&closure{fn: n, env: e}).AsValue()
	if n.Name != nil {
		r.unify(e.lookup(n.Name), made, n)
	}
	return made
}

func (r *Reader) primitive(n *ast.Prim, e env) value {
	var room [4]value
	args := room[:0]
	for _, arg := range n.Args {
		args = append(args, r.deref(r.eval(arg, e)))
	}
	switch op := n.Primitive.Op; op {
	case ast.Unify:
		r.unify(args[0], args[1], n)
		return args[0]
	case ast.ReadOnly:
	case ast.ReadCell:
		return r.content(args[0], args[len(args)-1])
	case ast.WriteCell, ast.ExchangeCell:
		r.claimParts(args[1], Stores, n)
		return r.content(args[0], args[len(args)-1])
	case ast.WriteField, ast.ExchangeField:
		r.claimParts(args[2], Stores, n)
		old, _ := r.field(args[0], args[1])
		return old
	default:
		for _, arg := range args {
			r.needs(arg, n)
		}
		// Sums are worked out because an index such as I+1 says which element of an array or a tuple is meant.
		if len(args) == 2 && args[0].IsSmall() && args[1].IsSmall() {
			switch op {
			case ast.Add:
				return store.Int(args[0].N + args[1].N)
			case ast.Subtract:
				return store.Int(args[0].N - args[1].N)
			default:
			}
		}
	}
	return unknown
}

// content returns what a cell holds, or an attribute of self.
func (r *Reader) content(cell, self value) value {
	if place := store.CellOrAttribute(r.deref(cell), self); place != nil {
		return place.Value
	}
	return unknown
}

// branch reads one of several branches. It returns the branch's value if that says more than the value so far.
func (r *Reader) branch(body ast.Node, e env, soFar value) value {
	start := r.fork()
	result := r.deref(r.eval(body, e))
	r.backTo(start)
	if isCompound(result) && !isCompound(soFar) {
		return result
	}
	return soFar
}

func (r *Reader) conditional(n *ast.If, clauses []ast.Clause, e env) value {
	result, start := unknown, r.fork()
	for i, clause := range clauses {
		r.needs(r.eval(clause.Test, e), n)
		if i == 0 { // only the first test is sure to be made
			start = r.fork()
		}
		result = r.branch(clause.Then, e, result)
	}
	result = r.branch(n.Else, e, result)
	r.backTo(start)
	return result
}

// turns reads the turns of a loop: one for each known element of its lists, and one for all the turns to come.
func (r *Reader) turns(n *ast.Each, lists []value, e env) {
	for isLast := false; !isLast && r.hasFuel(); {
		inner := r.extend(e, &n.Scope)
		isLast = true
		for i, g := range n.Generators {
			if g.List == nil {
				continue
			}
			list := r.deref(lists[i])
			if head, tail, ok := asCons(list); ok {
				lists[i], isLast = tail, false
				list = head
			} else if !isOpen(list) {
				return
			} else if _, isVague := list.Ref().(*somePart); !isVague {
				r.needs(list, n)
				list = unknown
			}
			if i < len(n.Scope.Names) {
				inner.scope.slots[i] = list
			}
		}
		r.branch(n.Body, inner, unknown)
	}
}
