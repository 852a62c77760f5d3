package compile

import (
	"maps"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// compileBoth compiles Pares's "and", and finds a name that both of its sides declare, if there is one.
func (k *Compiler) compileBoth(c *code, sides []*code) {
	withOperands(c, sides, state.DoBoth).Details = &state.Details{Repeated: store.None}
	small, large := k.declaredBy(sides[0]), k.declaredBy(sides[1])
	for _, side := range sides {
		if _, ok := side.Node.(*ast.Both); ok {
			side.Reduce = state.DoInnerBoth
			delete(k.joined, side)
		}
	}
	if small == nil || large == nil {
		return // an inner "and" has a repeated name, and will fail first
	}
	if len(small) > len(large) {
		small, large = large, small
	}
	inBoth := func(name string) bool { return small[name] && large[name] }
	for name := range small {
		if large[name] {
			names := c.Node.(*ast.Both).Scope.Names
			c.Repeated = store.Atom(names[slices.IndexFunc(names, inBoth)])
			return
		}
	}
	maps.Copy(large, small)
	k.joined[c] = large
}

// declaredBy returns the names of a declaration, or nil if it is an "and" that fails.
func (k *Compiler) declaredBy(c *code) map[string]bool {
	var names []string
	declared := map[string]bool{}
	switch n := c.Node.(type) {
	case *ast.Both:
		return k.joined[c]
	case *ast.Val:
		names = n.Scope.Names
	case *ast.Hide:
		names = n.Scope.Names
	case *ast.Chain:
		for _, part := range c.Parts {
			maps.Copy(declared, k.declaredBy(part))
		}
	}
	for _, name := range names {
		declared[name] = true
	}
	return declared
}
