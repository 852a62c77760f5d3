// Package uses finds which kinds of thing a program can make, so that a screen can leave out the other panes.
package uses

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// spawners holds prefixes of the names of the library's procedures and modules that can make a thread.
var spawners = []string{"ByNeed", "Value", "Thread", "Alarm", "Time", "Module"}

func maySpawn(o *view.Observer) bool {
	for name := range o.Program().Initial {
		if slices.ContainsFunc(spawners, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			return true
		}
	}
	return slices.ContainsFunc(o.Codes(), func(c *state.Code) bool {
		_, spawns := c.Node.(*ast.Spawn)
		loop, isLoop := c.Node.(*ast.Each)
		return spawns || isLoop && slices.Contains(loop.Options, ast.YieldLazily)
	})
}

// Uses says which kinds of thing a program can make, so that a screen can leave out the rest.
type Uses struct {
	Store, Ports, Pipelines, Unification bool
	Calls, Output, Threads               bool
}

// Of finds what the program uses. The caller says whether any of its steps can unify.
func Of(o *view.Observer, unifies bool) Uses {
	uses := Uses{Unification: unifies}
	if blocks, ok := o.Program().Body.(*ast.Blocks); ok {
		// The library can do most things, and be reached through any module.
		return Uses{
			Store:       true,
			Ports:       true,
			Unification: true,
			Calls:       true,
			Output:      true,
			Threads:     len(blocks.Items) > 1 || blocks.Functors != nil || maySpawn(o),
		}
	}
	for _, c := range o.Codes() {
		switch n := c.Node.(type) {
		case *ast.Record, *ast.List, *ast.Func, *ast.Equation:
			uses.Store = true
		case *ast.For:
			uses.Store = uses.Store || n.Collect
		case *ast.Call, *ast.Invoke:
			uses.Calls = true
		case *ast.Pipeline:
			uses.Pipelines, uses.Output = true, true
		case *ast.Prim:
			uses.Store = uses.Store || n.Primitive.Op == ast.NewCell || n.Primitive.Op == ast.NewPort
			uses.Ports = uses.Ports || n.Primitive.Op == ast.NewPort
		}
	}
	return uses
}
