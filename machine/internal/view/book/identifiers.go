package book

import (
	"slices"

	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// FreeIdentifiers returns the free identifiers of a statement, in alphabetical order.
func (s *State) FreeIdentifiers(statement ast.Node) []string {
	return slices.Clone(freeIdentifiers(s.observer, statement))
}

// knownIdentifiers holds the answers of freeIdentifiers.
type knownIdentifiers map[ast.Node][]string

func freeIdentifiers(o *view.Observer, root ast.Node) []string {
	known := view.OncePerProgram(o, func(*view.Observer) knownIdentifiers { return knownIdentifiers{} })
	free, isKnown := known[root]
	if isKnown || root == nil {
		return free
	}
	inside := map[ast.Node]bool{}
	for n, parent := range ast.Walk(root) {
		inside[n] = true
		for _, pattern := range ast.Patterns(n) { // a pattern owns the scope of its identifiers
			inside[pattern] = true
		}
		name, isName := n.(*ast.Name)
		switch {
		case !isName:
		case name.Scope == nil || name.Scope.Owner == nil:
			free = append(free, name.Text+member(o, name, parent))
		case !inside[name.Scope.Owner]:
			free = append(free, name.Text)
		}
	}
	slices.SortFunc(free, alphabetically)
	known[root] = slices.Compact(free)
	return known[root]
}

// member returns ".showInfo" for the System of System.showInfo, which counts as one identifier, and otherwise "".
func member(o *view.Observer, module *ast.Name, parent ast.Node) string {
	if selection, ok := parent.(*ast.Select); ok && selection.Record == ast.Node(module) {
		if feature, ok := selection.Feature.(*ast.Literal); ok {
			if atom, ok := feature.Value.(ast.Atom); ok {
				return "." + o.Style.Atom(string(atom))
			}
		}
	}
	return ""
}
