package claims

import (
	"maps"
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// call reads a call, and returns what is known of its value.
func (r *Reader) call(n ast.Node, use ast.Use, callee value, args []value) value {
	switch ref := r.deref(callee).Ref().(type) {
	case *store.Closure:
		return r.apply(n, use, ref.Func, env{outer: ref.Env}, args)
	case *closure:
		return r.apply(n, use, ref.fn, ref.env, args)
	case *store.Routine:
		return r.callRoutine(n, use, ref, args)
	case *store.Instance:
		if len(args) == 1 {
			r.dispatch(n, ref.Class, callee, args[0])
		}
	case *store.ObjectClass:
		if use == ast.AsSelf {
			r.dispatch(n, ref, args[1], args[0])
		}
	default:
		r.needs(callee, n)
		for _, arg := range args {
			r.pass(arg, n)
		}
	}
	return unknown
}

// pass hands a value to code that is not known, which may bind its variables and call its procedures.
func (r *Reader) pass(v value, n ast.Node) {
	if !isCompound(v) {
		return
	}
	r.parts(v, func(part value) {
		if _, isVariable := part.AsVariable(); isVariable {
			r.claim(part, Passes, n)
			return
		}
		start := r.fork()
		r.call(n, ast.ForEffect, part, nil)
		r.backTo(start)
	})
}

// apply reads the call of a closure. Either a function or a procedure may be called as the other.
func (r *Reader) apply(n ast.Node, use ast.Use, fn *ast.Func, e env, args []value) value {
	count := len(fn.Params.Names)
	if fn.Kind == ast.Function && len(args) > count {
		r.unify(args[count], r.enter(fn, e, args[:count]), n)
		return unknown
	}
	if fn.Kind != ast.Function && use == ast.ForValue && len(args) < count {
		result := (&local{}).AsValue()
		r.enter(fn, e, append(slices.Clip(args), result))
		return result
	}
	return r.enter(fn, e, args[:min(len(args), count)])
}

// enter reads the body of a procedure, unless it has been read with such arguments already.
func (r *Reader) enter(fn *ast.Func, outer env, args []value) value {
	e, takes := r.extend(outer, &fn.Params, args...), false
	key := callKey{fn: fn, env: outer.outer}
	for i, arg := range args {
		arg = r.deref(arg)
		takes = takes || r.isSought(arg)
		key.add(arg, i)
	}
	switch r.calls.count(key) {
	case 0:
	case 1: // the second reading stands for all the others, whatever their constants
		for i, arg := range args {
			if !isCompound(r.deref(arg)) {
				e.scope.slots[i] = unknown
			}
		}
	default:
		r.seen |= r.calls.uses[key]
		return unknown
	}
	before := r.watch()
	result := r.eval(fn.Body, e)
	uses := r.watched(before)
	if uses == 0 && takes {
		r.record(Ignores, fn)
	} else if uses != 0 {
		r.calls.remember(key, uses)
	}
	return result
}

var otherwise = store.Atom("otherwise")

// dispatch reads the method that takes a message, or every method if the message is not known.
func (r *Reader) dispatch(n ast.Node, class *store.ObjectClass, self, message value) {
	message = r.deref(message)
	label, _ := fieldsOf(message)
	method := class.Methods[label]
	switch {
	case method != nil:
		r.method(method, self, message)
	case isOpen(message):
		r.needs(message, n)
		for _, method := range methodsOf(r.observer, class) {
			start := r.fork()
			r.method(method, self, unknown)
			r.backTo(start)
		}
	case class.Methods[otherwise] != nil:
		wrapped := &record{label: otherwise, features: consFeatures[:1], fields: []value{message}}
		r.method(class.Methods[otherwise], self, wrapped.AsValue())
	case r.carries(message):
		r.record(Ignores, n)
	}
}

func (r *Reader) method(method *store.Method, self, message value) {
	if method.Closure == nil {
		return
	}
	var room [4]value
	args := append(room[:0], self)
	for _, feature := range method.Features {
		part, _ := r.field(message, feature)
		args = append(args, part)
	}
	if method.Decl.NamesMessage {
		args = append(args, message)
	}
	r.enter(method.Closure.Func, env{outer: method.Closure.Env}, args)
}

type methodLists map[*store.ObjectClass][]*store.Method

// methodsOf returns the methods of a class in the order of their text, so that every reading finds the same claims.
func methodsOf(o *view.Observer, class *store.ObjectClass) []*store.Method {
	known := view.OncePerState(o, func(*view.Observer) methodLists { return methodLists{} })
	if known[class] == nil {
		methods := slices.DeleteFunc(slices.Collect(maps.Values(class.Methods)), func(m *store.Method) bool {
			return m.Closure == nil
		})
		slices.SortFunc(methods, func(a, b *store.Method) int {
			return a.Closure.Func.Span.Start - b.Closure.Func.Span.Start
		})
		known[class] = methods
	}
	return known[class]
}

type captures map[*ast.Func][]*ast.Name

// capturedBy returns the uses that a procedure makes of names from outside.
func capturedBy(o *view.Observer, fn *ast.Func) []*ast.Name {
	known := view.OncePerProgram(o, func(*view.Observer) captures { return captures{} })
	names, isKnown := known[fn]
	if !isKnown {
		for n := range ast.Walk(fn.Body) {
			name, ok := n.(*ast.Name)
			if ok && name.Scope != nil && name.Scope.Owner != nil && !fn.Span.Contains(name.Scope.Owner.Where().Span) {
				names = append(names, name)
			}
		}
		known[fn] = names
	}
	return names
}

// A callKey is the same for calls that can reach the same variables. Only the arguments that are in the store count,
// so a recursion that builds new values ends.
type callKey struct {
	fn        *ast.Func
	env       *store.Env
	arguments uint64
}

func (k *callKey) add(v value, position int) {
	const prime = 1099511628211
	switch ref := v.Ref().(type) {
	case store.Entity:
		k.arguments = (k.arguments ^ uint64(ref.Identify().ID)<<8 ^ uint64(position)) * prime
	case *closure:
		k.arguments = (k.arguments ^ uint64(ref.fn.Span.Start)) * prime
	case *record:
		for _, field := range ref.fields {
			if _, isNested := field.Ref().(*record); !isNested {
				k.add(field.Deref(), position)
			}
		}
	}
}

// A callSet counts the readings of each call. Most threads make few calls, and those are searched in turn.
type callSet struct {
	few  []callKey
	many map[callKey]int
	// uses holds the kinds of claim that a reading has made on the sought variable.
	uses map[callKey]Kind
}

const fewCalls = 16

func (s *callSet) clear() {
	if s.many != nil { // clearing a large map would slow every later reading
		s.uses = nil
	}
	clear(s.uses)
	s.few, s.many = s.few[:0], nil
}

// count adds a reading, and returns how many there were before.
func (s *callSet) count(key callKey) (before int) {
	for _, other := range s.few {
		if other == key {
			before++
		}
	}
	if len(s.few) < fewCalls {
		s.few = append(s.few, key)
		return before
	}
	if s.many == nil {
		s.many = map[callKey]int{}
	}
	s.many[key]++
	return before + s.many[key] - 1
}

func (s *callSet) remember(key callKey, uses Kind) {
	if s.uses == nil {
		s.uses = map[callKey]Kind{}
	}
	s.uses[key] |= uses
}
