package streams

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// A declaration is a name in the scope that declares it.
type declaration struct {
	scope *ast.Scope
	name  string
}

// boundNames returns the names that the program's equations bind. The entry is true if a new thread does the binding.
func boundNames(o *view.Observer) map[declaration]bool { return view.OncePerProgram(o, findBoundNames) }

func findBoundNames(o *view.Observer) map[declaration]bool {
	bound := map[declaration]bool{}
	add := func(n ast.Node, byThread bool) {
		target, source := state.SidesOf(n)
		if name, ok := target.(*ast.Name); ok {
			_, isSpawn := source.(*ast.Spawn)
			key := declaration{name.Scope, name.Text}
			bound[key] = bound[key] || byThread || isSpawn
		}
	}
	for n := range ast.Walk(o.Program().Body) {
		add(n, false)
		if spawn, ok := n.(*ast.Spawn); ok {
			add(spawn.Body, true)
		}
	}
	return bound
}

func isGivenToThread(o *view.Observer, b view.Binding) bool {
	return boundNames(o)[declaration{b.Env.Scope, b.Env.Scope.Names[b.Slot]}]
}

func bindsParameter(o *view.Observer, fn *ast.Func, b view.Binding) bool {
	_, isBound := boundNames(o)[declaration{&fn.Params, b.Env.Scope.Names[b.Slot]}]
	return isBound
}
