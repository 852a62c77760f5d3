// Package resolve links each use of a name to the slot that holds it.
package resolve

import (
	"slices"

	"paso/syntax/ast"
)

// Program resolves the names of p and completes its scopes and spans.
func Program(p *ast.Program) {
	if p.Shown == nil {
		p.Shown = p.File
	}
	r := resolver{bindings: map[string][]binding{}, shownAsWritten: p.Shown == p.File}
	r.enter(&p.Globals, nil)
	r.run(p.Body)
}

// Fragment resolves an expression whose environment is not known until it is evaluated.
func Fragment(n ast.Node) {
	r := resolver{bindings: map[string][]binding{}, shownAsWritten: true}
	r.run(n)
}

// A binding is a declaration of a name: the depth of its scope, from 0 for the outermost, and its slot there.
type binding struct{ level, slot int }

// A resolver walks a tree with an explicit agenda, since a tree may be too deep for recursion.
type resolver struct {
	agenda   []task
	scopes   []*ast.Scope
	bindings map[string][]binding
	// relinkable is the depth of the innermost Pares rule. "val rec" may relink the names declared outside that rule,
	// so those names are looked up at run time.
	relinkable     int
	shownAsWritten bool
}

// A task is either a node to visit or an action to take between nodes.
type task struct {
	node ast.Node
	do   func()
}

func (r *resolver) run(root ast.Node) {
	r.agenda = append(r.agenda, task{node: root})
	for len(r.agenda) > 0 {
		last := len(r.agenda) - 1
		next := r.agenda[last]
		r.agenda = r.agenda[:last]
		if next.do != nil {
			next.do()
		} else {
			r.locate(next.node)
			nameFunctions(next.node)
			r.plan(next.node)
		}
		slices.Reverse(r.agenda[last:])
	}
}

// plan adds to the agenda, in order, the tasks that resolve n.
func (r *resolver) plan(n ast.Node) {
	switch n := n.(type) {
	case *ast.Name:
		r.use(n)
	case *ast.Assign:
		r.visit(n.Target, n.Value)
	case *ast.Increment:
		r.visit(n.Target)
	case *ast.Swap:
		r.visit(n.Left, n.Right)
	case *ast.Equation:
		r.visit(n.Left, n.Right)
	case *ast.Local:
		r.within(&n.Scope, n, n.Body)
	case *ast.Let:
		if n.Recursive {
			r.within(&n.Scope, n, ast.Children(n)...)
			return
		}
		r.visit(n.Inits...)
		r.within(&n.Scope, n, n.Body)
	case *ast.For:
		r.visit(n.From, n.To)
		r.within(&n.Scope, n, n.Body)
	case *ast.Iterate:
		r.visit(n.Inits...)
		r.within(&n.Scope, n, append([]ast.Node{n.Test, n.Result}, n.Steps...)...)
	case *ast.Case:
		r.visit(n.Subject)
		for _, arm := range n.Arms {
			r.pattern(arm.Pattern, &arm.Scope, "case")
			r.within(&arm.Scope, arm.Pattern, arm.Body)
		}
		r.visit(n.Else)
	case *ast.Func:
		r.planFunc(n)
	default:
		if !r.planDataflow(n) {
			r.planDeclaration(n)
		}
	}
}

func (r *resolver) planFunc(n *ast.Func) {
	if n.Name != nil {
		r.visit(n.Name)
	}
	if n.Body != nil {
		r.within(&n.Params, n, n.Body)
	}
	outer, level := r.relinkable, len(r.scopes)
	for _, rule := range n.Rules {
		r.pattern(rule.Pattern, &rule.Scope, "fn")
		r.then(func() { r.relinkable = level })
		r.within(&rule.Scope, rule.Pattern, rule.Body)
		r.then(func() { r.relinkable = outer })
	}
}

