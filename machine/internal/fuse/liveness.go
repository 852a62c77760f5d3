package fuse

import (
	"iter"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A node's home is the innermost function or lazy thread around it, or nil at the top level. Within one home,
// the continuation says which code is still to run. Code in another home runs at a time that nobody can tell.

// uses says where each variable of a program is used.
type uses struct {
	positions map[variable][]int32 // of the nodes that use it, in order
	// captured holds the variables that are used outside the home of their scope.
	captured map[variable]bool
	homes    map[ast.Node]ast.Node
}

type variable struct {
	scope *ast.Scope
	slot  int
}

// findUses looks through a program.
func findUses(p *ast.Program) *uses {
	u := &uses{positions: map[variable][]int32{}, captured: map[variable]bool{}, homes: map[ast.Node]ast.Node{}}
	var position int32
	for n, parent := range ast.Walk(p.Body) {
		home := u.homes[parent]
		if isDeferred(parent) {
			home = parent
		}
		u.homes[n] = home
		for _, pattern := range ast.Patterns(n) {
			u.homes[pattern] = home
		}
		for _, name := range namesUsedBy(n) {
			if name != nil && name.Scope != nil {
				v := variable{name.Scope, name.Slot}
				u.positions[v] = append(u.positions[v], position)
				u.captured[v] = u.captured[v] || home != u.homeOf(name.Scope)
			}
		}
		position++
	}
	return u
}

func (u *uses) homeOf(scope *ast.Scope) ast.Node {
	if isParameters(scope) {
		return scope.Owner
	}
	return u.homes[scope.Owner]
}

func isParameters(scope *ast.Scope) bool {
	_, ok := scope.Owner.(*ast.Func)
	return ok
}

func isDeferred(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Func:
		return true
	case *ast.Spawn:
		return n.Lazy
	case *ast.Each:
		return slices.Contains(n.Options, ast.YieldLazily)
	}
	return false
}

func namesUsedBy(n ast.Node) (names []*ast.Name) {
	switch n := n.(type) {
	case *ast.Name:
		return []*ast.Name{n}
	case *ast.Func:
		return []*ast.Name{n.Name}
	case *ast.MakeClass:
		return []*ast.Name{n.Name}
	case *ast.Default:
		return []*ast.Name{n.Parameter}
	}
	for pending := ast.Patterns(n); len(pending) > 0; {
		part := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], ast.Children(part)...)
		switch part := part.(type) {
		case *ast.Name:
			names = append(names, part)
		case *ast.Pinned:
			names = append(names, part.Name)
		case *ast.Equation:
			pending = append(pending, part.Left, part.Right)
		}
	}
	return names
}

// liveness finds the variables that no code which is left to run will use.
type liveness struct {
	*uses
	scopes map[*store.Env]*liveScope
}

type liveScope struct {
	used []bool
	// isJudged means that every thread which can use the scope is among those added.
	isJudged bool
}

// live starts with no code left to run.
func (u *uses) live() liveness { return liveness{u, map[*store.Env]*liveScope{}} }

// addBlocks takes in the top-level blocks that have not started, and the scopes of those that have.
func (l liveness) addBlocks(top *store.Env, unstarted state.Stretch) {
	l.add(top, unstarted, func(*store.Env) bool { return true })
}

// addThread takes in all that a thread has left to do.
// The caller must also add the threads that it has made with "thread", and the thread that so made it.
func (l liveness) addThread(thread *store.Thread, t *state.Thread) {
	// A lazy thread also sees the scopes of its maker, but the maker may not be among those added.
	spawn, _ := thread.Code.Syntax().(*ast.Spawn)
	canJudge := func(env *store.Env) bool {
		return env.Born > thread.Born || spawn != nil && !spawn.Lazy && l.homes[spawn] == l.homeOf(env.Scope)
	}
	if t.Mode == state.Evaluating || t.Mode == state.Starting {
		l.add(t.Env, t.Control.Subtree, canJudge)
	}
	var guarded *store.Env // the scope of an arm whose guard is being evaluated
	for f, held := range t.All() {
		l.add(f.Env, state.Stretch{}, canJudge)
		for stretch := range f.Remainder() {
			l.add(f.Env, stretch, canJudge)
		}
		// Two frames go on in a scope that lies within their own.
		if guarded != nil {
			l.add(guarded, f.Code.Parts[f.Arm()].Subtree, canJudge)
		}
		if f.Role == state.Iterating {
			loop := state.LoopOf(held)
			// A "continue" goes on after the body, wherever it is called.
			for _, part := range f.Code.Parts[min(loop.Part(), f.Code.Loop.Tests)+1:] {
				l.add(loop.Env(), part.Subtree, canJudge)
			}
		}
		if guarded = nil; f.Code.Reduce == state.DoGuard {
			guarded = f.Env
		}
	}
}

// add takes in code that is to run in env. Beyond the parameters of its call lie only captured variables.
func (l liveness) add(env *store.Env, code state.Stretch, canJudge func(*store.Env) bool) {
	for ; env != nil && env.Scope.Owner != nil; env = env.Parent {
		scope := l.scopes[env]
		if scope == nil {
			scope = &liveScope{used: make([]bool, len(env.Slots))}
			l.scopes[env] = scope
		}
		scope.isJudged = scope.isJudged || canJudge(env)
		for slot := range env.Slots {
			positions := l.positions[variable{env.Scope, slot}]
			if i, _ := slices.BinarySearch(positions, code.Start); i < len(positions) && positions[i] < code.End {
				scope.used[slot] = true
			}
		}
		if fn, ok := env.Scope.Owner.(*ast.Func); ok {
			if fn.Kind == ast.Method {
				scope.used[0] = true // a traceback names the receiver
			}
			return
		}
	}
}

// dead visits the places of the variables that nothing will use.
func (l liveness) dead() iter.Seq[*store.Place] {
	return func(yield func(*store.Place) bool) {
		for env, scope := range l.scopes {
			for slot, isUsed := range scope.used {
				if scope.isJudged && !isUsed && !l.captured[variable{env.Scope, slot}] && !yield(&env.Slots[slot]) {
					return
				}
			}
		}
	}
}
