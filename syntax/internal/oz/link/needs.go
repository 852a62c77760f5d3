package link

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/predefined"
)

// A reference is a place that asks for a functor, by the name of an imported variable, by a path, or by both.
type reference struct {
	site       ast.Span
	name, path string
}

// needs holds the references of the trees that have been looked through.
type needs struct {
	// links holds the constant paths that Module.link is given, and mentions every other text that ends in ".ozf".
	imports, links, mentions []reference
	// computed is a place where a path may be computed, or nil.
	computed *ast.Span
	// reached holds the paths that references have led to.
	reached map[string]bool
}

func (n *needs) reach(path string) {
	if n.reached == nil {
		n.reached = map[string]bool{}
	}
	n.reached[path] = true
}

// add looks through a tree, whose predefined names have some values.
func (n *needs) add(tree ast.Node, initial map[string]ast.Constant) {
	hasModule := false
	for _, value := range initial {
		switch value {
		case ast.Predefined("Module"):
			hasModule = true
		case ast.Predefined("Module.link"), ast.Predefined("Module.manager"):
			n.compute(tree)
		}
	}
	for node, parent := range ast.Walk(tree) {
		if r, member, ok := asImport(node); ok {
			n.imports = append(n.imports, r)
			if system, _ := predefined.SystemModule(r.name, r.path); system == "Module" && member != "apply" {
				hasModule = true
				if member != "" {
					n.compute(node)
				}
			}
		} else if selection, ok := node.(*ast.Select); ok && hasModule {
			n.addSelection(selection, parent)
		} else if text, ok := textOf(node); ok && strings.HasSuffix(text, ".ozf") && !ast.IsInvented(node) {
			n.mentions = append(n.mentions, reference{site: node.Where().Span, path: text})
		}
	}
}

func (n *needs) compute(at ast.Node) {
	if n.computed == nil {
		n.computed = &at.Where().Span
	}
}

// addSelection takes in X.link and X.manager, where X may be Module.
func (n *needs) addSelection(selection *ast.Select, parent ast.Node) {
	feature, _ := textOf(selection.Feature)
	if feature != "link" && feature != "manager" {
		return
	}
	var paths *ast.List
	if call, ok := parent.(*ast.Call); ok && feature == "link" && call.Callee == selection && len(call.Args) > 0 {
		paths, _ = call.Args[0].(*ast.List)
	}
	if paths == nil || paths.Tail != nil {
		n.compute(selection)
		return
	}
	for _, item := range paths.Items {
		if path, isConstant := textOf(item); isConstant {
			n.links = append(n.links, reference{site: item.Where().Span, path: path})
		} else {
			n.compute(item)
		}
	}
}

// asImport returns what a node imports, if it is the statement that an import is lowered to.
func asImport(n ast.Node) (r reference, member string, ok bool) {
	call, isCall := n.(*ast.Call)
	if !isCall {
		return r, "", false
	}
	callee, isLiteral := call.Callee.(*ast.Literal)
	if !isLiteral || callee.Value != predefined.ImportModule && callee.Value != predefined.ImportMember {
		return r, "", false
	}
	r.site = call.Span
	r.name, _ = textOf(call.Args[0])
	r.path, _ = textOf(call.Args[1])
	member, _ = textOf(call.Args[2])
	return r, member, true
}

// textOf returns the text of an atom or a string.
func textOf(n ast.Node) (string, bool) {
	switch n := n.(type) {
	case *ast.Chars:
		return n.Text, true
	case *ast.Literal:
		switch atom := n.Value.(type) {
		case ast.Atom:
			return string(atom), true
		case ast.PlainAtom:
			return string(atom), true
		}
	}
	return "", false
}