// planDeclaration plans the nodes that leave scopes open for what follows them.
func (r *resolver) planDeclaration(n ast.Node) {
	level := len(r.scopes)
	switch n := n.(type) {
	case *ast.Declare:
		r.visit(n.Decl, n.Body)
		r.then(func() { r.leave(level) })
	case *ast.Val:
		r.pattern(n.Pattern, &n.Scope, "val")
		r.visit(n.Value)
		r.then(func() { r.enter(&n.Scope, n) })
	case *ast.Both:
		r.planSide(n, new([]string))
		r.then(func() { r.enter(&n.Scope, n) })
	case *ast.Hide:
		var visible int
		r.visit(n.Hidden)
		r.then(func() { visible = len(r.scopes) })
		r.visit(n.Visible)
		r.then(func() {
			n.Scope = ast.Scope{Keyword: "local", Names: r.declaredSince(visible)}
			r.leave(level)
			r.enter(&n.Scope, n)
		})
	default:
		r.visit(ast.Children(n)...)
	}
}

// planSide plans one side of a Both. All the scopes in a tree of Both share one list of names, so a long chain takes
// linear space.
func (r *resolver) planSide(n ast.Node, names *[]string) {
	level := len(r.scopes)
	both, ok := n.(*ast.Both)
	if !ok {
		r.visit(n)
		r.then(func() {
			*names = append(*names, r.declaredSince(level)...)
			r.leave(level)
		})
		return
	}
	r.then(func() {
		start := len(*names)
		r.locate(both)
		r.planSide(both.Left, names)
		r.planSide(both.Right, names)
		r.then(func() { both.Scope = ast.Scope{Keyword: "val", Names: slices.Clip((*names)[start:]), Owner: both} })
	})
}

func (r *resolver) visit(nodes ...ast.Node) {
	for _, n := range nodes {
		if n != nil {
			r.agenda = append(r.agenda, task{node: n})
		}
	}
}

func (r *resolver) then(do func()) { r.agenda = append(r.agenda, task{do: do}) }

// within plans the visit of some nodes inside a scope.
func (r *resolver) within(scope *ast.Scope, owner ast.Node, nodes ...ast.Node) {
	level := len(r.scopes)
	r.then(func() { r.enter(scope, owner) })
	r.visit(nodes...)
	r.then(func() { r.leave(level) })
}

func (r *resolver) enter(scope *ast.Scope, owner ast.Node) {
	scope.Owner = owner
	for slot, name := range slices.Backward(scope.Names) {
		r.bindings[name] = append(r.bindings[name], binding{len(r.scopes), slot})
	}
	r.scopes = append(r.scopes, scope)
}

func (r *resolver) leave(level int) {
	for _, scope := range r.scopes[level:] {
		for _, name := range scope.Names {
			r.bindings[name] = r.bindings[name][:len(r.bindings[name])-1]
		}
	}
	r.scopes = r.scopes[:level]
}

// declaredSince returns the names of the scopes from level inward, each once.
func (r *resolver) declaredSince(level int) []string {
	var names []string
	for i, scope := range r.scopes[level:] {
		for slot, name := range scope.Names {
			if all := r.bindings[name]; all[len(all)-1] == (binding{level + i, slot}) {
				names = append(names, name)
			}
		}
	}
	return names
}

func (r *resolver) use(n *ast.Name) {
	all := r.bindings[n.Text]
	if len(all) == 0 {
		n.Dynamic = true
		return
	}
	b := all[len(all)-1]
	n.Scope, n.Hops, n.Slot = r.scopes[b.level], len(r.scopes)-1-b.level, b.slot
	n.Dynamic = b.level < r.relinkable
}

// pattern declares the variables of a pattern in scope. A repeated name has one slot.
func (r *resolver) pattern(pattern ast.Node, scope *ast.Scope, keyword string) {
	*scope = ast.Scope{Keyword: keyword}
	declare := declarer(scope)
	for n := range ast.Walk(pattern) {
		r.locate(n)
		if name, ok := n.(*ast.Name); ok {
			name.Scope, name.Slot = scope, declare(name.Text)
		}
	}
}

// declarer returns a function that adds a name to an empty scope, unless it is already there, and returns its slot.
func declarer(scope *ast.Scope) func(name string) int {
	slots := map[string]int{}
	return func(name string) int {
		if _, met := slots[name]; !met {
			slots[name] = len(scope.Names)
			scope.Names = append(scope.Names, name)
		}
		return slots[name]
	}
}

// locate sets the Shown span of a node, unless the front end has rewritten the text for reading.
func (r *resolver) locate(n ast.Node) {
	if where := n.Where(); r.shownAsWritten {
		where.Shown = where.Span
	}
}
